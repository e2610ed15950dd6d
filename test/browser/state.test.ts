// The page shows the answer to what is on the screen, and every refusal leads somewhere.
import { parse } from "mcmillan";
import { describe, expect, it } from "vitest";
import { ROOT } from "../cli/support.js";
import { hasOctave, hasPython, octave, PYTHON, run } from "../clients/tools.js";
import { chain, clipboard, drop, expectAccessible, PHONE, press, settled, shows, typed, visit } from "./visit.js";

const TWO = "G1 = tf(1, [1 5]);\nG2 = tf(1, [1 -7]);";
const ROUNDED = "G = (s + 0.30000000000000004)/((s + 0.3)*(s + 2))";

async function choose(page, setting, label) {
  const select = page.locator("#settings").getByLabel(setting);
  if (!(await select.isVisible())) await page.getByText("Settings", { exact: true }).click();
  await select.selectOption({ label });
}

describe("several models", () => {
  it("keep a chosen one that is mistyped, and say so when it is gone", async () => {
    const page = await typed(TWO);
    await page.getByLabel("Model to analyse").selectOption("G2");
    await shows(page, "#summary", "1 finite pole7");
    await page.fill("#text", TWO.replace("G2 = tf", "G2 = tff"));
    await shows(page, "#problem", "Line 2, column 6: tff is not a known function");
    expect(await page.locator("#summary").isVisible()).toBe(false);
    await page.fill("#text", "G1 = tf(1, [1 5]); % G2 was here");
    await shows(page, "#model", "no model named G2 any more");
  });

  it("show the fault of one that is not chosen, at the name that is mistyped", async () => {
    const page = await typed(TWO);
    await page.getByLabel("Model to analyse").selectOption("G1");
    await page.fill("#text", "gain = 2; G1 = tf(1, [1 5]);\nG2 = tf(1, [1 gian]);");
    await shows(page, "#beside", "Line 2, column 15: G2 cannot be read: gian has no value");
    expect(await page.textContent("#mirror mark")).toBe("gian");
    await shows(page, "#summary", "1 finite pole−5");
    await expectAccessible(page);
  });

  it("tell of a line beside them that does not parse", async () => {
    await shows(await typed("G = tf(1, [1 2]);\nx = 3 +* 2"), "#model .warning", /line 2/i);
  });

  it("always come with a chooser, which lists a system once", async () => {
    const matrices = "A = [-1 0; 0 -2]; B = [1; 1]; C = [1 1];\n";
    const page = await typed(`${matrices}5`);
    await page.getByLabel("Model to analyse").selectOption("A, B, C");
    await shows(page, "#summary", "McMillan degree 2");
    await press(page, "Clear");
    await page.fill("#text", `${matrices}sys = ss(A, B, C, 0); K = tf(1, [1 0]);`);
    await shows(page, "#choice", "K (");
    expect((await page.locator("#chooser option:enabled").allTextContents()).map((text) => text.split(" ")[0])).toEqual(
      ["sys", "K"],
    );
  });
});

describe("files", () => {
  it.each(["replaced", "deleted"])("lend their language only to their own text, until it is %s", async (how) => {
    const page = await visit();
    await drop(page, { "plant.py": "G = 1/s\n" });
    await shows(page, "#text-name", "plant.py");
    await page.locator("#text").press("Control+End");
    if (how === "deleted") for (let k = 0; k < 8; k++) await page.keyboard.press("Backspace");
    else await page.keyboard.press("Control+a");
    await page.keyboard.insertText("[1/(s+1), 2; 3, 1/(s+2)]");
    await shows(page, "#summary", "2×2");
    expect(await page.locator("#text-name").isVisible()).toBe(false);
  });

  it("of one matrix each add up to a model", async () => {
    const page = await visit();
    await drop(page, { "A.csv": "-1,0\n0,-7" });
    await shows(page, "#problem", "only one matrix");
    await drop(page, { "B.csv": "1\n1", "C.csv": "1,1" });
    await shows(page, "#summary", "1 finite zero−4");
    await drop(page, { "D.csv": "1" });
    await shows(page, "#summary", "2 finite zeros");
    await expectAccessible(page);
    await press(page, "Remove D.csv");
    await shows(page, "#summary", "1 finite zero−4");
    await drop(page, { "D.csv": "1" });
    await shows(page, "#summary", "2 finite zeros");
    await drop(page, { "A.csv": "-3", "B.csv": "1", "C.csv": "1" });
    await shows(page, "#summary", "no finite zeros");
  });

  it("that a script runs are taken from those beside it", async () => {
    const page = await visit();
    await drop(page, { "main.m": "params; G = tf(1, [1 a]);", "params.m": "a = 3;" });
    await shows(page, "#summary", "1 finite pole−3");
  });

  it("from Simulink get the line that exports a linear model", async () => {
    const page = await visit();
    await drop(page, { "loop.slx": Buffer.from("PK\x03\x04\0\0") });
    await shows(page, "#problem", /loop\.slx.*linearize.*save/);
  });
});

describe("settings", () => {
  it("reach every part of the answer, and outlast the text", async () => {
    const page = await typed("G = tf(1, [1 -0.5])");
    await choose(page, "Time", "Discrete");
    await shows(page, "#model", "in discrete time");
    await shows(page, "#reduced", "in discrete time");
    await press(page, "Copy the reduced model for MATLAB");
    expect(parse(await clipboard(page)).dt).toBe(-1);
    for (const key of ["a", "x", "v"]) await page.locator("#text").press(`Control+${key}`);
    await shows(page, "#summary", /discrete time.*inside the unit circle/s);
    await drop(page, { "other.m": "G = tf(1, [1 3])" });
    await shows(page, "#summary", /discrete time.*outside the unit circle/s);
    await press(page, "Back to automatic");
    await shows(page, "#summary", "left half-plane");
  });

  it("show the arithmetic that is used, with a tolerance or without", async () => {
    const page = await typed("1/(s + 1)");
    await choose(page, "Arithmetic", "Exact");
    await page.getByLabel("rtol =").fill("1e-9");
    await shows(page, "#summary", "Arithmeticfloat");
    expect(await page.inputValue("#arithmetic")).toBe("float");
    await choose(page, "Arithmetic", "Guided: exact ranks only");
    await shows(page, "#summary", "Arithmeticguided");
    expect(await page.inputValue("#rtol")).toBe("");
  });
});

describe("parameters", () => {
  it("go to an irrational exception itself, also through a link", async () => {
    const page = await typed("1/((2-k^2)*s^2+s+1)");
    await press(page, "Make k a parameter");
    await press(page, `Set k to ${Math.SQRT2}`);
    await shows(page, "#summary", /Stable.*1 finite pole−1/s);
    await press(page, "Copy link");
    await shows(await visit(await clipboard(page)), "#summary", /Stable.*1 finite pole−1/s);
    await page.fill("#text", "(s^2 - 2)/((s + k)*(s + 3))");
    await shows(page, "#summary", "McMillan degree 1");
    await page.fill("#text", "1/((2-k^2)*(s+1))");
    await shows(page, "#summary", "the model is undefined");
  });

  it.each([
    ["K*(s+z)/(s+p)", "Kzp", "McMillan degree 0"],
    ["G(s) = \\frac{K}{s+2}", "K", "1 finite pole−2"],
    ["G = zpk([], [-3 -a], 2)", "a", "2 finite poles"],
    ["G = tf(1, [1 2], T)", "T", "outside the unit circle"],
  ])("are offered one by one in %s", async (text, names, answer) => {
    const page = await typed(text);
    for (const name of names) await press(page, `Make ${name} a parameter`);
    await shows(page, "#summary", new RegExp(answer));
  });

  it("are offered for an I that is read as imaginary", async () => {
    const page = await typed("G = 1/(I*s + 2)");
    await shows(page, "#model", "imaginary unit");
    await press(page, "Make I a parameter");
    await shows(page, "#summary", "1 finite pole−2");
  });

  it("show the range of stability on the slider, which holds still once it is handled", async () => {
    const page = await typed("k/(s*(s+1)*(s+2) + k)");
    await press(page, "Make k a parameter");
    await shows(page, ".parameter", "Stable for 0 < k < 6.");
    const slider = page.getByLabel("Slider for k");
    const ends = () => slider.evaluate(({ min, max }) => [Number(min), Number(max)]);
    const [min, max] = await ends();
    const [track, band] = await Promise.all(
      [".stable", ".stable span"].map((part) => page.locator(part).boundingBox()),
    );
    const valueAt = (x) => min + ((x - track.x) / track.width) * (max - min);
    expect([valueAt(band.x), valueAt(band.x + band.width)]).toEqual([expect.closeTo(0, 1), expect.closeTo(6, 1)]);
    await slider.press("ArrowRight");
    await page.fill("#text", "k/(s*(s+10)*(s+20) + k)");
    await shows(page, ".parameter", "Stable for 0 < k < 6000.");
    expect(await ends()).toEqual([min, max]);
  });

  it("offer their exceptions again after Cancel", async () => {
    const n = 24;
    const row = (i) =>
      Array.from({ length: n }, (_, j) => `${(i * i * j + 3 * j * j) % 17}+${1 + ((i * j * j + i) % 7)}*k`).join(", ");
    const page = await typed(
      `A = [${Array.from({ length: n }, (_, i) => row(i)).join("; ")}] + diag(1:${n}); B = ones(${n}, 1); C = 1:${n}; sys = ss(A, B, C, 0)`,
    );
    await press(page, "Make k a parameter");
    await shows(page, "#status", "Finding the exceptions");
    await press(page, "Cancel");
    await press(page, "Find the exceptions");
    await shows(page, "#status", "Finding the exceptions");
  });
});

it("brings the text back with Undo and with Back, past large files and repeated clicks", async () => {
  const page = await typed("1/(s+9)");
  await press(page, "A singular pencil");
  await press(page, "A singular pencil");
  await page.keyboard.press("Control+z");
  await shows(page, "#summary", "1 finite pole−9");
  await drop(page, { "long.m": `G = 1/(s+8)\n%${"-".repeat(2_100_000)}` });
  await shows(page, "#summary", "1 finite pole−8");
  await press(page, "A singular pencil");
  await page.goBack();
  await shows(page, "#summary", "1 finite pole−8");
  await page.goBack();
  await shows(page, "#summary", "1 finite pole−9");
});

it("says on a phone that the answer has come, and needs no scrolling sideways", async () => {
  const page = await typed(`${"%\n".repeat(12)}${ROUNDED}`, PHONE);
  await shows(page, "#teaser", "Stable");
  await settled(page);
  await expectAccessible(page);
  await page.locator("#teaser").click();
  await page.locator("#teaser").waitFor({ state: "hidden" });
  expect((await page.locator("#summary .verdicts").boundingBox()).y).toBeLessThan(PHONE.viewport.height / 2);
  const overflow = await page.locator("#tolerance").evaluate((part) => part.scrollWidth - part.clientWidth);
  const { width } = await page.locator("#tolerance svg:visible").boundingBox();
  expect([overflow, width <= PHONE.viewport.width]).toEqual([0, true]);
});

describe("the answer", () => {
  it("keeps a clicked root while the pointer passes another", async () => {
    const page = await typed("(s - 1)/(s + 1)");
    await settled(page);
    await page.locator("#map .zeros [data-root]").click({ force: true });
    await page.locator("#map .poles [data-root]").hover({ force: true });
    await shows(page, ".cards", "Zero at 1");
    await page.locator("#map .poles [data-root]").click({ force: true });
    await shows(page, ".cards", "Pole at −1");
  });

  it("counts the signals of a model whose states all cancel", async () => {
    const page = await typed("ss(-1, [0 0], 1, [2 3])");
    await shows(page, "#reduced", "0 states, 2 inputs and 1 output");
  });

  it("has a bar that only rises within a phase, and outlasts Cancel while every root is listed", async () => {
    const page = await visit();
    await page.evaluate(() => {
      const [bar, doing] = ["progress", "doing"].map((id) => document.getElementById(id));
      globalThis.steps = [];
      new MutationObserver(() => globalThis.steps.push([doing.textContent, bar.value])).observe(doing, {
        childList: true,
      });
    });
    await drop(page, chain(1000));
    await shows(page, "#summary", "McMillan degree 1000");
    const steps = (await page.evaluate(() => globalThis.steps)).filter(([text]) => text.includes(":"));
    expect(steps.length).toBeGreaterThan(1);
    expect(steps.filter(([text, value], k) => text === steps[k - 1]?.[0] && value < steps[k - 1][1])).toEqual([]);
    await press(page, "List every root");
    await press(page, "Cancel");
    await page.locator("#status").waitFor({ state: "hidden" });
    await shows(page, "#summary", "McMillan degree 1000");
    await press(page, "List every root");
    await expect.poll(() => page.locator("#summary .root").count(), { timeout: 120_000 }).toBe(1999);
  });
});

describe("the code that the page copies", () => {
  const NAMED = "G = ss([-1 1 0; 0 -3 1; 0 0 -2], [0; 1; 0], [6 0 1], 0, 'InputName', 'flap''s angle');";

  async function copied(language, shapes) {
    const page = await typed(NAMED);
    const scripts = [];
    for (const [shape, words] of Object.entries(shapes)) {
      await page.getByLabel("Shape of the reduced model").selectOption(shape);
      await shows(page, "#reduced", words);
      await press(page, `Copy the reduced model for ${language}`);
      scripts.push(await clipboard(page));
    }
    return scripts;
  }
  const SHAPES = { system: "2 states", entries: "A transfer function" };

  it.runIf(hasOctave())("runs in Octave", async () => {
    for (const code of await copied("MATLAB", SHAPES))
      expect(await octave(`pkg load control\n${code}\nprintf('%g %s', dcgain(G), G.InputName{1})`, ROOT)).toBe(
        "2 flap's angle",
      );
  });

  it.runIf(hasPython("control"))("runs in Python", async () => {
    for (const code of await copied("Python", SHAPES))
      expect(await run(PYTHON, ["-c", `${code}\nprint("%g" % G.dcgain(), *G.input_labels)`], ROOT)).toBe(
        "2 flap's angle\n",
      );
  });
});

it("takes the inputs and outputs that are ticked, by names that stay text, also through a link", async () => {
  const markup = "<img src=x id=injected>";
  const page = await typed(`G = tf({1, 1; 1, 1}, {[1 1], [1 2]; [1 3], [1 -4]}, 'InputName', {'flap', '${markup}'})`);
  await page.getByText("Inputs and outputs", { exact: true }).click();
  await page.getByLabel(markup).check();
  await page.getByLabel("output 2").check();
  await shows(page, "#summary", new RegExp(`input ${markup}, output 2.*1 finite pole4`, "s"));
  await shows(page, "#reduced", "A transfer function");
  await settled(page);
  await expectAccessible(page);
  expect(await page.locator("#injected").count()).toBe(0);
  await press(page, "Copy link");
  await shows(await visit(await clipboard(page)), "#summary", "1 finite pole4");
  await page.getByLabel("all inputs").check();
  await shows(page, "#summary", "1×2");
});

it.each([
  ["A structure", /structure M·q″.* with 2 degrees of freedom, 1 input and 1 output/, 5],
  ["A matrix polynomial", /2×2 matrix polynomial/, 3],
])("shows %s in its own words and matrices", async (example, words, matrices) => {
  const page = await visit();
  await press(page, example);
  await shows(page, "#model", words);
  expect(await page.locator("#model .katex").count()).toBeGreaterThanOrEqual(matrices);
});

// The page, as its users meet it.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { analyze, parse } from "mcmillan";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../web/input/examples.js";
import {
  chain,
  clipboard,
  download,
  drop,
  expectAccessible,
  PAGE,
  PHONE,
  press,
  settled,
  shows,
  typed,
  visit,
} from "./visit.js";

const MODEL = "[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]";
const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));

describe("input", () => {
  it("answers a typed model in every part", async () => {
    const page = await visit();
    await expectAccessible(page);
    await page.keyboard.type(MODEL);
    await shows(page, "#summary", "2×2, normal rank 2, McMillan degree 3");
    await shows(page, "#summary", "Non-minimum phase (proved): 1 zero in the right half-plane");
    await shows(page, "#tolerance", "1 finite zero, 3 finite poles and rank 2");
    await settled(page);
    expect(await page.locator("#model .katex-mathml mfrac").count()).toBe(4);
    expect(await page.locator("#hidden").isVisible()).toBe(false);
    await press(page, "Copy the form as text");
    expect(await clipboard(page)).toMatch(/Zero polynomial +s - 1/);
    expect(JSON.parse(await download(page, "#summary", "Download JSON"))).toEqual(analyze(MODEL));
    expect(await download(page, "#map", "Download SVG")).toMatch(/^<svg.*3 finite poles, 1 finite zero/s);
    expect(await download(page, "#tolerance", "Download SVG")).toContain("Rank decisions");
    await expectAccessible(page);
  });

  it("reads a dropped MAT-file, and brings the typed text back with Back", async () => {
    const page = await typed(MODEL);
    const bytes = fixture("system/sparse-compressed.mat");
    await drop(page, { "plant.mat": bytes });
    await shows(page, "#attached", "plant.mat");
    await shows(page, "#model", /system with \d+ states/);
    await settled(page);
    await expectAccessible(page);
    await page.goBack();
    await shows(page, "#model", "2×2 matrix");
    expect(await page.inputValue("#text")).toBe(MODEL);
  });

  it("joins chosen files to one model", async () => {
    const page = await visit();
    const tables = { "A.csv": "-1,0\n0,-7", "B.csv": "1\n1", "C.csv": "1,1" };
    const chooser = page.waitForEvent("filechooser");
    await press(page, "Open files…");
    const files = Object.entries(tables).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
    await (await chooser).setFiles(files);
    await shows(page, "#summary", "1 finite zero−4");
  });

  it("offers a choice among the models of a script", async () => {
    const page = await visit();
    await drop(page, { "two.m": "first = tf(1, [1 5]);\r\nsecond = tf(1, [1 -7]);\r\n" });
    await shows(page, "#unchosen", "several models");
    await expectAccessible(page);
    await page.getByLabel("Model to analyse").selectOption("second");
    await shows(page, "#summary", /Unstable.*1 finite pole7/);
    await page.getByLabel("Model to analyse").selectOption("first");
    await shows(page, "#summary", /Stable.*1 finite pole−5/);
  });

  it("marks an error at its line and column, and shows no answer beside it", async () => {
    const page = await typed(MODEL, PHONE);
    await shows(page, "#summary", "McMillan degree 3");
    await page.fill("#text", "a = 2;\nG = 1/(s + a) + * 3");
    await shows(page, "#problem", "Line 2, column 17");
    expect(await page.locator("#mirror .faulty").innerHTML()).toBe("G = 1/(s + a) + <mark>*</mark> 3");
    expect(await page.textContent("#answer")).not.toContain("McMillan degree");
    await expectAccessible(page);
    await press(page, "Line 2, column 17");
    await page.keyboard.press("Delete");
    await shows(page, "#summary", "1 finite pole−2");
    expect(await page.locator("#mirror mark").count()).toBe(0);
  });

  it("makes a parameter of a name with no value, and sets it to an exception exactly", async () => {
    const page = await typed("G = (s + 3*k)/((s + 1)*(s + 5))");
    await press(page, "Make k a parameter");
    await shows(page, "#summary", "1 finite zero−3");
    await shows(page, "#input", "a pole and a zero cancel");
    await page.keyboard.press("ArrowRight");
    await shows(page, "#summary", "1 finite zero−3.03");
    await press(page, "Set k to 1/3");
    await shows(page, "#summary", "McMillan degree 1");
    await settled(page);
    await expectAccessible(page);
  });
});

describe("the answer", () => {
  it("describes the root that is pointed at or chosen", async () => {
    const page = await typed(MODEL);
    await page.locator("#map .zeros [data-root]").hover({ force: true });
    // R(1) = [1/2, 1/2; 1/2, 1/2]
    await shows(page, ".cards", /Zero at 1.*Input direction\[-?0\.707107, -?0\.707107\]/);
    await page.getByLabel("Zero or pole").selectOption({ label: "Pole at −1" });
    await shows(page, ".cards", "2 (partial: 1, 1)");
  });

  it("names a root that is smaller than its error by its value, and not as 0", async () => {
    const page = await typed("(s - 5.7e-16)/(s^2 + 1.4142135623730951*s + 0.7071067811865476)");
    await page.getByLabel("Zero or pole").selectOption({ label: "Zero at 6e−16" });
    await shows(page, ".cards", /up to 2e.15/);
  });

  it("says how the counts of states go together", async () => {
    const page = await typed("dss(diag([-1 -2 -1]), [1; 0; 1], [1 1 1], 0, diag([1 1 0]))");
    await shows(page, "#hidden", /3: 2 dynamic \(the rank of E\) and 1 algebraic.*1 of 2 cancels/s);
  });

  it("puts a hidden unstable mode first, and copies the model without it", async () => {
    const page = await visit(PAGE.href, { ...PHONE, colorScheme: "dark" });
    await press(page, "A hidden unstable mode");
    await shows(page, "#summary .body > :first-child", /Beware.*UNSTABLE/);
    await shows(page, "#hidden", "1 uncontrollable mode2");
    await page.getByLabel("Shape of the reduced model").selectOption("entries");
    await shows(page, "#reduced", /leaves out the hidden mode.*A transfer function/s);
    for (const language of ["MATLAB", "Python", "Julia", "Scilab", "LaTeX"]) {
      await press(page, `Copy the reduced model for ${language}`);
      expect(analyze(parse(await clipboard(page))).poles.map(({ re }) => re)).toEqual([-3, -1]);
    }
    await expectAccessible(page);
  });

  it("follows the tolerance", async () => {
    const page = await visit();
    await press(page, "A near cancellation");
    await shows(page, "#summary", "McMillan degree 2");
    await press(page, "Try rtol = 1e-7");
    await shows(page, "#summary", /rtol = 1e-7.*McMillan degree 1/s);
    await page.getByLabel("rtol =").fill("1e-4");
    await shows(page, "#summary", /rtol = 1e-4.*McMillan degree 1/s);
    await shows(page, "#tolerance", "disagrees");
    await page.getByLabel("Slider for rtol").press("Home");
    await shows(page, "#summary", /rtol = 1e-16.*McMillan degree 2/s);
    await press(page, "Back to automatic");
    await shows(page, "#summary", "Arithmeticexact");
  });

  it("fits the picture of the rank decisions on a phone, at a size that can be read", async () => {
    const page = await typed(MODEL, PHONE);
    await shows(page, "#tolerance", "1 finite zero");
    const picture = page.locator("#tolerance svg:visible");
    const { x, width } = await picture.boundingBox();
    expect(x + width).toBeLessThanOrEqual(PHONE.viewport.width);
    expect(width / (await picture.evaluate((svg) => svg.viewBox.baseVal.width))).toBeGreaterThan(0.9);
  });

  it("shows what each tolerance makes of rounded data, and finds its form only when asked", async () => {
    const page = await typed("G = (s + 0.30000000000000004)/((s + 0.3)*(s + 2))");
    await shows(page, "#tolerance", "0 finite zeros, 1 finite pole and rank 1, as the automatic choice finds");
    await press(page, "Take them as exact");
    await shows(page, "#form", "every digit of the data as exact");
  });

  it("gives the invariant zeros of a system that has no transfer function", async () => {
    const page = await typed("A = [1 0; 0 0]; E = [1 0; 0 0]; B = [1; 1]; C = [1 1];");
    await shows(page, "#summary", /no transfer function.*1 finite invariant zero1/s);
    await settled(page);
    expect(await page.locator("#map").isVisible()).toBe(false);
  });

  it("has examples that all typeset and answer", async () => {
    const page = await visit();
    for (const name of Object.keys(EXAMPLES)) {
      await press(page, name);
      await settled(page);
      for (const part of ["model", "form", "reduced"])
        expect(await page.locator(`#${part} .katex`).count()).toBeGreaterThan(0);
      expect(await page.locator("#problem *, .warning:visible").count()).toBe(/near|hidden/.test(name) ? 1 : 0);
    }
  });
});

it.runIf(process.env.UPDATE_MANUAL)("poses for the manual", async () => {
  const page = await visit(PAGE.href, { viewport: { width: 1280, height: 1240 } });
  await press(page, "A zero in no entry");
  await settled(page);
  await page.locator("#map .zeros [data-root]").hover({ force: true });
  await shows(page, ".cards", "Input direction");
  await page.screenshot({ path: "docs/page.png" });
});

describe("links", () => {
  it("carry the input and its settings, from a static host too", async () => {
    const server = createServer((_, response) =>
      response.setHeader("content-type", "text/html").end(readFileSync(PAGE)),
    );
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    try {
      const page = await visit(`http://127.0.0.1:${server.address().port}/`);
      await press(page, "Sampled, in Python");
      await page.getByLabel("Model to analyse").selectOption("T");
      await press(page, "Copy link");
      const followed = await visit(await clipboard(page));
      await shows(followed, "#model", "T: a transfer function, sample time 0.1");
      await shows(followed, "#summary", "inside the unit circle");
      await followed.fill("#text", "1/(s+9)");
      await followed.waitForURL(({ hash }) => hash === "");
      await followed.reload();
      await shows(followed, "#summary", "1 finite pole−9");
    } finally {
      server.close();
    }
  });

  it("are refused if cut short", async () => {
    const page = await visit(`${PAGE.href}#v=1&text=1%2F%28s%2B1%29`);
    await shows(page, "#problem", "cut short");
    await page.goto(`${PAGE.href}#v=1&text=1%2F%28s%2B1%29%5E2&end`);
    await shows(page, "#summary", "McMillan degree 2");
  });

  it("and files hold text that stays text", async () => {
    const markup = "<img src=x id=injected>";
    const model = JSON.stringify({ R: [["1/(s+1)"]], name: markup, notes: [markup] });
    const page = await visit(`${PAGE.href}#${new URLSearchParams({ text: model, name: markup })}`);
    await shows(page, "#model", `${markup}: a transfer function`);
    await settled(page);
    expect(await page.locator("#injected").count()).toBe(0);
    await drop(page, { [markup]: Buffer.from([0, 1, 2, 0, 0, 255, 0, 0]) });
    await shows(page, "#problem", markup);
    expect(await page.locator("#injected").count()).toBe(0);
  });
});

describe("long work", () => {
  it("can be cancelled, and started again; the page answers all the while", async () => {
    const page = await visit();
    await drop(page, chain(1000));
    await shows(page, "#model", /1000 states.*too large/);
    await shows(page, "#status", "Finding the structure");
    await press(page, "Cancel");
    await shows(page, "#summary", "Cancelled");
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    await expectAccessible(page);
    await press(page, "Start again");
    await shows(page, "#status", "Finding the structure");
    await page.getByText("Settings", { exact: true }).click();
    expect(await page.getByLabel("Language").isVisible()).toBe(true);
    await shows(page, "#summary", "McMillan degree 1000");
    expect(await page.locator("#map .poles [data-root]").count()).toBe(1000);
  });

  it("is replaced by new input, and its answer never shows", async () => {
    const page = await typed(MODEL);
    await shows(page, "#summary", "McMillan degree 3");
    await drop(page, chain(1000));
    await shows(page, "#status", "Finding the structure");
    expect(await page.textContent("#answer")).not.toContain("McMillan degree");
    const [busy] = page.workers();
    const ended = busy.waitForEvent("close");
    await press(page, "A singular pencil");
    await shows(page, "#summary", "singular, normal rank 3");
    await ended;
  });
});

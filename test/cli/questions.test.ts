import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { analyze, directions, modes, parse, rmeval } from "../../src/index.js";
import { computedSystem } from "../support/hidden.js";
import { expectRefusal, folderWith, mcmillan } from "./support.js";

const HIDING = "ss([-1 0; 0 2], [1; 0], [1 1], 0)";
const MATRIX = "[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]";
const COMPUTED = JSON.stringify(computedSystem(1, { core: 24 }).system);

const text = async (...args) => (await mcmillan(["-e", ...args])).stdout;

describe.concurrent("the summary", () => {
  it("opens with a hidden unstable mode, and does not call the system stable", async () => {
    const summary = await text(HIDING);
    expect(summary).toMatch(/^BEWARE +an UNSTABLE mode/);
    expect(summary).toMatch(/1 uncontrollable mode\n +2 +in the right half-plane/);
    expect(summary).toContain("not stabilizable, detectable, not internally stable");
    expect(summary).not.toMatch(/: stable\n/);
  });

  it("judges the modes of a sampled system by the unit circle", async () => {
    const summary = await text("ss([0.5 0; 0 -2], [1; 1], [1 0], 0)", "--discrete");
    expect(summary).toMatch(/BEWARE +an UNSTABLE mode outside the unit circle/);
    expect(summary).toContain("stabilizable, not detectable, not internally stable");
  });

  it("gives the index of a descriptor system in which nothing cancels", async () => {
    expect(await text("dss(eye(2), [0; 1], [1 0], 0, [0 1; 0 0])")).toMatch(/none cancels.*\nDAE index +2/);
  });

  it("speaks of a pencil's eigenvalues and blocks", async () => {
    const summary = await text("[s - 2, 1, 0, 0, 0; 0, s - 2, 0, 0, 0; 0, 0, 1, 0, 0; 0, 0, 0, s, 1]", "--directions");
    expect(summary).toMatch(/4×5, singular.*\n.*2 finite eigenvalues\n +2 +Jordan size 2.*\n +1 infinite eigenvalue\n/);
    expect(summary).toMatch(/1 right block: 1×2.*right +\[1, 0, 0, 0, 0\]/s);
    expect(summary).not.toMatch(/improper|minimum phase|pole/);
    expect(await text("[1 2; 3 4]")).toContain("give eig(A)");
  });

  it("prints one result as JSON", async () => {
    expect(JSON.parse(await text(MATRIX, "--directions", "--json"))).toEqual(directions(MATRIX));
    expect(JSON.parse(await text(HIDING, "--modes", "--json"))).toEqual(modes(HIDING));
  });

  it("prints the analysis with all that was asked for as JSON", async () => {
    const all = JSON.parse(await text(HIDING, "--modes", "--invariant", "--directions", "--json"));
    expect(all).toMatchObject({ ...analyze(HIDING), modes: modes(HIDING), directions: directions(HIDING) });
    expect(all.invariant.val[0].re).toBe(2);
  });
});

describe.concurrent("reduce", () => {
  it("writes the language that the file's name says, and nothing beside it", async () => {
    const folder = folderWith({
      "plant.json": '{"name": "plant", "dt": 0.1, "A": [[0.5, 0], [0, 0]], "B": [1, 0], "C": [1, 1]}',
    });
    expect(await mcmillan(["reduce", "plant.json", "--out", "small.py"], folder)).toMatchObject({
      status: 0,
      stdout: "",
    });
    const written = readFileSync(join(folder, "small.py"), "utf8");
    expect(written).toMatch(/^import control.*A = np.array\(\[\[0.5\]\]\).*plant = ct.ss\(A, B, C, D, dt=0.1\)\n$/s);
    expect(readdirSync(folder).sort()).toEqual(["plant.json", "small.py"]);
  });

  it("says that it has dropped an unstable mode", async () => {
    expect(await mcmillan(["reduce", "-e", HIDING])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("UNSTABLE"),
    });
  });

  it("says so too where a loop has cancelled that mode", async () => {
    const loop = "P = tf(1, [1 -1]); K = tf([1 -1], [1 1]); T = feedback(P*K, 1)";
    expect((await mcmillan(["reduce", "-e", loop])).stderr).toContain("UNSTABLE");
  });

  it("takes the time domain that the reader's note advises", async () => {
    const loose = "A = [0.5 0; 0 -2]; B = [1; 0]; C = [1 1];";
    const sampled = await mcmillan(["reduce", "-e", loose, "--discrete"]);
    expect(sampled).toMatchObject({
      stdout: expect.stringContaining("D, -1)"),
      stderr: expect.stringContaining("unit circle"),
    });
    expect((await mcmillan(["reduce", "-e", "tf(1, [1 2], 0.1)", "--discrete"])).stdout).toContain("den, 0.1)");
    expect((await mcmillan(["reduce", "-e", "1/(z + 2)", "--continuous"])).stdout).toContain("tf(num, den)");
    expect((await mcmillan(["form", "-e", loose, "--discrete"])).stdout).toContain("z - 1/2");
  });

  it("takes the stable part or the rest, whose sum is the model", async () => {
    const part = async (model, ...flags) => parse((await mcmillan(["reduce", "-e", model, "--part", ...flags])).stdout);
    const poles = (model) => analyze(model).poles.map(({ re }) => Number(re.toFixed(9)));
    const model = "G = tf([1 0], [1 -2.5 1], 0.1, 'InputName', 'flap')";
    const parts = [await part(model, "stable"), await part(model, "unstable", "--as", "entries")];
    expect(parts).toMatchObject(new Array(2).fill({ dt: 0.1, inputNames: ["flap"] }));
    expect(parts.map(poles)).toEqual([[0.5], [2]]);
    expect(parts.reduce((sum, G) => sum + rmeval(G, 3, { arithmetic: "float" }).get(0, 0), 0)).toBeCloseTo(1.2, 12);
    expect(poles(await part("[1/((s+1)*(s+3)), 1/(s+5)]", "stable", "--boundary", "-2", "--inputs", "1"))).toEqual([
      -3,
    ]);
    const exactly = await mcmillan(["reduce", "-e", "1/(s^2 - 2)", "--part", "stable", "--arithmetic", "exact"]);
    expect(exactly.stderr).toContain("are floating point");
    expectRefusal(await mcmillan(["reduce", "-e", "1/s", "--boundary", "1"]), /belongs to --part/);
  });

  it("leaves the files as they are when it fails", async () => {
    const folder = folderWith({ "plant.m": "G = tf(1, [1 1]);", "old.m": "old" });
    expectRefusal(await mcmillan(["reduce", "plant.m", "--out", "./plant.m"], folder), /would replace/);
    expectRefusal(await mcmillan(["reduce", "-e", "dss(0, 1, 1, 0, 0)", "--out", "old.m"], folder), /singular/);
    expect(readFileSync(join(folder, "old.m"), "utf8")).toBe("old");
  });
});

describe.concurrent("--require", () => {
  it.each([
    [HIDING, ["stable"], 0],
    [HIDING, ["stable", "internally-stable"], 1],
    [MATRIX, ["stable,internally-stable"], 0],
    [MATRIX, ["minimum-phase"], 1],
    ["1/s", ["stable"], 1],
    ["P = tf(1, [1 -1]); K = tf([1 -1], [1 1]); T = feedback(P*K, 1)", ["internally-stable"], 1],
  ])("judges %s by %j", async (model, names, status) => {
    const outcome = await mcmillan(["-e", model, "--json", ...names.flatMap((name) => ["--require", name])]);
    expect([outcome.status, outcome.stderr.includes("is not met")]).toEqual([status, status === 1]);
    expect(JSON.parse(outcome.stdout)).toHaveProperty("stability");
  });

  it("brings the verdict on an eigenvalue problem, as --stability does", async () => {
    const problem = "W = [1 2; 0 3]; eig(W)";
    expect(await text(problem)).not.toContain("Stability");
    for (const flags of [["--stability"], ["--require", "stable"]])
      expect(await text(problem, ...flags)).toMatch(/Stability .*unstable/);
  });

  it("is proved with --prove", async () => {
    const computed = "(s + 0.30000000000000004)/(s^2 + 1.4142135623730951*s + 2)";
    const proved = async (...flags) => JSON.parse(await text(computed, "--json", ...flags)).stability.proved.poles;
    expect([await proved(), await proved("--prove")]).toEqual([false, true]);
  });

  it("follows the time domain that is given, and refuses what it cannot judge", async () => {
    expect((await mcmillan(["-e", "1/(s + 2)", "--require", "stable", "--discrete"])).status).toBe(1);
    expect((await mcmillan(["-e", "1/(z + 2)", "--require", "stable", "--continuous"])).status).toBe(0);
    expectRefusal(await mcmillan(["-e", "1/s", "--require", "fast"]), /Allowed choices/);
    expectRefusal(await mcmillan(["-e", "1/(s+k)", "--require", "stable", "--parameter", "k"]), /cannot be used with/);
  });
});

describe.concurrent("the table of modes", () => {
  const oscillator = (stateNames) =>
    JSON.stringify({
      A: [
        [0, 1],
        [-4, -0.4],
      ],
      B: [0, 1],
      C: [1, 0],
      stateNames,
    });

  it("gives rad/s and Hz, and cuts long names only as far as they differ", async () => {
    const long = (middle) => `displacement of the ${middle} tower section in metres`;
    const summary = await text(oscillator([long("upper"), long("lower")]), "--table");
    expect(summary).toMatch(/pole +rad\/s +Hz +damping.*\n +-0\.2 ± 1\.98997i +2 +0\.3183 +0\.1 +0\.2513 /);
    const [, first, second] = /0\.2513 +(.*) 50%, (.*) 50%/.exec(summary);
    expect([first === second, first.includes("…")]).toEqual([false, true]);
    expect(await text(HIDING, "--table")).toMatch(/ 2 +2 +0\.3183 +-1 .*x2 100%; uncontrollable/);
    expect(await text("1/(z - 0.5)", "--table")).toMatch(/rad\/sample.*\n +0\.5 +0\.6931/);
  });

  it("joins the analysis in JSON", async () => {
    const all = JSON.parse(await text(HIDING, "--table", "--modes", "--json"));
    expect(all).toMatchObject({
      degree: 1,
      modes: { index: 0 },
      table: [{ naturalFrequency: 1 }, { controllable: false }],
    });
  });

  it.each(["=1+1", "+a", "-a", "@a", " =a"])("is saved as CSV in which the name %j is no formula", async (name) => {
    const [heading, row, end] = (await text(oscillator([name, 'say "a", b']), "--csv", "-")).split("\n");
    expect([heading.split(",").slice(4, 7), end]).toEqual([["frequency (rad/s)", "frequency (Hz)", "damping"], ""]);
    expect(row.split(",").slice(4, 7).map(Number)).toEqual([2, 1 / Math.PI, 0.1].map((x) => expect.closeTo(x, 12)));
    expect(row).toContain(`,"'${name}",`);
    expect(row).toContain(',"say ""a"", b",');
  });

  it("replaces its own CSV file, and no other", async () => {
    const folder = folderWith({ "A.csv": "-1,0\n0,-2", "B.csv": "1\n1", "C.csv": "1,1", "D.csv": "0" });
    for (const _ of [1, 2])
      expect((await mcmillan(["A.csv", "B.csv", "C.csv", "--csv", "modes.csv"], folder)).status).toBe(0);
    expect(readFileSync(join(folder, "modes.csv"), "utf8").split("\n")).toHaveLength(4);
    expectRefusal(await mcmillan(["--csv", "D.csv", "A.csv", "B.csv", "C.csv"], folder), /will not replace/);
  });
});

describe.concurrent("channels", () => {
  const NAMED = JSON.stringify({
    R: [
      ["1/(s+1)", "1/(s+2)", "1/(s+3)"],
      [1, 2, "1/(s+6)"],
    ],
    inputNames: ["a", "b, c", "d"],
  });

  it("count from 1, or go by name", async () => {
    const poles = async (...flags) => JSON.parse(await text(NAMED, "--json", ...flags)).poles.map(({ re }) => re);
    expect(await poles("--inputs", "1, d", "--outputs", "1")).toEqual([-3, -1]);
    expect(await poles("--inputs", "b, c", "--inputs", "3")).toEqual([-6, -3, -2]);
  });

  it.each([[], ["reduce"], ["check"], ["form"], ["sweep"]].map((words) => [words]))(
    "are checked by %j",
    async (words) => {
      const { status, stderr } = await mcmillan([...words, "m.json", "--inputs", "0"], folderWith({ "m.json": NAMED }));
      expect([status, stderr]).toEqual([
        2,
        expect.stringContaining('no input 0; the inputs are 1 "a", 2 "b, c", 3 "d"'),
      ]);
    },
  );

  it("apply to a model with a parameter", async () => {
    expect(await text("[1/(s+k), 1/(s-1)]", "--parameter", "k", "--inputs", "1")).toContain("stable for k > 0");
  });
});

describe.concurrent("rounded data", () => {
  it("passes check by what was meant, and fails it as written or against another structure", async () => {
    const check = (...flags) => mcmillan(["check", "-", ...flags], undefined, COMPUTED);
    expect(await check()).toMatchObject({ status: 0, stdout: expect.stringMatching(/ 24 .*<- meant/) });
    expect(await check("--as-written")).toMatchObject({ status: 1, stdout: expect.stringContaining("disagrees") });
    expect((await check("--expect", "poles=23,left-indices=22")).status).toBe(1);
    expectRefusal(await check("--expect", "states=3"), /such as poles=8/);
  });

  it("is held to the structure in its baseline", async () => {
    const folder = folderWith({ "model.json": COMPUTED });
    const run = (...flags) => mcmillan(["sweep", "model.json", ...flags], folder);
    const saved = () => JSON.parse(readFileSync(join(folder, "base.json"), "utf8"));
    await run("--rtols", "1e-9", "--save", "base.json");
    expect(saved()).toMatchObject({
      version: 2,
      models: [{ meant: { finitePoles: 24 }, svd: { default: true, grid: "." } }],
    });
    expect((await run("--baseline", "base.json")).status).toBe(0);
    expectRefusal(await run("--baseline", "base.json", "--as-written"), /the baseline compares model.json with/);
    writeFileSync(join(folder, "model.json"), JSON.stringify(computedSystem(1, { core: 22 }).system));
    expect((await run("--baseline", "base.json")).status).toBe(1);
  });

  it("stays judged as written by a baseline of version 1", async () => {
    const folder = folderWith({ "model.json": COMPUTED });
    await mcmillan(["sweep", "model.json", "--rtols", "1e-18,1e-9", "--as-written", "--save", "base.json"], folder);
    const before = readFileSync(join(folder, "base.json"), "utf8");
    expect(JSON.parse(before)).toMatchObject({ version: 1, models: [{ svd: { default: false, grid: ".X" } }] });
    expect(
      (await mcmillan(["sweep", "model.json", "--baseline", "base.json", "--save", "base.json"], folder)).status,
    ).toBe(0);
    expect(readFileSync(join(folder, "base.json"), "utf8")).toBe(before);
  });
});

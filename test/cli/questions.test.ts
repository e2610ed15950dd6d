import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { analyze, directions, modes } from "../../src/index.js";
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
    expect(await text("[1 2; 3 4]")).toContain("s*eye(2) - A");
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

  it("leaves the files as they are when it fails", async () => {
    const folder = folderWith({ "plant.m": "G = tf(1, [1 1]);", "old.m": "old" });
    expectRefusal(await mcmillan(["reduce", "plant.m", "--out", "./plant.m"], folder), /would replace/);
    expectRefusal(await mcmillan(["reduce", "-e", "dss(0, 1, 1, 0, 0)", "--out", "old.m"], folder), /singular/);
    expect(readFileSync(join(folder, "old.m"), "utf8")).toBe("old");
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

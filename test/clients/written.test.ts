// What `reduce` writes, opened by the tools that it is for and by our own reader.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { read, rmeval } from "../../src/index.js";
import { expectRefusal, folderWith, mcmillan } from "../cli/support.js";
import { hasOctave, hasPython, octave, PYTHON, run } from "./tools.js";

const NAMES = { inputNames: [`it's "δ" \\ $x %s`, "thrust"], outputNames: ["pitch rate"], stateNames: ["q", "v"] };
const PLANT = {
  A: [
    [0.5, 1],
    [0, "1/4"],
  ],
  B: [
    [1, 2],
    [3, 6],
  ],
  C: [[5, 6]],
  D: [[0, 7]],
  dt: 0.1,
  ...NAMES,
};
const COMPLEX = { A: [[{ re: -1, im: Math.PI }]], B: [[1]], C: [[1]], E: [[2]] };
/** R(1) */
const GAIN = [[74, 155]];

const folder = folderWith({ "plant.json": JSON.stringify(PLANT), "complex.json": JSON.stringify(COMPLEX) });
const FILES = ["system", "entries"].flatMap((as) => ["mat", "npz", "m", "py"].map((ending) => `${as}.${ending}`));
FILES.push("fraction.m");

beforeAll(async () => {
  const runs = [
    ...FILES.map((file) => ["plant.json", "--as", file.split(".")[0], "--out", `my_${file}`]),
    ...["mat", "npz"].map((ending) => ["complex.json", "--out", `complex.${ending}`]),
  ];
  for (const args of runs) expect(await mcmillan(["reduce", ...args], folder)).toMatchObject({ status: 0, stderr: "" });
});

const opened = (file: string) => read(readFileSync(join(folder, file)), file);

describe("our reader", () => {
  it.each(FILES)("opens %s with its sample time and its names", (file) => {
    const { inputNames, outputNames, stateNames } = NAMES;
    const model = opened(`my_${file}`);
    expect(model).toMatchObject({ dt: 0.1, inputNames, outputNames, ...(file.startsWith("system") && { stateNames }) });
    expect(rmeval(model, 1, { arithmetic: "exact" }).map((row) => row.map(Number))).toEqual(GAIN);
  });

  it.each(["mat", "npz"])("opens a complex descriptor system in .%s", (ending) => {
    expect(opened(`complex.${ending}`)).toMatchObject(COMPLEX);
  });
});

it("refuses what such a file cannot hold", async () => {
  const refusal = (...args: string[]) => mcmillan(["reduce", ...args, "--out", "no.mat"], folder);
  expectRefusal(await refusal("plant.json", "--as", "fraction"), /holds a system or entries/);
  expectRefusal(await refusal("plant.json", "--to", "python"), /leave out --to/);
  expectRefusal(await refusal("-e", "10^400/s", "--arithmetic", "exact"), /out of the range of doubles/);
});

it.runIf(hasOctave())("Octave opens the MAT-files and runs the scripts", async () => {
  const show = "disp(jsonencode({round(1e9*dcgain(G))/1e9, G.Ts, G.InputName, G.OutputName}));";
  const names = "'InputName', inputNames, 'OutputName', outputNames";
  const code = [
    `load my_system.mat; G = ss(A, B, C, D, dt, ${names}, 'StateName', stateNames);`,
    `load my_entries.mat; G = tf(num, den, dt, ${names});`,
    "my_system; G = sys;",
    "my_entries;",
    "my_fraction;",
  ];
  const printed = await octave(
    `pkg load control; ${code.map((line) => `clear; ${line} ${show}`).join(" ")} load complex.mat; assert(A, -1 + pi*1i)`,
    folder,
  );
  expect(
    printed
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual(code.map(() => [GAIN[0], 0.1, NAMES.inputNames, NAMES.outputNames]));
});

it.runIf(hasPython("control", "scipy"))("Python opens both kinds of file and runs the scripts", async () => {
  const code = `
import json, runpy, control as ct, numpy as np
from scipy.io import loadmat
def from_mat(name, make, keys):
    f = loadmat(name)
    parts = [f[key] if f[key].dtype != object else [[p[0] for p in row] for row in f[key]] for key in keys]
    return make(*parts, f["dt"].item(), inputs=[s.item() for s in f["inputNames"][0]], outputs=[s.item() for s in f["outputNames"][0]])
def from_npz(name, make, keys):
    f = np.load(name)
    return make(*(f[key].tolist() for key in keys), f["dt"].item(), inputs=f["inputNames"].tolist(), outputs=f["outputNames"].tolist())
models = [runpy.run_path("my_system.py")["sys"], runpy.run_path("my_entries.py")["G"]]
for load, ending in (from_mat, "mat"), (from_npz, "npz"):
    models += [load("my_system." + ending, ct.ss, "ABCD"), load("my_entries." + ending, ct.tf, ["num", "den"])]
assert loadmat("complex.mat")["A"] == np.load("complex.npz")["A"] == complex(-1, np.pi)
print(json.dumps([[G.dcgain().round(9).tolist(), G.dt, G.input_labels, G.output_labels] for G in models]))`;
  expect(JSON.parse(await run(PYTHON, ["-c", code], folder))).toEqual(
    new Array(6).fill([GAIN, 0.1, NAMES.inputNames, NAMES.outputNames]),
  );
});

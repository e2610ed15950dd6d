import { describe, expect, test } from "vitest";
import { parse, read, readFiles } from "../../src/index.js";
import { lti, matFile } from "./mat-writer.js";
import { A, B, C, PLANT, tfData } from "./saved-samples.js";
import { fixture, refusal, show } from "./support.js";

type Files = Record<string, string | Uint8Array>;

/** The first file is the script. */
function withOpen(files: Files, asked: string[] = []) {
  const [[name, text]] = Object.entries(files);
  const open = (path: string): Uint8Array | undefined => {
    asked.push(path);
    return Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined;
  };
  return read(text, name, { open });
}

const LAG = "3/(2 1)";
const PYTHON = "import numpy as np\nimport control as ct\n";
const DATA = matFile({ A, B, C, k: 3, old: lti("tf", { ...tfData, Ts: 0 }) });

const CASES: [Files, string][] = [
  [{ "main.m": "addpath('../lib');\nsetup\nG = tf(k, [1 2]);", "../lib/setup.m": "k = 3;" }, LAG],
  [{ "main.m": "k = 1; a = 2;\nsetup\nG = tf(k, [1 a]);", "setup.m": "k = 3;\nreturn\nk = 4;" }, LAG],
  [
    { "main.m": "run('lib/first');\nG = tf(k, [1 a]);", "lib/first.m": "k = 3; run ../second.m", "second.m": "a = 2;" },
    LAG,
  ],
  [{ "main.m": "G = lag(3);", "lag.m": "function G = lag(k)\nG = tf(k, den());\nfunction d = den()\nd = [1 2];" }, LAG],
  [{ "main.m": "p = values; G = tf(p.k, [1 2]);", "values.m": "function p = values\np.k = 3;\nend" }, LAG],
  [{ "main.m": "load rig\nloop = tf(k, [1 2]);", "rig.mat": DATA }, LAG],
  [{ "main.m": "A = 1; load('rig.mat', 'A', 'B', 'C');", "rig.mat": DATA }, PLANT],
  [{ "main.m": "d = load('rig.mat'); lag = tf(d.k, [1 2]);", "rig.mat": DATA }, LAG],
  [{ "main.m": "load den.txt\nG = tf(csvread('k.csv'), den);", "den.txt": "% rig\n1 2\n", "k.csv": "3" }, LAG],
  [
    {
      "main.py": `${PYTHON}import rig as P\nP.k = 3\nG = ct.tf(P.gain(), P.den)`,
      "rig.py": "k = 1\nden = [1, 2]\ndef gain():\n    return k\nif __name__ == '__main__':\n    den = [1, 9]",
    },
    LAG,
  ],
  [
    {
      "main.py": `${PYTHON}from lib.rig import k\nfrom more import *\nG = ct.tf(k, den)`,
      "lib/rig.py": "from .base import k",
      "lib/base.py": "k = 3",
      "more.py": "den = [1, 2]",
    },
    LAG,
  ],
  [
    {
      "main.py": `${PYTHON}k = 1\nexec(open('rig.py').read())\nG = ct.tf(k, np.loadtxt('den.csv', delimiter=',')[::-1])`,
      "rig.py": "k = 3",
      "den.csv": "2\n1",
    },
    LAG,
  ],
  [
    {
      "main.py": `${PYTHON}from scipy.io import loadmat\nd = loadmat('rig.mat')\nG = ct.ss(d['A']*np.ones((2, 2)), d['B'], d['C'], 0)`,
      "rig.mat": DATA,
    },
    PLANT,
  ],
  [
    {
      "main.py": `${PYTHON}G = ct.tf(12*np.load('rig.npz')['A'][1, 1], [1, 2])`,
      "rig.npz": fixture("named/numpy.npz")[0].bytes,
    },
    LAG,
  ],
  [{ "main.jl": 'include("lib/a.jl")\nG = tf([k], [1, 2])', "lib/a.jl": 'include("b.jl")', "lib/b.jl": "k = 3" }, LAG],
  [
    {
      "main.sce": "exec('f.sci', -1);\nG = syslin('c', gain(), %s + 2);",
      "f.sci": "function k = gain()\nk = 3;\nendfunction",
    },
    LAG,
  ],
];

describe.each(CASES)("case %#", (files, shown) => {
  test("with open", () => {
    const asked: string[] = [];
    expect(show(withOpen(files, asked))).toBe(shown);
    expect(new Set(asked).size).toBe(asked.length);
  });

  test("among several files, in any order", () => {
    const list = Object.entries(files).map(([name, bytes]) => ({ name: `work/${name}`, bytes }));
    for (const order of [list, list.toReversed()]) expect(show(readFiles(order))).toBe(shown);
  });
});

test.each<[Files, RegExp]>([
  [
    { "a.m": "second\nG = tf(1, [1 2]);", "second.m": "third", "third.m": "second" },
    /^file .*second.m → third.m → second.m/,
  ],
  [{ "a.py": "import b\nG = 1/s", "b.py": "import a" }, /^file .*b.py → a.py → b.py/],
  [{ "a.m": "k = 1; load rig\nG = tf(k, [1 2]);" }, /load is not run, and may have changed k/],
  [{ "a.m": "setup\nG = tf(k, [1 2]);", "setup.m": "\nk = mystery(1);" }, /setup.m, line 2.*mystery/],
  [{ "a.m": "k = 1; if rand > 0.5, setup, end\nG = tf(k, [1 2]);", "setup.m": "k = 2;" }, /may have changed k/],
  [{ "a.m": "cd data\nload rig\nG = tf(k, [1 2]);", "rig.mat": DATA }, /k is not known/],
  [{ "a.m": "G = tf(1, csvread('den.csv'));", "den.csv": "a,b\n1,2" }, /den.csv.*nothing but numbers/],
  [
    {
      "a.py": "import rig\nv = rig.den\nv.sort()\nG = rig.make()",
      "rig.py": "import control\nden = [2, 1]\ndef make():\n    return control.tf(1, den)",
    },
    /line 3: this changes an array/,
  ],
])("refusal %#", (files, cause) => expect(refusal(() => withOpen(files))).toMatch(cause));

test("bad arguments get our error", () => {
  for (const files of [undefined, "A.csv", [null], {}]) expect(refusal(() => readFiles(files))).toMatch(/^file .*list/);
  expect(refusal(() => read("1/s", "a.m", { open: "yes" }))).toMatch(/^option .*open/);
});

test.each(["run('k.m'); G = tf(k, [1 2])", "exec('k.sce'); G = k/(s + 2)", 'include("k.jl"); G = tf(k, [1, 2])'])(
  "%j shows its language by the file that it runs",
  (text) => expect(show(parse(text, { open: () => Buffer.from("k = 3;") }))).toBe(LAG),
);

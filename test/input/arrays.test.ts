// Types, shapes and shared storage in the languages' arrays. Each value is the one that the language itself gives.
import { describe, expect, test } from "vitest";
import { parse, type ReadOptions } from "../../src/index.js";
import { refusal, show } from "./support.js";

const HEADS = {
  python: "import numpy as np, sympy as sp, copy\nfrom scipy import signal\n",
  julia: "using LinearAlgebra\n",
  matlab: "",
  scilab: "",
};

function inLanguage(language: keyof typeof HEADS, read: [string, string][], refused: [string, RegExp][]): void {
  const options: ReadOptions = { language, model: "x" };
  const modelOf = (script: string): unknown => parse(HEADS[language] + script, options);
  describe(language, () => {
    test.each(read)("reads %j", (script, value) => expect(show(modelOf(script))).toBe(value));
    test.each(refused)("refuses %j", (script, cause) => expect(refusal(() => modelOf(script))).toMatch(cause));
  });
}

const MASK = "m = np.array([True, False])\n";
const SQUARE = "a = np.array([[2., 1.], [3., 5.]])\n";
const [TRUTH, SHARED] = [/truth values/, /may share/];

inLanguage(
  "python",
  [
    [`${MASK}${SQUARE}x = np.diag(m) @ a`, "2, 1; 0, 0"],
    [`${MASK}x = m * np.array([0.5, 3])`, "0.5, 0"],
    [`${MASK}x = np.sum(np.append(m, m))`, "2"],
    [`${SQUARE}b = a.astype(float)\nb[0, 0] = 7\nx = a`, "2, 1; 3, 5"],
    [`${SQUARE}b = copy.copy(a)\nb.fill(7)\nx = a`, "2, 1; 3, 5"],
    ["a = np.array([2, 1])\nb = np.asarray(a, dtype=float)\nb[0] = 0.5\nx = a", "2, 1"],
    ["a = sp.Matrix([[2, 1], [3, 5]])\nb = a.T\nb[0, 1] = 7\nx = a", "2, 1; 3, 5"],
    ["a = [[2, 1], [3, 5]]\nb = np.swapaxes(a, 0, 1)\nb[0] = 7\nx = a", "2, 1; 3, 5"],
    ["a = [[3, 5], [2, 1]]\nb = list(a)\nb.sort()\nx = a", "3, 5; 2, 1"],
    ["p = np.poly1d([4, 1])\nc = list(p)\nc.reverse()\nx = p", "(1 4)"],
    ["x = sp.Matrix([[4, 5], [0, 9]])[1:]", "5, 0, 9"],
    ["x = np.polyval([2, 1], np.eye(2))", "3, 1; 1, 3"],
    ["x = np.multiply(np.array([[4.]]), np.array([1, 2])).T", "4; 8"],
    ["x = np.column_stack([sp.Matrix([4, 5]), np.eye(2)])[:, 0]", "4, 5"],
    ["x = 1 if np.shape(np.ones(3)) == 3 else 2", "2"],
  ],
  [
    [`${MASK}x = m + m`, TRUTH],
    [`${MASK}x = np.exp(m)`, TRUTH],
    [`${MASK}x = np.array([5, 6])[m]`, TRUTH],
    [`${MASK}m[1] = 7\nx = m`, TRUTH],
    ["x = np.linalg.matrix_power([[True, False], [True, True]], 2)", TRUTH],
    ["x = signal.lti([True, True], [1, 2])", TRUTH],
    [`${SQUARE}b = np.asarray(a, dtype=float)\nb[0, 0] = 7\nx = a`, SHARED],
    ["a = np.linalg.inv([[1, 0], [0, 1]])\nb = np.asarray(a, dtype=float)\nb[0, 0] = 7\nx = a", SHARED],
    ["a = [[2, 1], [3, 5]]\nb = copy.copy(a)\nb[0].sort()\nx = a", /sort|may share/],
    ["x = np.power([2, 5], 29)", /overflows/],
    ["x = np.poly1d([1, 2]) @ np.array([3, 4])", /operator @/],
  ],
);

inLanguage(
  "julia",
  [
    ["a = [2 1; 3 5]\nb = float(a)\nb[1] = 0.5\nx = a", "2, 1; 3, 5"],
    ["a = [2. 1.; 3. 5.]\nb = Diagonal(a)\na[1] = 7\nx = b", "2, 0; 0, 5"],
    ["a = [[4., 1.], [2., 3.]]\nb = deepcopy(a)\nb[1] .*= 2\nx = a[1]", "4; 1"],
    ["c = inv(4)\nx = [c, c]", "0.25; 0.25"],
  ],
  [
    ["a = [2. 1.; 3. 5.]\nb = float(a)\nb[1] = 0.5\nx = a", SHARED],
    ["a = [[4., 1.], [2., 3.]]\nb = copy(a')\nb[1] .*= 2\nx = a[1]", /may share|not read/],
  ],
);

inLanguage(
  "matlab",
  [
    ["x = polyder(3);", "0"],
    ["t = true; x = 2*t(end);", "2"],
  ],
  [["t = true; v = [5 6]; x = v(t([1 1]));", TRUTH]],
);

inLanguage(
  "scilab",
  [
    ["v = [1 2]; x = size(v([]));", "0, 0"],
    ["x = blockdiag([1 2], []);", "1, 2"],
    ["x = convol([2; 1], [3; 1]);", "6, 5, 1"],
    ["x = 3; function f(), k = resume(7); endfunction\nf();", "3"],
  ],
  [
    ["x = 3; function f(), [k, x] = resume(7, 8); endfunction\nf();", /may have changed x/],
    ["x = modulo(3, []);", /this use of modulo/],
  ],
);

test.each([
  ["python", "a = [1]\nfor k in range(60): a = [a, a]\nx = np.array(a)"],
  ["python", "a = [1]\nfor k in range(60): a = [a, a]\nx = copy.deepcopy(a)"],
  ["python", "a = [[[1]*4000]*4000]*4000\nx = np.sum(a)"],
  ["julia", "a = [[1.0]]\nfor k in 1:60\nglobal a = [a, a]\nend\nx = deepcopy(a)"],
] as const)("%s: a list that holds the same lists over and over is past the limit in %j", (language, script) =>
  expect(refusal(() => parse(HEADS[language] + script, { language, model: "x" }))).toMatch(/^limit /),
);

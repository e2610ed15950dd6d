import { expect, it } from "vitest";
import { readRoots } from "../../src/api/claims.js";
import { matFile } from "../../src/report/write/mat-file.js";

const pairs = (source: string | Uint8Array) => readRoots(source).map(({ re, im }) => [re + 0, im + 0]);
const THREE = [
  [-1, 2],
  [-1, -2],
  [3, 0],
];

it.each<[string, number[][]]>([
  [">> pole(G)\n\nans =\n\n  -1.0000 + 2.0000i\n  -1.0000 - 2.0000i\n   3.0000 + 0.0000i\n", THREE],
  ["p =\n\n   1.0e+03 *\n\n  -0.0010 + 0.0020i\n  -0.0010 - 0.0020i\n   0.0030 + 0.0000i\n", THREE],
  ["z =\n Columns 1 and 2:\n  -1 + 2i  -1 - 2i\n Column 3:\n   3 + 0i", THREE],
  ["array([-1.+2.j, -1.-2.j,\n        3.+0.j], dtype=complex64)", THREE],
  ["[-1.e+00+2.e+00j -1.e+00-2.e+00j  3.e+00+0.e+00j]", THREE],
  ["[np.complex128(-1+2j), (-1-2j), 3]", THREE],
  ["3-element Vector{ComplexF64}:\n -1.0 + 2.0im\n -1.0 - 2.0im\n  3.0 + 0.0im", THREE],
  ["−1 + 2*I, −1 - 2*%i; 3 % by hand", THREE],
  ["# re, im\n-1,2\n-1,-2\n3,0\n", THREE],
  [
    "-1 -2",
    [
      [-1, 0],
      [-2, 0],
    ],
  ],
  [
    "[-1. -2.\n -3. -4.]",
    [
      [-1, 0],
      [-2, 0],
      [-3, 0],
      [-4, 0],
    ],
  ],
  [
    "-1\n-2i\ni, -1 + i, Inf, -inf+0j",
    [
      [-1, 0],
      [0, -2],
      [0, 1],
      [-1, 1],
      [Infinity, 0],
      [-Infinity, 0],
    ],
  ],
  ["z = [](0x1)", []],
  ["z =\n\n  0×1 empty double column vector", []],
])("reads the roots in %j", (text, expected) => {
  expect(pairs(text)).toEqual(expected);
});

it("reads the one vector of a saved file", () => {
  const z = { size: [3, 1], re: Float64Array.of(-1, -1, 3), im: Float64Array.of(2, -2, 0) };
  expect(pairs(matFile({ z }))).toEqual(THREE);
  expect(() => readRoots(matFile({ z: { size: [2, 2], re: new Float64Array(4) } }), "z.mat")).toThrow(/^z.mat: /);
});

it.each(["1 - 2", "1/3", "NaN", "1.2.3", "-1 ± 2i", "pole at 3", "2e"])("refuses %j at its place", (text) => {
  expect(() => readRoots(`5\n${text}`, "z.txt")).toThrow(/^z.txt, line 2, column \d+: expected a real or a complex/);
});

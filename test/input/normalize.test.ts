import Big from "big.js";
import Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { fromDecimal, rationals } from "../../exact/rational.js";
import { Budget } from "../../src/input/algebra/budget.js";
import { add, multiply, widen } from "../../src/input/algebra/coefficient.js";
import { entriesProblem, pencilProblem, systemProblem, toCoefficient, toProblem } from "../support/problems.js";
import { randomIntegers, refusal, show } from "./support.js";

describe("scalars", () => {
  test.each([
    [-0, "0"],
    [12n, "12"],
    [2n ** 70n, "1180591620717411303424"],
    [new Fraction(-3, 7), "-3/7"],
    [{ s: -1, n: 2, d: 4 }, "-1/2"],
    [new Big("-1.25e-9"), "-1.25e-9"],
    [new Big("1200"), "1200"],
    [new Big("0"), "0"],
    [{ re: new Fraction(1, 3), im: -2 }, "1/3-2i"],
    [{ re: 0.5, im: 0 }, "0.5"],
    ["2-3*i", "2-3i"],
    [" 1e-9 ", "1e-9"],
    ["0.10000000000000001", "10000000000000001/100000000000000000"],
  ])("%s", (value, shown) => expect(show({ R: [[value]] })).toBe(shown));

  test("text is a number when a double means it", () => {
    for (const x of [0.1, 1e-300, 5e-324, 1.7976931348623157e308, 0.1 + 0.2, 1e22])
      expect(toCoefficient(String(x), "x")).toBe(x);
    expect(toCoefficient("1/4", "x")).toBe(0.25);
    for (const text of ["1e400", "1e-400", "4e-324", "9007199254740993"])
      expect(toCoefficient(text, "x")).toBeTypeOf("object");
  });

  test("arithmetic on short decimals agrees with the rationals", () => {
    const random = randomIntegers(1);
    const decimal = (): number =>
      Number(`${random(2) ? "-" : ""}${random(10 ** random(9))}${random(10 ** random(9))}e${random(30) - 24}`) + 0;
    for (let k = 0; k < 3000; k++) {
      const [a, b] = [decimal(), decimal()];
      expect(widen(add(a, b, new Budget())).re.equals(rationals.add(fromDecimal(a), fromDecimal(b)))).toBe(true);
      expect(widen(multiply(a, b, new Budget())).re.equals(rationals.mul(fromDecimal(a), fromDecimal(b)))).toBe(true);
    }
  });
});

describe("shapes", () => {
  test.each([
    [{ R: [["1/(s+1)", 2]] }, "1/(1 1), 2"],
    [{ R: new Matrix([[1, 2]]) }, "1, 2"],
    [{ N: [[[1, 2, 0], "s^2", 3]] }, "(1 2), (0 0 1), 3"],
    [{ N: [[[], [1]]], D: [[[1, 1], Float64Array.of(0, 2)]] }, "0/(1 1), 1/(0 2)"],
    [{ num: [[[0, 1, 2], 3]], den: [1, 4] }, "(2 1)/(4 1), 3/(4 1)"],
    [{ num: [1, 2], den: [1, 3, 5], dt: 0.1, name: "lag" }, "(2 1)/(5 3 1)"],
    [{ M: [[1, 2]], N: [["1/3", 0]] }, "M[1, 2] N[1/3, 0]"],
    [
      { A: [[1]], B: [[1, 2]], C: [[3]], D: 0, E: null, order: 1, removed: {}, warnings: [], arithmetic: "exact" },
      "A[1] B[1, 2] C[3] D[0, 0]",
    ],
    [{ A: Matrix.eye(2), B: [1, 2], C: [3, 4], D: 5 }, "A[1, 0; 0, 1] B[1; 2] C[3, 4] D[5]"],
    [{ A: [], B: [], C: [], D: [[1, 2]] }, "A[0×0] B[0×2] C[1×0] D[1, 2]"],
    [{ A: [], B: [], C: [[], []] }, "A[0×0] B[0×0] C[2×0] D[2×0]"],
    [
      { A: new Matrix(0, 0), E: new Matrix(0, 0), B: new Matrix(0, 2), C: new Matrix(1, 0) },
      "A[0×0] B[0×2] C[1×0] D[0, 0]",
    ],
    [{ A: [[1]], B: [], C: [] }, "A[1] B[1×0] C[0×1] D[0×0]"],
    [{ R: [] }, "0×0"],
    [{ R: [[]] }, "1×0"],
    [{ R: new Matrix(0, 3) }, "0×3"],
  ])("%j", (model, shown) => expect(show(model)).toBe(shown));

  test("plain numbers stay plain, and arguments stay as they are", () => {
    const N = Object.freeze([Object.freeze([Object.freeze([0.5, 2, 0])])]);
    expect(entriesProblem(N, null)).toMatchObject({ numerators: [[0.5, 2]], denominators: [[1]], complex: false });
    expect(toProblem({ num: N, den: N })).toMatchObject({ numerators: [[0, 2, 0.5]] });
    expect(pencilProblem([[0.5, "2", -0]], [[1n, 0, 0]]).M.entries).toEqual(Float64Array.of(0.5, 2, 0));
    expect(systemProblem([[1]], undefined, [[1]], [["i"]], null)).toMatchObject({ E: null, complex: true });
  });

  test.each([
    [null, /^model .*found null/],
    [{}, /^model .*no model/],
    [{ A: [[1]], B: [[1]], D: [[1]] }, /^model .*C is missing/],
    [{ R: [[1]], N: [[1]] }, /^model \| R: /],
    [{ A: [[1]], B: [[1]], C: [[1]], F: [[1]] }, /^model \| F: /],
    [{ num: [1], den: [1, 1], InputDelay: 2 }, /^not-rational/],
    [{ R: [[1, 2], [3]] }, /^shape \| R\[1\]: row 2/],
    [{ R: [1, 2] }, /^shape \| R\[0\]: /],
    [{ R: [new Array(1)] }, /^model \| R\[0\]\[0\]: .*nothing/],
    [{ R: [["s", "z"]] }, /^syntax \| R\[0\]\[1\].*s and z/],
    [{ N: [[1, [1, Number.NaN]]] }, /^not-finite \| N\[0\]\[1\]\[1\]: /],
    [{ N: [[1, 2]], D: [[1, [0]]] }, /^zero-denominator \| D\[0\]\[1\]: /],
    [{ N: [[1, 2]], D: [[1]] }, /^shape \| D: /],
    [{ N: [["1/s"]] }, /^model \| N\[0\]\[0\]: .*polynomial/],
    [{ M: [[1, Infinity]], N: [[1, 1]] }, /^not-finite \| M\[0\]\[1\]: /],
    [{ M: [["s"]], N: [[1]] }, /^model \| M\[0\]\[0\]: .*constant/],
    [{ M: [[1]], N: [[1, 2]] }, /^shape \| N: /],
    [{ A: [[1, 2]], B: [[1]], C: [[1]] }, /^shape \| A: .*square/],
    [{ A: [[1]], B: [[1, 2]], C: [[1]], D: 1 }, /^shape \| D: /],
    [{ A: [[1]], B: [[1, 2]], C: [[1]], D: [[0], [0]] }, /^shape \| D: /],
    [{ A: [[1]], B: [[1]], C: [[1]], E: Matrix.eye(2) }, /^shape \| E: /],
    [{ R: [[{ re: "i", im: 0 }]] }, /^model .*real/],
    [{ R: [[1]], rounded: "yes" }, /^model \| rounded: /],
    [{ R: new Array(1e9) }, /^limit/],
    [{ R: [[new Big("1e999999")]] }, /^limit/],
  ])("refusal %#", (model, cause) => expect(refusal(() => toProblem(model))).toMatch(cause));
});

describe("rounding", () => {
  test.each([
    [[1, 2 ** 53 - 1, 1e30], false, 0],
    [[2 ** 60], true, 0],
    [[0.5, 123.456, 1e-9], false, 6],
    [[0.1 + 0.2], true, 17],
    [[new Fraction(1, 3), 10n ** 30n + 1n, "12345678901234567890"], false, 0],
    [[new Big("0.1234567890123")], true, 13],
  ])("%s", (row, rounded, digits) => {
    expect(pencilProblem([row], [row])).toMatchObject({ rounded, digits });
    expect(toProblem({ R: [row], rounded: !rounded }).rounded).toBe(!rounded);
  });

  test("the digits of an array are those of its longest shortest decimal", () => {
    const random = randomIntegers(2);
    for (let k = 0; k < 1000; k++) {
      const row = Array.from({ length: 6 }, () =>
        Number(`${random(10 ** random(10))}${random(10 ** random(9))}e${random(40) - 35}`),
      );
      const counts = row.map((x) => (Number.isInteger(x) ? 0 : x.toExponential().replace(/\.|e.*/g, "").length));
      expect(pencilProblem([row], [row]).digits).toBe(Math.max(...counts));
    }
  });
});

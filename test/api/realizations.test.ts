import Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { analyze, ls2rm, lsminreal, rm2lps, rm2ls, rmeval, rmnull, smithMcMillan } from "../../src/index.js";
import { c, gap, minus, norm, plus, product, rowsOf, times } from "../support/numbers.js";
import { argumentsOf, denseSystem, plantedMatrix, plantedSystem } from "../support/plant.js";
import { seeds, table } from "../support/random.js";

const POINT = { re: 0.7, im: 1.3 };
const at = (model, point = POINT) => rowsOf(rmeval(model, point, { arithmetic: "float" }));
const exactlyAt = (model, point) =>
  JSON.stringify(rmeval(model, point, { arithmetic: "exact", complex: true }), (_, x) => x?.toFraction?.() ?? x);
const horner = (p, z) => p.reduceRight((total, x) => plus(times(total, z), c(x)), c(0));

const models = [
  ...seeds(10).map((seed) => plantedMatrix(seed, seed > 7).model),
  ...seeds(8).map((seed) => plantedSystem(seed, seed % 2 === 0)),
  "[1e6*s^2/(s + 300), 1/(s + 300); 0, 1e-6*s]",
  {
    M: [
      [1, 2, 3],
      [0, 1, 1],
    ],
    N: [
      [100, 0, 0],
      [0, 0, 300],
    ],
  },
];

describe.each(["exact", "guided", "float"])("%s arithmetic", (arithmetic) => {
  function expectSame(got, wanted) {
    if (arithmetic === "exact") expect(exactlyAt(got, "17/5")).toBe(exactlyAt(wanted, "17/5"));
    else expect(gap(at(got), at(wanted))).toBeLessThanOrEqual(1e-9 * Math.max(1, norm(at(wanted))));
  }

  it("ls2rm of rm2ls gives R back, in lowest terms", () => {
    for (const model of models) {
      const system = rm2ls(model, { arithmetic });
      expectSame(system, model);
      const entries = ls2rm(...argumentsOf(system), { arithmetic: arithmetic === "exact" ? "exact" : "float" });
      expectSame(entries, model);
      const exact = ls2rm(...argumentsOf(rm2ls(model, { arithmetic: "exact" })), { arithmetic: "exact" });
      expect(entries.D.flat().map((p) => p.length)).toEqual(exact.D.flat().map((p) => p.length));
    }
  });

  it("rm2lps reproduces R with no more states than the descriptor realization", () => {
    for (const model of models) {
      const result = rm2lps(model, { arithmetic });
      expect(result.order).toBeLessThanOrEqual(rm2ls(model, { arithmetic }).order);
      const less = (constant, leading) =>
        rowsOf(constant).map((row, i) => row.map((x, j) => minus(x, times(POINT, rowsOf(leading)[i][j]))));
      const [A, B, C, D] = ["AE", "BF", "CG", "DH"].map(([x, y]) => less(result[x], result[y]));
      const value = result.order === 0 ? D : at({ A, B, C, D }, 0);
      expect(gap(value, at(model))).toBeLessThanOrEqual(1e-9 * Math.max(1, norm(value)));
    }
  });

  it("lsminreal removes what cancels and nothing else", () => {
    for (const seed of seeds(12)) {
      const system = plantedSystem(seed);
      const minimal = lsminreal(...argumentsOf(system), { arithmetic });
      const { degree, cancelledStates } = analyze(system);
      expect([minimal.order, minimal.removed]).toEqual([degree, cancelledStates]);
      expectSame(minimal, system);
    }
  });

  it("rmnull gives minimal bases: R·N = 0, full rank everywhere, and column reduced", () => {
    for (const model of [...models, "[1/(s+1), s, s^3, 2/(s^2+1)]", "[0, 0]"]) {
      const { right, left, rightIndices, leftIndices } = rmnull(model, { arithmetic });
      expect(analyze(model)).toMatchObject({ rightIndices, leftIndices });
      const value = (basis) => basis.map((row) => row.map((p) => horner(p, POINT)));
      const R = at(model);
      const sides = [
        [right, rightIndices, () => product(R, value(right))],
        [left, leftIndices, () => product(value(left), R)],
      ];
      for (const [basis, degrees, residual] of sides.filter(([, list]) => list.length > 0)) {
        expect(norm(residual())).toBeLessThanOrEqual(1e-10 * Math.max(1, norm(R)) * norm(value(basis)));
        // No finite zero is full rank everywhere; poles at infinity of the vectors' own degrees is reducedness.
        const found = analyze({ N: basis }, arithmetic === "exact" ? { arithmetic } : { atol: 1e-11, rtol: 1e-11 });
        expect(found).toMatchObject({ rank: degrees.length, zeros: [], infinitePoles: degrees.filter((k) => k > 0) });
      }
    }
  });
});

it("an exact null vector is annihilated exactly, and comes in Popov form", () => {
  const { right, left } = rmnull("[1/(s+1), s; 2/(s+1), 2*s]");
  expect(right.map(([p]) => p.map(String))).toEqual([
    ["0", "1", "1"],
    ["-1", "0", "0"],
  ]);
  expect(left[0].map((p) => p.map((x) => x.toFraction()))).toEqual([["1"], ["-1/2"]]);
  const wide = denseSystem(1, 12, 2, 4);
  const basis = rmnull(wide, { arithmetic: "exact" }).right;
  for (const point of seeds(20)) {
    const [R, N] = [wide, { N: basis }].map((model) => rmeval(model, point, { arithmetic: "exact" }));
    const entries = table(2, 2, (i, j) => R[i].reduce((total, x, k) => total.add(x.mul(N[k][j])), new Fraction(0)).n);
    expect(entries).toEqual([
      [0n, 0n],
      [0n, 0n],
    ]);
  }
});

it("the types follow the arithmetic", () => {
  expect(rm2ls("1/(2*s+1)", { arithmetic: "float" }).A).toEqual(new Matrix([[-0.5]]));
  expect(rm2ls("1/(2*s+1)").A).toEqual([[new Fraction(-1, 2)]]);
  expect(rm2ls("1/(s+i)", { arithmetic: "float" }).A).toEqual([[{ re: 0, im: -1 }]]);
  expect(rm2ls("[1, 2]", { arithmetic: "float" }).B).toMatchObject({ rows: 0, columns: 2 });
  expect(rmeval([[[1, 1]]], [[[0, 3]]], 2)).toEqual([[new Fraction(1, 2)]]);
  expect(rmeval("1/s", "2*i")).toEqual([[{ re: new Fraction(0), im: new Fraction(-1, 2) }]]);
});

it("rmeval passes a factor that cancels, and refuses a pole", () => {
  expect(rmeval("(s^2-1)/(s-1)", 1)).toEqual([[new Fraction(2)]]);
  expect(rmeval({ N: [[[1, -1]]], D: [[[-2, 2]]] }, 1, { arithmetic: "float" }).get(0, 0)).toBe(-0.5);
  const modes = {
    A: table(9, 9, (i, j) => (i === j ? i : 0)),
    B: table(9, 1, (i) => +(i < 2)),
    C: table(1, 9, () => 1),
  };
  expect(rmeval(modes, 4)).toEqual([[new Fraction(7, 12)]]);
  expect(() => rmeval(modes, 1)).toThrow(expect.objectContaining({ code: "pole" }));
  expect(() => rmeval("1/(s-1)", 1)).toThrow(expect.objectContaining({ code: "pole" }));
  const warnings = [];
  rmeval("1/(s-1)", 1 + 1e-12, { arithmetic: "float", onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(["inaccurate-values"]);
});

it.each([false, true])("planted partial multiplicities come back, complex %s", (complex) => {
  for (const seed of seeds(30)) {
    const { model, zeros, poles, rank } = plantedMatrix(seed, complex);
    expect(analyze(model)).toMatchObject({ zeros, poles, rank, arithmetic: "exact" });
    expect(smithMcMillan(model).diagonal.length).toBe(rank);
  }
});

it("the Smith–McMillan form is factored into rational roots and square-free parts", () => {
  const { diagonal, poleFactors } = smithMcMillan("[1/((s+1)^2*(s^2+2)), 0; 0, (s+1)*(2*s-1)/(s^2+2)]");
  const show = (factors) => factors.map(({ polynomial, power }) => `${polynomial}^${power}`);
  expect(diagonal.map((entry) => [show(entry.numFactors), show(entry.denFactors)])).toEqual([
    [[], ["1,1^2", "2,0,1^1"]],
    [["1,1^1", "-0.5,1^1"], ["2,0,1^1"]],
  ]);
  expect(smithMcMillan("(s - i)*(s - 1/3)*s").zeroFactors.map(({ polynomial }) => polynomial.length)).toEqual([
    2, 2, 2,
  ]);
  expect(show(poleFactors)).toEqual(["1,1^2", "2,0,1^2"]);
});

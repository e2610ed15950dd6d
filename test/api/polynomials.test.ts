// Polynomial matrices and second-order models.
import { describe, expect, it } from "vitest";
import { analyze, pmeigvals, pmkstruct, pmpoles, pmrank, pmzeros, summarize } from "../../src/index.js";
import { c, expectHonest, norm, plus, product, rowsOf, size, times } from "../support/numbers.js";
import { random, seeds, table } from "../support/random.js";

const text = (model) =>
  summarize(model)
    .sections.map(({ label, lines }) => `${label} ${lines.join("\n")}`)
    .join("\n");

describe.each(["exact", "guided", "float"])("in %s arithmetic", (arithmetic) => {
  it("finds the eigenvalues with a singular leading coefficient, and as many infinite ones as the grade asks for", () => {
    const P = "[s^2 + 3*s + 2, 1; 0, s + 3]";
    expect(pmeigvals(P, { arithmetic }).val.map(({ re }) => Math.round(re))).toEqual([-3, -2, -1, Infinity]);
    expect(pmeigvals(P, { arithmetic, grade: 3 }).info.id).toEqual([1, 2]);
  });

  it("finds the structure of a singular, rectangular one", () => {
    const P = "[s - 1, s^2 - s, 0; 2*s - 2, 2*s^2 - 2*s, 0]";
    expect(pmkstruct(P, { arithmetic })).toMatchObject({
      info: { rki: [0, 1], lki: [0], nf: 1, nrank: 1 },
      iz: [],
      ip: [2],
    });
    expect([pmrank(P, { arithmetic }), pmpoles(P, { arithmetic }).ip, pmzeros(P, { arithmetic }).val[0].re]).toEqual([
      1,
      [2],
      expect.closeTo(1, 12),
    ]);
  });
});

it.each(seeds(12))("gives honest values and vectors with the backward error that it states (seed %i)", (seed) => {
  const rng = random(seed);
  const [n, isComplex] = [rng.integer(2, 6), seed % 3 === 0];
  const coefficients = Array.from({ length: rng.integer(3, 4) }, () => {
    const exponent = rng.integer(-4, 4);
    const number = () => Number(`${rng.integer(-99, 99)}e${exponent}`);
    return table(n, n, () => (isComplex ? { re: number(), im: number() } : number()));
  });
  const { val, vectors, backwardErrors } = pmeigvals({ coefficients }, { arithmetic: "guided", vectors: true });
  expectHonest(
    val.map((z) => ({ ...z, multiplicity: 1 })),
    analyze({ coefficients }, { arithmetic: "exact" }).zeros,
    1e-9,
  );
  const matrices = coefficients.map(rowsOf);
  for (const [k, z] of val.entries()) {
    const P = table(n, n, (i, j) => matrices.reduceRight((value, a) => plus(times(value, z), a[i][j]), c(0)));
    const scale = matrices.reduceRight((value, a) => value * size(z) + norm(a), 0);
    const error =
      norm(
        product(
          P,
          vectors[k].map((x) => [x]),
        ),
      ) / scale;
    expect(error).toBeLessThan(1e-14);
    expect(backwardErrors[k]).toBeCloseTo(error, 14);
  }
});

it.each([
  [() => pmkstruct("[s^2, 1]", { grade: 1 }), /P2.*at least 2/],
  [() => pmeigvals({ coefficients: [[[1]], [[1, 2]]] }), /coefficients\[1\]/],
  [() => pmeigvals({ coefficients: [] }), /coefficients/],
  [() => pmeigvals("[s, 1/s]"), /R\[0\]\[1\].*has a pole/],
])("refuses bad input, and names the matrix (%#)", (call, message) => expect(call).toThrow(message));

describe("the summary", () => {
  it("gives a structure its frequencies and rigid-body modes", () => {
    expect(
      text({
        mass: [
          [1, 0],
          [0, 1],
        ],
        stiffness: [
          [2, -2],
          [-2, 2],
        ],
      }),
    ).toMatch(/1 rigid-body mode[\s\S]*0\.31831 Hz/);
  });

  it("gives a polynomial eigenvalues, and no phase", () => {
    const summary = text("[s^2 - s + 2, 1; 0, s^2 + 1]");
    expect(summary).toMatch(/4 finite eigenvalues/);
    expect(summary).not.toMatch(/phase|improper/);
  });

  it("says of a pair which modes are not controllable", () => {
    expect(
      text({
        A: [
          [-1, 1],
          [0, 2],
        ],
        B: [[1], [0]],
      }),
    ).toMatch(/not controllable, not stabilizable[\s\S]*1 uncontrollable mode\n +2/);
  });
});

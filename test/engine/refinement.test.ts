// Newton's method on simple roots, the estimates of dense ones, and the shortcut for polynomials.
import { describe, expect, it } from "vitest";
import { workload } from "../../bench/workloads.mjs";
import { analyze, modalTable, pmeigvals, pmkstruct, rmzeros } from "../../src/index.js";
import { expectHonest } from "../support/numbers.js";
import { random, seeds, table } from "../support/random.js";

const eye = (n) => table(n, n, (i, j) => Number(i === j));

/** The result of a call, and each phase that it went through, as often as it began it. */
function watched(work) {
  const phases = [];
  let last = "";
  const result = work((phase, share) => {
    if (share === 0 && `${phase} ${share}` !== last) phases.push(phase);
    last = `${phase} ${share}`;
  });
  return { result, phases };
}

describe("ill-conditioned simple roots", () => {
  /** Frank's matrix, whose small eigenvalues lose six digits to a Schur form at order 10. */
  const frank = (n) => table(n, n, (i, j) => (j >= i - 1 ? n - Math.max(i, j) : 0));

  it.each([
    ["a matrix", (n) => ({ M: frank(n), N: eye(n) })],
    ["a pencil", (n) => ({ M: frank(n), N: table(n, n, (i, j) => (i === j ? 1 + i / 8 : 0)) })],
    ["a complex matrix", (n) => ({ M: frank(n).map((row) => row.map((x) => ({ re: x, im: x / 2 }))), N: eye(n) })],
  ])("of %s get their digits from residuals alone", (_, make) => {
    const phases = new Set();
    const got = analyze(make(10), { arithmetic: "guided", onProgress: (phase) => phases.add(phase) });
    expectHonest(got.zeros, analyze(make(10), { arithmetic: "exact" }).zeros, 1e-12);
    expect(phases.has("last digits of the zeros")).toBe(false);
  });
});

it.each(seeds(4))("tells the zero at the origin from lightly damped ones beside it (seed %i)", (seed) => {
  const rng = random(seed);
  const [A, ports] = [table(8, 8, () => 0), table(8, 1, (i) => (i % 2 ? rng.signed() : 0))];
  for (let k = 0; k < 8; k += 2) {
    const frequency = (1 + k / 2) ** 2 * (1 + rng.uniform() / 7);
    [A[k][k + 1], A[k + 1][k], A[k + 1][k + 1]] = [1, -(frequency ** 2), -2e-7 * frequency];
  }
  const model = { A, B: ports, C: [ports.flat()] };
  expectHonest(analyze(model).zeros, analyze(model, { arithmetic: "exact" }).zeros, 1e-9);
});

it.each(["state-space", "descriptor", "transfer"])("the errors of a dense %s model are honest and small", (name) => {
  const model = workload(name, 64);
  const [got, truth] = ["guided", "exact"].map((arithmetic) => analyze(model, { arithmetic }));
  for (const roots of ["poles", "zeros"]) expectHonest(got[roots], truth[roots], 1e-8);
});

it("covers the error of a small pivot where the shadow happens to miss it", () => {
  const model = `A = [0.0466 0.0244 0.734 -9.88; 0.00704 -0.0646 0 -0.0649; 0 0 0.0347 0.215; -0.603 0 0 -3.36];
    B = [0.954 0; 0.902 -8.07; -1.91 5.13; 0 0]; C = [0.0706 -0.635 0 3.51; 0 2.18 0 0.503];
    E = [-0.804 0 0 0.563; 0 -0.0787 0 0; 0 0 -0.725 0; 0 0 0 -0.692]; dss(A, B, C, 0, E)`;
  expectHonest(analyze(model, { arithmetic: "guided" }).zeros, analyze(model).zeros, 1e-11);
});

it("takes one Schur form for the poles and their vectors", () => {
  const { phases } = watched((onProgress) => modalTable(workload("rounded", 80), { onProgress }));
  expect(phases).toContain("values of the poles");
  expect(phases).not.toContain("vectors of the modes");
});

describe("a polynomial matrix whose leading columns are independent", () => {
  it.each(seeds(12))("has the structure that the staircase finds in exact arithmetic (seed %i)", (seed) => {
    const rng = random(seed);
    const n = rng.integer(2, 5);
    const degrees = Array.from({ length: n }, () => rng.integer(0, 3));
    const N = table(n, n, (i, j) =>
      Array.from({ length: degrees[j] + 1 }, (_, k) => rng.integer(-4, 4) + (i === j && k === degrees[j] ? 30 : 0)),
    );
    const [exact, roots] = [rmzeros({ N }, { arithmetic: "exact" }), analyze({ N }, { arithmetic: "exact" })];
    for (const arithmetic of ["guided", "float"]) {
      const got = analyze({ N }, { arithmetic });
      expect([got.degree, got.infinitePoles, got.infiniteZeros]).toEqual([roots.degree, roots.infinitePoles, []]);
      expectHonest(got.zeros, roots.zeros, 1e-9);
      expect(rmzeros({ N }, { arithmetic }).info).toEqual(exact.info);
      const [own, truth] = [arithmetic, "exact"].map((each) => pmkstruct({ N }, { arithmetic: each }));
      expect([own.info, own.ip, own.iz]).toEqual([truth.info, truth.ip, truth.iz]);
    }
  });

  it("is not one whose leading matrix is singular but for rounding", () => {
    const [u, v] = [Math.cos(1), Math.sin(1)];
    const mass = table(2, 2, (i, j) => [u, v][i] * [u, v][j]);
    const { val } = pmeigvals({ coefficients: [table(2, 2, (i, j) => 2 + i - 3 * j), eye(2), mass] });
    expect(val.filter(({ re }) => Number.isFinite(re)).length).toBe(3);
  });
});

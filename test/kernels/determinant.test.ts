// The sparse determinant in double-double arithmetic.
import { expect, it } from "vitest";
import { Determinant } from "../../float/determinant.js";
import { minimumDegree } from "../../float/ordering.js";
import { scoped } from "../../kernels/runtime.js";
import { c, minus, plus, size, times } from "../support/numbers.js";
import { random, seeds, table } from "../support/random.js";

const ZERO = c(0);

function determinantAt(M, N, z, low = ZERO) {
  const terms = [M, N].flatMap((a, isLeading) =>
    a.flatMap((line, row) => line.flatMap((x, column) => (size(x) ? [{ row, column, isLeading, ...x }] : []))),
  );
  const list = (Type, key) => Type.from(terms, (term) => term[key]);
  const [re, im] = ["re", "im"].map((key) => list(Float64Array, key));
  const none = new Float64Array(terms.length);
  const pencil = {
    order: M.length,
    complex: 1,
    row: list(Int32Array, "row"),
    column: list(Int32Array, "column"),
    isLeading: list(Uint8Array, "isLeading"),
    re,
    im,
    doubt: none,
  };
  const value = scoped(() => new Determinant(pencil, { re: none, im: none }, minimumDegree(pencil).pivots).at(z, low));
  return times(value, c(2 ** value.exponent));
}

function byMinors(a) {
  if (a.length === 0) return c(1);
  const minor = (j) => byMinors(a.slice(1).map((row) => row.filter((_, k) => k !== j)));
  return a[0].reduce((total, x, j) => (j % 2 ? minus : plus)(total, times(x, minor(j))), ZERO);
}

it.each(seeds(20))("is that of the expansion by minors (seed %i)", (seed) => {
  const rng = random(seed);
  const n = rng.integer(1, 6);
  const [M, N] = [0, 1].map(() =>
    table(n, n, (i, j) => (i === j || rng.uniform() < 0.4 ? { re: rng.integer(1, 5), im: rng.integer(-3, 3) } : ZERO)),
  );
  const z = { re: rng.integer(-3, 3), im: rng.integer(-3, 3) };
  const wanted = byMinors(table(n, n, (i, j) => minus(M[i][j], times(z, N[i][j]))));
  expect(size(minus(determinantAt(M, N, z), wanted))).toBeLessThanOrEqual(1e-15 * size(wanted) + 1e-20);
});

it("sees a point that differs from a root past the last bit of a double", () => {
  const [M, N] = [
    [
      [2, 1],
      [1, 2],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  ].map((a) => a.map((row) => row.map(c)));
  // (1 − z)(3 − z) at z = 1 + 1e-20.
  expect(determinantAt(M, N, c(1), c(1e-20)).re / -2e-20).toBeCloseTo(1, 9);
});

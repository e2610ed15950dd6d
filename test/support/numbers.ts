// Plain complex arithmetic on arrays of rows, independent of the library.
import { expect } from "vitest";
import { table } from "./random.js";

export const c = (x) => (typeof x === "number" ? { re: x, im: 0 } : "re" in x ? { re: +x.re, im: +x.im } : c(+x));
export const plus = (a, b) => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a, b) => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
export const size = (a) => Math.hypot(a.re, a.im);

export const rowsOf = (matrix) => (matrix.to2DArray?.() ?? matrix).map((row) => row.map(c));
export const adjoint = (a) => table(a[0]?.length ?? 0, a.length, (i, j) => ({ re: a[j][i].re, im: -a[j][i].im }));
export const eye = (n) => table(n, n, (i, j) => c(+(i === j)));
export const norm = (a) => Math.hypot(...a.map((row) => Math.hypot(...row.map(size))));
export const gap = (a, b) => norm(a.map((row, i) => row.map((x, j) => minus(x, b[i][j]))));

export function product(...factors) {
  return factors.reduce((a, b) =>
    table(a.length, b[0]?.length ?? 0, (i, j) => a[i].reduce((total, x, k) => plus(total, times(x, b[k][j])), c(0))),
  );
}

/** Every wanted value has its own partner within `allowed(value)`. */
export function expectSameValues(got, wanted, allowed) {
  expect(got.length).toBe(wanted.length);
  const free = [...got];
  for (const z of wanted) {
    const distances = free.map((x) => size(minus(x, c(z))));
    const nearest = Math.min(...distances);
    expect(nearest).toBeLessThanOrEqual(allowed(z));
    free.splice(distances.indexOf(nearest), 1);
  }
}

export const repeated = (roots) => roots.flatMap((root) => Array(root.multiplicity).fill(root));

/** Each root lies within its error of a true one of its own, and that error is at most this `share` of its modulus. */
export function expectHonest(got, truth, share) {
  const free = repeated(truth).map(c);
  expect(repeated(got).length).toBe(free.length);
  for (const root of repeated(got).sort((a, b) => a.error - b.error)) {
    const distances = free.map((z) => size(minus(z, root)));
    const nearest = Math.min(...distances);
    // The truth has been rounded to doubles.
    expect(nearest).toBeLessThanOrEqual((root.error ?? 0) + Number.EPSILON * size(root));
    if (size(root) > 0) expect(root.error ?? 0).toBeLessThanOrEqual(share ** (1 / root.multiplicity) * size(root));
    free.splice(distances.indexOf(nearest), 1);
  }
}

import { EigenvalueDecomposition, inverse, Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { eigenvalues } from "../../float/eigenvalues.js";
import { NoConvergence } from "../../float/errors.js";
import { Qr } from "../../float/qr.js";
import { RowCompression } from "../../float/reveal.js";
import { adjoint, c, expectSameValues, eye, gap, norm, product, size, times } from "../support/numbers.js";
import { random, table } from "../support/random.js";
import { fromDense, randomRows, toDense } from "./dense.js";

const real = (rows) => new Matrix(rows.map((row) => row.map((x) => x.re)));

/** [Re −Im; Im Re] has each singular value twice. */
function singularValuesByPeer(a) {
  const [m, n] = [a.length, a[0].length];
  const embedded = table(2 * m, 2 * n, (i, j) =>
    i < m === j < n ? a[i % m][j % n].re : (i < m ? -1 : 1) * a[i % m][j % n].im,
  );
  return new SingularValueDecomposition(embedded, { autoTranspose: true }).diagonal.filter((_, k) => k % 2 === 0);
}

function eigenvaluesByPeer(matrix) {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((re, k) => ({ re, im: imaginaryEigenvalues[k] }));
}

function unitary(rng, n, complex) {
  const q = toDense(eye(n), complex);
  new Qr(toDense(randomRows(rng, n, n, complex), complex), false).reflections(n).apply(q);
  return fromDense(q);
}

describe.each([false, true])("decompositions, complex %s", (complex) => {
  it.each([
    [1, 1],
    [6, 1],
    [1, 5],
    [7, 4],
    [4, 9],
    [45, 40],
    [30, 50],
  ])("singular values of %s × %s agree with ml-matrix", (m, n) => {
    const a = randomRows(random(m + n), m, n, complex);
    const wanted = singularValuesByPeer(a);
    for (const scale of [1, 1e300, 1e-300]) {
      const scaled = toDense(
        a.map((row) => row.map((x) => times(x, c(scale)))),
        complex,
      );
      new RowCompression(scaled).singularValues().forEach((value, k) => {
        expect(value / scale / wanted[k]).toBeCloseTo(1, 9);
      });
    }
  });

  it.each(["byPivots", "bySingularValues"])("%s compresses a planted rank with a unitary Q", (method) => {
    for (const [m, n, rank] of [
      [5, 3, 2],
      [3, 8, 1],
      [50, 45, 37],
    ]) {
      const rng = random(m);
      const a = product(randomRows(rng, m, rank, complex), randomRows(rng, rank, n, complex));
      const transform = new RowCompression(toDense(a, complex))[method](rank);
      const [q, back] = [toDense(eye(m), complex), toDense(eye(m), complex)];
      transform.apply(q);
      transform.applyInverse(back);
      expect(gap(product(fromDense(q), adjoint(fromDense(q))), eye(m))).toBeLessThan(1e-13);
      expect(gap(fromDense(back), adjoint(fromDense(q)))).toBeLessThan(1e-13);
      expect(norm(product(fromDense(q), a).slice(rank))).toBeLessThan(1e-14 * norm(a));
    }
  });

  it("finds the gap in Kahan's matrix, which pivoting misses", () => {
    const n = 40;
    const phase = (k) => (complex ? { re: Math.cos(k), im: Math.sin(k) } : c(1));
    const entry = (i, j) => 0.8 ** i * (i === j ? 1 : j > i ? -0.6 : 0) * (1 - 1e-8 * j);
    const a = table(n, n, (i, j) => times(phase(i * i + j), c(entry(i, j))));
    const compression = new RowCompression(toDense(a, complex));
    const [smallest, transform] = [compression.singularValues()[n - 1], compression.bySingularValues(n - 1)];
    const [reduced, back] = [toDense(a, complex), toDense(eye(n), complex)];
    transform.apply(reduced);
    transform.applyInverse(back);
    expect(compression.pivotSizes()[n - 1]).toBeGreaterThan(1e6 * smallest);
    expect(norm(fromDense(reduced).slice(n - 1)) / smallest).toBeCloseTo(1, 2);
    expect(gap(product(fromDense(back), fromDense(reduced)), a)).toBeLessThan(1e-13);
  });

  it.each([1, 2, 3, 10, 45])("QZ finds planted eigenvalues of order %s although E is nearly singular", (n) => {
    const rng = random(n);
    const wanted = Array.from({ length: n }, (_, k) => ({ re: k - n / 3, im: complex ? rng.signed() : 0 }));
    const weight = (k) => (k === 0 && n > 1 ? 1e-6 : 1);
    const [Q, Z] = [unitary(rng, n, complex), unitary(rng, n, complex)];
    const hide = (entry) =>
      toDense(
        product(
          Q,
          table(n, n, (i, j) => (i === j ? entry(i) : c(0))),
          Z,
        ),
        complex,
      );
    const found = eigenvalues(
      hide((k) => times(wanted[k], c(weight(k)))),
      hide((k) => c(weight(k))),
    );
    expectSameValues(found, wanted, (z) => (z === wanted[0] ? 1e-7 : 1e-12));
  });

  it.each([3, 4, 7, 20])("converges on the cyclic shift of order %s, where natural shifts stall", (n) => {
    const shift = table(n, n, (i, j) => c(+(i === (j + 1) % n)));
    const wanted = Array.from({ length: n }, (_, k) => ({
      re: Math.cos((2 * Math.PI * k) / n),
      im: Math.sin((2 * Math.PI * k) / n),
    }));
    expectSameValues(eigenvalues(toDense(shift, complex), null), wanted, () => 1e-13);
    const weights = table(n, n, (i, j) => c(i === j ? 1e4 ** (i % 2) : 0));
    expectSameValues(
      eigenvalues(toDense(product(weights, shift), complex), toDense(weights, complex)),
      wanted,
      () => 1e-10,
    );
  });

  it("gives up on NaN instead of hanging", () => {
    const a = randomRows(random(1), 6, 6, complex);
    a[3][2] = c(Number.NaN);
    expect(() => eigenvalues(toDense(a, complex), null)).toThrow(NoConvergence);
  });
});

describe("real eigenvalues against ml-matrix", () => {
  it.each([1, 2, 3, 8, 31, 90, 260])("order %s, at three scales, in exact conjugate pairs", (n) => {
    const a = randomRows(random(n), n, n, false);
    const wanted = eigenvaluesByPeer(real(a));
    for (const scale of [1, 1e300, 1e-300]) {
      const found = eigenvalues(
        toDense(
          a.map((row) => row.map((x) => c(x.re * scale))),
          false,
        ),
        null,
      );
      expectSameValues(
        found.map((z) => times(z, c(1 / scale))),
        wanted,
        () => 1e-11,
      );
      expectSameValues(
        found,
        found.map(({ re, im }) => ({ re, im: -im })),
        () => 0,
      );
    }
  });

  it.each([2, 3, 5, 12, 60])("a pencil of order %s with a graded E", (n) => {
    const rng = random(n);
    const a = randomRows(rng, n, n, false);
    const e = randomRows(rng, n, n, false).map((row, i) => row.map((x) => c(i === 0 ? 1e-5 * x.re : x.re)));
    const reciprocals = eigenvalues(toDense(a, false), toDense(e, false)).map((z) =>
      times({ re: z.re, im: -z.im }, c(size(z) ** -2)),
    );
    expectSameValues(
      reciprocals,
      eigenvaluesByPeer(inverse(real(a)).mmul(real(e))),
      (z) => 1e-10 * Math.max(1, size(z)),
    );
  });
});

import { describe, expect, it } from "vitest";
import { copyOf } from "../../float/batch.js";
import { norm } from "../../float/scale.js";
import { Schur, stacked } from "../../float/schur.js";
import { addProduct, adjoint, clone, Dense, widened } from "../../kernels/dense.js";
import { scoped } from "../../kernels/runtime.js";
import { random } from "../support/random.js";

function filled(rng, complex, n) {
  const a = Dense.zeros(complex, n, n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) a.set(i, j, rng.signed() / n, rng.signed() / n);
  return a;
}

function times(a, b) {
  const c = Dense.zeros(1, a.rows, b.columns);
  addProduct(c, a, b, 1);
  return c;
}

function residualOf(A, E, z, x) {
  const [residual, shift] = [times(A, x), Dense.zeros(1, 1, 1)];
  shift.set(0, 0, z.re, z.im);
  addProduct(residual, E ? times(E, x) : clone(x), shift, -1);
  return norm(residual) / norm(x) / (1 + Math.hypot(z.re, z.im));
}

/** ‖(A − zE)·Z·x‖ for each right vector x of the form, and the same in the form itself for each left one. */
function worstResidual(A, E, schur) {
  const [a, e, Z, T] = [widened(A), E && widened(E), widened(schur.Z), widened(schur.A)];
  const column = (X, j) => copyOf(X.block(0, X.rows, j, j + 1), 1);
  const worst = schur.measure((batch) => {
    const { right, left } = schur.vectors(batch);
    return batch.map((k, j) =>
      Math.max(
        residualOf(a, e, schur.values[k], times(Z.block(0, Z.rows, 0, right.rows), column(right, j))),
        residualOf(T.transpose(), schur.E?.transpose(), schur.values[k], column(left, j)),
      ),
    );
  });
  return Math.max(...worst);
}

describe.each([
  ["real matrices", 0, false],
  ["complex matrices", 1, false],
  ["real pencils", 0, true],
  ["complex pencils", 1, true],
])("the Schur form of %s", (_, complex, pencil) => {
  it.each([1, 2, 3, 7, 40, 170])("gives eigenvectors at order %i, before and after reordering", (n) => {
    scoped(() => {
      const rng = random(n);
      const [A, E] = [filled(rng, complex, n), pencil ? filled(rng, complex, n) : null];
      const given = Schur.of({ A, E, exponent: 0 }, true);
      expect(worstResidual(A, E, given)).toBeLessThan(1e-13);
      const schur = given.triangular();
      expect(worstResidual(A, E, schur)).toBeLessThan(1e-13);
      const chosen = schur.values.flatMap((_, k) => (k % 3 === 1 ? [k] : []));
      const wanted = chosen.map((k) => schur.values[k]);
      schur.moveToTop(chosen);
      expect(schur.values.slice(0, chosen.length)).toEqual(wanted);
      expect(worstResidual(A, E, schur)).toBeLessThan(1e-13);
    });
  });
});

it("gives the condition number of a triangular matrix's eigenvalues", () => {
  const A = Dense.zeros(0, 2, 2);
  A.set(0, 1, 3);
  A.set(1, 1, 4);
  for (const { condition } of Schur.of({ A, E: null, exponent: 0 }, false).conditioning()) expect(condition).toBe(1.25);
});

it("gives how strongly the inputs and outputs reach each mode", () => {
  const [A, B, C] = [Dense.zeros(1, 2, 2), Dense.zeros(1, 2, 1), Dense.zeros(1, 1, 2)];
  // The eigenvalue 0 has the vectors x = (4, −3i) and y = (1, 0); the eigenvalue 4 has x = (0, 1) and y = (3i, 4).
  A.set(1, 0, 0, 3);
  A.set(1, 1, 4);
  B.set(0, 0, 0, 4);
  B.set(1, 0, 3);
  C.set(0, 0, 5);
  const schur = Schur.of({ A, E: null, exponent: 0 }, stacked([C, adjoint(B)]));
  const found = schur
    .conditioning([1])
    .map(({ images, leftImage }, k) => [schur.values[k].re, images[0], leftImage].map((x) => +x.toFixed(12)));
  expect(found.sort()).toEqual([
    [0, 4, 4],
    [4, 0, 0],
  ]);
});

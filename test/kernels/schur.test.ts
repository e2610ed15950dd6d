import { describe, expect, it } from "vitest";
import { norm } from "../../float/scale.js";
import { portsOf, Schur } from "../../float/schur.js";
import { addProduct, clone, Dense, widened } from "../../kernels/dense.js";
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

/** ‖(A − zE)·Z·x‖ for each eigenvector x of the form, relative to the sizes involved. */
function worstResidual(A, E, schur) {
  const n = A.rows;
  const [a, e] = [widened(A), E && widened(E)];
  return Math.max(
    ...schur.values.map((z, k) =>
      scoped(() => {
        const x = times(schur.Z.block(0, n, 0, k + 1), schur.vectors([k])[0]);
        const [residual, shift] = [times(a, x), Dense.zeros(1, 1, 1)];
        shift.set(0, 0, z.re, z.im);
        addProduct(residual, e ? times(e, x) : clone(x), shift, -1);
        return norm(residual) / norm(x) / (1 + Math.hypot(z.re, z.im));
      }),
    ),
  );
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
      const schur = new Schur({ A, E, exponent: 0 }, true);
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
  for (const { condition } of new Schur({ A, E: null, exponent: 0 }, false).conditioning())
    expect(condition).toBe(1.25);
});

it("gives how strongly the inputs and outputs reach each mode", () => {
  const [A, B, C] = [Dense.zeros(1, 2, 2), Dense.zeros(1, 2, 1), Dense.zeros(1, 1, 2)];
  // The eigenvalue 0 has the vectors x = (4, −3i) and y = (1, 0); the eigenvalue 4 has x = (0, 1) and y = (3i, 4).
  A.set(1, 0, 0, 3);
  A.set(1, 1, 4);
  B.set(0, 0, 0, 4);
  B.set(1, 0, 3);
  C.set(0, 0, 5);
  const schur = new Schur({ A, E: null, exponent: 0 }, portsOf(B, C));
  const found = schur
    .conditioning(1)
    .map(({ observed, controlled }, k) => [schur.values[k].re, observed, controlled].map((x) => +x.toFixed(12)));
  expect(found.sort()).toEqual([
    [0, 4, 4],
    [4, 0, 0],
  ]);
});

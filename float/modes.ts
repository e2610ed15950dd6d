import { addProduct, adjoint, clone, copy, Dense, partOf, product, widened } from "../kernels/dense.js";
import { times } from "./batch.js";
import type { Complex } from "./complex.js";
import { type Progress, prepare, restored } from "./eigenvalues.js";
import { rightVectors } from "./eigenvectors.js";
import { Qr } from "./qr.js";
import type { Unitary } from "./reveal.js";
import { lengthsOf, Schur } from "./schur.js";

/** The first `count` rows of X go to its end. */
function cycleRows(x: Dense, count: number): void {
  const old = clone(x);
  copy(old.block(count, x.rows, 0, x.columns), x.block(0, x.rows - count, 0, x.columns));
  copy(old.block(0, count, 0, x.columns), x.block(x.rows - count, x.rows, 0, x.columns));
}

/** The modes of A − λE, each with how strongly B reaches it: ‖y·B‖ for its left eigenvector y of norm 1. O(n³). */
export class Modes {
  readonly values: readonly Complex[];
  readonly couplings: readonly number[];
  private readonly schur: Schur;
  private readonly complex: 0 | 1;

  constructor(A: Dense, E: Dense | null, B: Dense, progress: Progress) {
    // Balancing would change what a vector's norm is. Left eigenvectors are the right ones of the transpose.
    const problem = prepare({ A: A.transpose(), E: E?.transpose() ?? null, exponent: 0 }, false);
    const schur = Schur.of(problem, true, progress);
    const inputs = product(schur.A.complex ? widened(B.transpose()) : B.transpose(), schur.Z as Dense);
    this.schur = schur;
    this.complex = A.complex;
    this.values = schur.values.map((z) => restored(z, problem.exponent));
    this.couplings = schur.measure((positions) => {
      const X = rightVectors(schur, positions);
      const lengths = lengthsOf(X);
      return lengthsOf(times(inputs, X)).map((seen, j) => seen / lengths[j]);
    });
  }

  /**
   * Orthonormal columns, real for real data, whose adjoints span the left subspace of these modes. They come from the
   * reordered Schur form, since the eigenvectors of a Jordan block are all but parallel. With `near`, they are the
   * columns of that subspace that lie nearest to those. Call it once.
   */
  subspace(positions: readonly number[], near?: Dense): Dense {
    const [schur, { complex }] = [this.schur.triangular(), this];
    const [n, count] = [schur.values.length, positions.length];
    schur.moveToTop(positions);
    const Z = (schur.Z as Dense).block(0, n, 0, count);
    const projected = near ? Dense.zeros(1, n, count) : adjoint(Z.transpose());
    if (near) {
      const weights = Dense.zeros(1, count, count);
      addProduct(weights, Z.transpose(), widened(near), 1);
      addProduct(projected, Z, weights, 1, -1);
    }
    if (complex) return projected;
    // The subspace of real data is its own conjugate, so the real and imaginary parts span it too.
    const parts = Dense.zeros(0, n, 2 * count);
    for (const k of [0, 1] as const) copy(partOf(projected, k), parts.block(0, n, k * count, (k + 1) * count));
    if (near) return parts.block(0, n, 0, count);
    const Q = Dense.identity(0, n);
    new Qr(parts, true).reflections(count).applyInverse(Q);
    return Q.block(0, n, 0, count);
  }
}

/** A unitary Q whose last rows span the adjoints of these columns. */
export function toLastRows(basis: Dense): Unitary {
  const count = basis.columns;
  const reflections = new Qr(basis, false).reflections(count);
  return {
    apply(x) {
      reflections.apply(x);
      cycleRows(x, count);
    },
    applyInverse(x) {
      reflections.applyInverse(x);
      cycleRows(x.transpose(), count);
    },
  };
}

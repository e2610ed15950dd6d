// The left and right invariant subspaces of a regular pencil, in the coordinates in which it was given.
import { addProduct, clone, copy, Dense, widened } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { heap, scoped } from "../kernels/runtime.js";
import { balanceMatrixInPlace } from "./balance.js";
import { type Complex, div, modulus } from "./complex.js";
import { type Progress, restored } from "./eigenvalues.js";
import { eigenvectors } from "./eigenvectors.js";
import { NoConvergence } from "./errors.js";
import { norm, normalizeInPlace, scaleInPlace } from "./scale.js";
import { entryOf, Schur } from "./schur.js";
import { byRows, combination, hasIdentityLeading, type SparsePencil } from "./sparse.js";

/** Near 1, and unrelated to any model's numbers. */
const SHIFTS = [0.7390851, -1.3247179, 2.685452];

/** M·right = N·right·S and leftᵀ·M = S′·leftᵀ·N, for square S and S′ with the same eigenvalues. */
export interface Bases {
  readonly right: Dense;
  readonly left: Dense;
  /**
   * For each eigenvalue, or for all together, the error that a first-order correction leaves. It is of the second order in
   * the Schur form's own error, and covers what no residual shows: vectors whose small entries are all wrong.
   */
  readonly remainders: readonly number[];
}

/** With T = M − σN and the columns of N that are not zero: T⁻¹·N, and those columns of T⁻ᵀ. */
interface Inverted {
  readonly shift: number;
  readonly columns: readonly number[];
  readonly right: Dense;
  readonly left: Dense;
}

function copyRows(from: Dense, to: Dense, pairs: readonly (readonly [from: number, to: number])[]): void {
  for (const [i, j] of pairs) copy(from.block(i, i + 1, 0, from.columns), to.block(j, j + 1, 0, to.columns));
}

function invertShifted(pencil: SparsePencil, size: number): Inverted {
  const { order, complex, column, isLeading } = pencil;
  const columns = [...new Set(column.filter((_, k) => isLeading[k]))].sort((a, b) => a - b);
  const [right, left] = [0, 1].map(() => Dense.zeros(complex, order, columns.length));
  const isSolved = (shift: number): boolean => {
    const T = combination(pencil, 1, -shift);
    const [lu, transposed] = [new Lu(T), new Lu(T.transpose())];
    if (Math.min(lu.rank, transposed.rank) < order) return false;
    const pairs = columns.map((j, k) => [j, k] as const);
    copyRows(combination(pencil, 0, 1).transpose(), right.transpose(), pairs);
    copyRows(Dense.identity(complex, order), left.transpose(), pairs);
    lu.solve(right);
    transposed.solve(left);
    return Number.isFinite(norm(right) + norm(left));
  };
  const shift = SHIFTS.map((factor) => factor * size).find((value) => scoped(() => isSolved(value)));
  if (shift === undefined) throw new NoConvergence("the pencil is singular in floating point wherever it was tried");
  return { shift, columns, right, left };
}

/**
 * V and an upper triangular S with T·V = V·S, for the eigenvalues at these ascending positions of a triangular T.
 * V is the identity in their rows, so it stays a good basis where their eigenvectors are all but parallel. O(k·n²).
 */
function jointBasis(T: Dense, positions: readonly number[]): { V: Dense; S: Dense } {
  const [V, S] = [Dense.zeros(1, T.rows, positions.length), Dense.zeros(1, positions.length, positions.length)];
  const member = new Map(positions.map((position, l) => [position, l]));
  const { doubles } = heap;
  /** The first `count` entries of column j of V gain a multiple of a column of A. */
  const gain = (j: number, A: Dense, column: number, count: number, re: number, im: number): void => {
    for (let i = 0, to = V.at(0, j) >>> 3, from = A.at(0, column) >>> 3; i < count; i++, to += 2, from += 2) {
      doubles[to] += re * doubles[from] - im * doubles[from + 1];
      doubles[to + 1] += re * doubles[from + 1] + im * doubles[from];
    }
  };
  positions.forEach((position, j) => {
    const own = entryOf(T, position, position);
    gain(j, T, position, position, 1, 0);
    V.set(position, j, 1);
    S.set(j, j, own.re, own.im);
    for (let i = position - 1; i >= 0; i--) {
      const [sum, l] = [entryOf(V, i, j), member.get(i)];
      if (l === undefined) {
        const gap = { re: own.re - T.re(i, i), im: own.im - T.im(i, i) };
        const { re, im } = div(sum, modulus(gap) > 0 ? gap : { re: Number.EPSILON, im: 0 });
        V.set(i, j, re, im);
        gain(j, T, i, i, re, im);
      } else {
        S.set(l, j, sum.re, sum.im);
        V.set(i, j, 0, 0);
        gain(j, V, l, i, -sum.re, -sum.im);
      }
    }
  });
  return { V, S };
}

/**
 * One Schur form of the least transformed matrix that has the pencil's eigenvalues: M itself if N = I, and otherwise
 * (M − σN)⁻¹·N, whose eigenvalues are 1/(λ − σ). Elimination keeps the grading of the data, and infinite eigenvalues
 * become zeros. The pencil should be balanced. O(n³), and O(n²) for each vector.
 */
export class InvariantSubspaces {
  /** By position in the Schur form. Infinite eigenvalues show as huge ones. */
  readonly values: readonly Complex[];
  /** σ, or null if M itself was taken. */
  readonly shift: number | null;
  private readonly order: number;
  private readonly noise: number;
  private readonly inverted: Inverted | null;
  /** The triangle, and its mirror image, whose right subspaces are the left ones in reverse order. */
  private readonly triangles: readonly [Dense, Dense];
  /** From the coordinates of each triangle to those of the pencil. */
  private readonly right: Dense;
  private readonly left: Dense;

  /** With a `size` for σ, the pencil is inverted whatever its N. A balanced one has its roots about 1. */
  constructor(pencil: SparsePencil, progress: Progress, size?: number) {
    const inverted = !size && hasIdentityLeading(pencil) ? null : invertShifted(pencil, size ?? 1);
    const n = inverted?.columns.length ?? pencil.order;
    const K = inverted ? Dense.zeros(pencil.complex, n, n) : combination(pencil, 1, 0);
    if (inverted)
      copyRows(
        inverted.right,
        K,
        inverted.columns.map((i, k) => [i, k] as const),
      );
    const { rows: balancing } = balanceMatrixInPlace(K);
    const exponent = normalizeInPlace(K);
    const schur = new Schur({ A: K, E: null, exponent }, true, progress);
    const [T, Z] = [schur.A, schur.Z as Dense];
    scaleInPlace(T, exponent);
    const tiny = { re: Number.EPSILON ** 2, im: 0 };
    this.values = schur.values.map((value, k) => {
      const z = restored(value, exponent);
      const own = inverted && modulus(z) === 0 ? tiny : z;
      T.set(k, k, own.re, own.im);
      const reciprocal = inverted && div({ re: 1, im: 0 }, own);
      return reciprocal ? { re: reciprocal.re + inverted.shift, im: reciprocal.im + 0 } : z;
    });
    const dual = Dense.zeros(1, n, n);
    for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) dual.set(i, n - 1 - j, Z.re(i, j), -Z.im(i, j));
    balancing.forEach((power, i) => {
      scaleInPlace(Z.block(i, i + 1, 0, n), -power);
      scaleInPlace(dual.block(i, i + 1, 0, n), power);
    });
    this.noise = restored({ re: Number.EPSILON, im: 0 }, exponent).re;
    this.shift = inverted?.shift ?? null;
    this.order = pencil.order;
    this.inverted = inverted && { ...inverted, right: widened(inverted.right), left: widened(inverted.left) };
    this.triangles = [T, clone(T.transpose().reverse())];
    [this.right, this.left] = [Z, dual];
  }

  /** The eigenvectors of the eigenvalues at these positions, side by side. */
  separately(positions: readonly number[]): Bases {
    const [T, mirror] = this.triangles;
    const values = positions.map((k) => entryOf(T, k, k));
    const S = Dense.zeros(1, values.length, values.length);
    for (const [k, { re, im }] of values.entries()) S.set(k, k, re, im);
    const mirrored = positions.map((k) => T.rows - 1 - k);
    const [V, W] = [eigenvectors(T, null, positions, values), eigenvectors(mirror, null, mirrored, values)];
    const length = (X: Dense, i: number, j: number): number => norm(X.block(0, i + 1, j, j + 1)) / X.re(i, j);
    const remainders = values.map((z, j) => this.remainder(z, length(V, positions[j], j) * length(W, mirrored[j], j)));
    return { ...this.restored(V, S, W), remainders };
  }

  /** Bases of the subspaces that these eigenvalues have together. */
  jointly(positions: readonly number[]): Bases {
    const [T, mirror] = this.triangles;
    const ascending = positions.toSorted((a, b) => a - b);
    const { V, S } = jointBasis(T, ascending);
    const W = jointBasis(mirror, ascending.map((k) => T.rows - 1 - k).reverse()).V;
    const remainder = this.remainder(entryOf(S, 0, 0), (norm(V) * norm(W)) / positions.length);
    return { ...this.restored(V, S, W), remainders: [remainder] };
  }

  /** For an eigenvalue z of the triangle, and as a distance in λ. */
  private remainder(z: Complex, condition: number): number {
    const [error, size] = [this.noise * condition, modulus(z)];
    const second = error * Math.min(1, error / size);
    return this.inverted ? second / size / size : second;
  }

  /** From T·V = V·S, and the same subspace W of the mirror image. Rows that V and W lack are zero. */
  private restored(V: Dense, S: Dense, W: Dense): Omit<Bases, "remainders"> {
    const product = (A: Dense, X: Dense): Dense => {
      const result = byRows(1, A.rows, X.columns);
      addProduct(result, A.block(0, A.rows, 0, X.rows), X, 1);
      return result;
    };
    const [right, left] = [product(this.right, V), product(this.left, W)];
    const { inverted } = this;
    if (!inverted) return { right, left };
    // The equations give the variables that λ does not enter.
    if (right.rows === this.order) return { right, left: product(inverted.left, left) };
    const whole = product(inverted.right, right);
    new Lu(S.transpose()).solve(whole.transpose());
    copyRows(
      right,
      whole,
      inverted.columns.map((i, k) => [k, i] as const),
    );
    return { right: whole, left: product(inverted.left, left) };
  }
}

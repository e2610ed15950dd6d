import { copy, Dense, product, widened } from "../kernels/dense.js";
import { heap, scoped } from "../kernels/runtime.js";
import { batchesOf, times } from "./batch.js";
import { add, type Complex, hypot, modulus, mul, sub } from "./complex.js";
import { type Eigenproblem, type Iterated, iterate, type Progress } from "./eigenvalues.js";
import { blockAt, type Form, leftVectors, rightVectors } from "./eigenvectors.js";
import { Givens } from "./givens.js";

export function entryOf(a: Dense, i: number, j: number): Complex {
  return { re: a.re(i, j), im: a.im(i, j) };
}

/** The rows of several matrices, one below the other. */
export function stacked(parts: readonly Dense[]): Dense {
  const [{ complex, columns }, height] = [parts[0], parts.reduce((total, { rows }) => total + rows, 0)];
  const result = Dense.zeros(complex, height, columns);
  let top = 0;
  for (const part of parts) {
    copy(part, result.block(top, top + part.rows, 0, columns));
    top += part.rows;
  }
  return result;
}

/** The norm of each column of vectors that are stored by rows. Their squares must be in range. */
export function lengthsOf(X: Dense): number[] {
  const [squares, { doubles }] = [new Float64Array(X.columns << X.complex), heap];
  for (let i = 0; i < X.rows; i++)
    for (let k = 0, at = X.at(i, 0) >>> 3; k < squares.length; k++, at++) squares[k] += doubles[at] * doubles[at];
  return Array.from({ length: X.columns }, (_, j) =>
    Math.sqrt(X.complex ? squares[2 * j] + squares[2 * j + 1] : squares[j]),
  );
}

/** What the vectors x and y of an eigenvalue z, both of norm 1, say of it. */
export interface Conditioning {
  /** 1/|yᴴEx|: to first order z moves by at most that times ‖δA − z·δE‖. */
  readonly condition: number;
  /** ‖P·x‖ for each of some matrices P. */
  readonly images: readonly number[];
  /** ‖Q·y‖ for one more. */
  readonly leftImage: number;
}

/** Right and left eigenvectors of a form, with their norms and the condition numbers that they give. */
export interface Vectors {
  readonly right: Dense;
  readonly left: Dense;
  readonly lengths: readonly [right: number[], left: number[]];
  readonly conditions: number[];
}

/**
 * The Schur form Qᴴ·(A − λE)·Z, with Q and Z unitary, and Q = Z where E is the identity. That of a real matrix is real,
 * with 2×2 blocks, and any other is complex and triangular. O(n²) for each vector or each eigenvalue that is moved.
 */
export class Schur implements Form {
  /** In the order of the diagonal, and without the problem's exponent. */
  readonly values: Complex[];
  readonly A: Dense;
  readonly E: Dense | null;
  /** Z itself, or the given rows times Z, or null. */
  readonly Z: Dense | null;
  private readonly isReal: boolean;

  /** `isReal` is about the data. */
  constructor({ values, A, E, Z }: Iterated, isReal: boolean) {
    [this.values, this.A, this.E, this.Z, this.isReal] = [values, A, E, Z, isReal];
  }

  /** O(n³). */
  static of(problem: Eigenproblem, vectors: boolean | Dense, progress: Progress = () => {}): Schur {
    const schur = new Schur(iterate(problem, "form", progress, vectors), !problem.A.complex);
    if (problem.A.complex) schur.splitBlocks();
    return problem.E ? schur.triangular() : schur;
  }

  /** The same form, complex and triangular. It is a copy unless this one is so. */
  triangular(): Schur {
    const { values, A, E, Z } = this;
    if (A.complex) return this;
    const result = new Schur({ values: [...values], A: widened(A), E: E && widened(E), Z: Z && widened(Z) }, true);
    result.splitBlocks();
    return result;
  }

  /** The same form with these rows times its Z in the place of Z. */
  following(rows: Dense): Schur {
    return new Schur({ ...this, Z: product(rows, this.Z as Dense) }, this.isReal);
  }

  private splitBlocks(): void {
    const { A, values } = this;
    for (let k = 0; k + 1 < A.rows; k++) if (modulus(entryOf(A, k + 1, k)) > 0) this.putFirst(k, values[k]);
  }

  /** Makes the 2×2 block at k triangular, with its eigenvalue z first. */
  private putFirst(k: number, z: Complex): void {
    const { A, E, Z } = this;
    const n = A.rows;
    const leading = (i: number, j: number): Complex => (E ? entryOf(E, i, j) : { re: Number(i === j), im: 0 });
    const rows = [k, k + 1].map((i) => [k, k + 1].map((j) => sub(entryOf(A, i, j), mul(z, leading(i, j)))));
    const [upper, lower] = rows.map(([x, y]) => hypot(modulus(x), modulus(y)));
    // The block is singular at z. Clearing the first entry of its larger row puts the eigenvector first.
    const [first, second] = rows[upper >= lower ? 0 : 1];
    const across = new Givens(second.re, second.im, first.re, first.im);
    for (const X of [A, E]) if (X) across.apply(X.transpose(), k + 1, k, 0, k + 2);
    if (Z) across.apply(Z.transpose(), k + 1, k, 0, Z.rows);
    const guide = E && modulus(z) <= 1 ? E : A;
    const [f, g] = [entryOf(guide, k, k), entryOf(guide, k + 1, k)];
    if (E) for (const X of [A, E]) new Givens(f.re, f.im, g.re, g.im).apply(X, k, k + 1, k, n);
    else new Givens(second.re, -second.im, first.re, -first.im).apply(A, k + 1, k, k, n);
    for (const X of [A, E]) X?.set(k + 1, k, 0, 0);
  }

  /** Moves these eigenvalues of a `triangular` form up to `top`, in their order. From 0, the first columns of Z then span their subspace. */
  moveToTop(positions: readonly number[], top = 0): void {
    const { values } = this;
    positions
      .toSorted((a, b) => a - b)
      .forEach((position, target) => {
        for (let k = position - 1; k >= top + target; k--) {
          this.putFirst(k, values[k + 1]);
          [values[k], values[k + 1]] = [values[k + 1], values[k]];
        }
      });
  }

  vectors(positions: readonly number[]): Vectors {
    const [right, left] = [rightVectors(this, positions), leftVectors(this, positions)];
    const lengths = [lengthsOf(right), lengthsOf(left)] as const;
    const conditions = positions.map((k, j) => {
      // The two vectors meet only in their own block.
      let [[i, to], meeting] = [blockAt(this.A, k), { re: 0, im: 0 }];
      for (; i < to; i++) meeting = add(meeting, mul(entryOf(left, i, j), entryOf(right, i, j)));
      return (lengths[0][j] * lengths[1][j]) / modulus(meeting) / (this.E ? modulus(entryOf(this.E, k, k)) : 1);
    });
    return { right, left, lengths, conditions };
  }

  /**
   * A figure for the eigenvalue at each of these ascending positions, asked for in batches of real or of complex ones.
   * The second of a conjugate pair of real data takes the `mirrored` figure of the first.
   */
  measure<X>(
    figures: (batch: readonly number[]) => X[],
    positions: readonly number[] = this.values.map((_, k) => k),
    mirrored: (figure: X) => X = (figure) => figure,
  ): X[] {
    const { values, isReal } = this;
    const isSecond = (k: number, at: number): boolean =>
      isReal &&
      positions[at - 1] === k - 1 &&
      values[k].im > 0 &&
      values[k - 1].re === values[k].re &&
      values[k - 1].im === -values[k].im;
    const firsts = positions.filter((k, at) => !isSecond(k, at));
    const found: X[] = [];
    for (const isComplex of [false, true]) {
      for (const batch of batchesOf(firsts.filter((k) => (values[k].im !== 0) === isComplex)))
        for (const [j, figure] of scoped(() => figures(batch)).entries()) found[batch[j]] = figure;
    }
    return positions.map((k, at) => (isSecond(k, at) ? mirrored(found[k - 1]) : found[k]));
  }

  /** The rows that followed were those of each P, with these `heights`, and then those of Q. E must then be I. */
  conditioning(heights: readonly number[] = []): Conditioning[] {
    const Z = this.Z ?? this.A.block(0, 0, 0, this.A.columns);
    const ends = heights.map((_, k) => heights.slice(0, k + 1).reduce((a, b) => a + b));
    const band = (top: number, bottom: number): Dense => Z.block(top, bottom, 0, Z.columns);
    return this.measure((positions) => {
      const { right, left, lengths, conditions } = this.vectors(positions);
      const images = ends.map((end, k) => lengthsOf(times(band(end - heights[k], end), right)));
      const leftImages = lengthsOf(times(band(ends.at(-1) ?? 0, Z.rows), left, -1));
      return conditions.map((condition, j) => ({
        condition,
        images: images.map((list) => list[j] / lengths[0][j]),
        leftImage: leftImages[j] / lengths[1][j],
      }));
    });
  }
}

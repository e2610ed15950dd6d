// The left and right invariant subspaces of a regular pencil, in the coordinates in which it was given.
import { addProduct, clone, type Dense } from "../kernels/dense.js";
import { Lu } from "../kernels/lu.js";
import { balanceMatrixInPlace } from "./balance.js";
import { byRows, copyOf, gathered, scatter, suitedTo, times, weighInPlace } from "./batch.js";
import { type Complex, div, modulus } from "./complex.js";
import { type Progress, restored } from "./eigenvalues.js";
import { leftVectors, rightVectors, solveShiftedInPlace } from "./eigenvectors.js";
import { type Inverted, invertShifted } from "./inverted.js";
import { jointBasis } from "./joint-basis.js";
import type { KeptForms } from "./kept-forms.js";
import { norm, normalizeInPlace, scaleInPlace, scaleRowsInPlace } from "./scale.js";
import { Schur } from "./schur.js";
import { combination, hasIdentityLeading, type SparsePencil } from "./sparse.js";

/** M·right = N·right·S and leftᵀ·M = S′·leftᵀ·N, for square S and S′ with the same eigenvalues. Both are stored by rows. */
export interface Bases {
  readonly right: Dense;
  readonly left: Dense;
  /**
   * For each eigenvalue, or for all together, the error that a first-order correction leaves. It is of the second order in
   * the Schur form's own error, and covers what no residual shows: vectors whose small entries are all wrong.
   */
  readonly remainders: readonly number[];
}

/** What the work reports to, and where it may keep and find its Schur form. */
export interface Means {
  readonly progress: Progress;
  readonly forms?: KeptForms;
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
  readonly schur: Schur;
  private readonly order: number;
  /** The eigenvalues of the matrix are 2^exponent times those of the form, and its row i was scaled by 2^balancing[i]. */
  private readonly exponent: number;
  private readonly balancing: readonly number[];
  private readonly inverted: Inverted | null;

  /** With a `size` for σ, the pencil is inverted whatever its N. A balanced one has its roots about 1. */
  constructor(pencil: SparsePencil, { progress, forms }: Means, size?: number) {
    const inverted = !size && hasIdentityLeading(pencil) ? null : invertShifted(pencil, size ?? 1);
    const K = inverted ? clone(gathered(inverted.solved, inverted.columns)) : combination(pencil, 1, 0);
    this.balancing = balanceMatrixInPlace(K).rows;
    this.exponent = normalizeInPlace(K);
    this.schur = forms?.schurOf(K, progress) ?? Schur.of({ A: K, E: null, exponent: 0 }, true, progress);
    this.shift = inverted?.shift ?? null;
    this.order = pencil.order;
    this.inverted = inverted;
    this.values = this.schur.values.map((_, k) => {
      const z = this.ownValue(k);
      const reciprocal = inverted && div({ re: 1, im: 0 }, z);
      return reciprocal ? { re: reciprocal.re + inverted.shift, im: reciprocal.im + 0 } : z;
    });
  }

  /** An eigenvalue of the matrix. One whose reciprocal is taken is never quite 0. */
  private ownValue(position: number): Complex {
    const z = restored(this.schur.values[position], this.exponent);
    return this.inverted && modulus(z) === 0 ? { re: Number.EPSILON ** 2, im: 0 } : z;
  }

  /** The right eigenvectors of the eigenvalues at these positions, side by side. They are real if they can be. */
  rightOnly(positions: readonly number[]): Dense {
    return this.rightOf(this.schur, rightVectors(this.schur, positions), (X) => this.divideInPlace(X, positions));
  }

  /** The same with the left ones. */
  separately(positions: readonly number[]): Bases {
    const { right, left, conditions } = this.schur.vectors(positions);
    return {
      right: this.rightOf(this.schur, right, (X) => this.divideInPlace(X, positions)),
      left: this.leftOf(this.schur, left),
      remainders: positions.map((k, j) => this.remainder(k, conditions[j])),
    };
  }

  /**
   * A way to P·x and Q·y for the right and left eigenvectors, each up to a factor, which spares finding those whole. P and Q
   * are complex, and come transposed and stored by rows. It lives in the scope of this call.
   */
  through(P: Dense, Q: Dense): (positions: readonly number[]) => Omit<Bases, "remainders"> {
    const { schur, inverted, balancing } = this;
    const [outputs, solved] = [inverted ? times(inverted.solved.transpose(), P) : copyOf(P), copyOf(Q)];
    inverted?.lu.solve(suitedTo(inverted.solved, solved));
    const inputs = inverted ? gathered(solved, inverted.columns) : solved;
    scaleRowsInPlace(outputs, balancing, -1);
    scaleRowsInPlace(inputs, balancing, 1);
    const Z = (schur.Z as Dense).transpose();
    const [ofRight, ofLeft] = [times(Z, outputs).transpose(), times(Z, inputs, -1).transpose()];
    return (positions) => ({
      right: times(ofRight, copyOf(rightVectors(schur, positions), 1)),
      left: times(ofLeft, copyOf(leftVectors(schur, positions), 1)),
    });
  }

  /** A way to bases of the subspaces that several eigenvalues have together. It lives in the scope of this call. */
  joining(): (positions: readonly number[]) => Bases {
    const schur = this.schur.triangular();
    const [T, mirror, n] = [schur.A, clone(schur.A.transpose().reverse()), schur.A.rows];
    return (positions) => {
      const ascending = positions.toSorted((a, b) => a - b);
      const { V, S } = jointBasis(T, ascending);
      const W = jointBasis(mirror, ascending.map((k) => n - 1 - k).reverse()).V;
      scaleInPlace(S, this.exponent);
      for (const [j, k] of ascending.entries()) S.set(j, j, this.ownValue(k).re, this.ownValue(k).im);
      return {
        right: this.rightOf(schur, V, (X) => new Lu(S.transpose()).solve(X.transpose())),
        left: this.leftOf(schur, clone(W.reverse())),
        remainders: [this.remainder(ascending[0], (norm(V) * norm(W)) / positions.length)],
      };
    };
  }

  /**
   * Newton's step: the δ with (M − λN)·δ = r, for the eigenvalue λ at each position and a residual r that its left
   * vector annuls. With G = T⁻¹·N and u = T⁻¹·r, it is u − G·(G − 1/(λ − σ))⁻¹·u.
   */
  corrections(positions: readonly number[], residuals: Dense): Dense {
    const { schur, inverted, balancing } = this;
    const u = copyOf(residuals);
    inverted?.lu.solve(suitedTo(inverted.solved, u));
    const given = inverted ? gathered(u, inverted.columns) : u;
    scaleRowsInPlace(given, balancing, 1, -this.exponent);
    const V = times((schur.Z as Dense).transpose(), given, -1);
    solveShiftedInPlace(schur, positions, V);
    const w = times(schur.Z as Dense, V);
    scaleRowsInPlace(w, balancing, -1);
    if (!inverted) return w;
    addProduct(suitedTo(inverted.solved, u), inverted.solved, suitedTo(inverted.solved, w), -1);
    return u;
  }

  /** As a distance in λ. */
  private remainder(position: number, condition: number): number {
    const [error, size] = [
      restored({ re: Number.EPSILON, im: 0 }, this.exponent).re * condition,
      modulus(this.ownValue(position)),
    ];
    const second = error * Math.min(1, error / size);
    return this.inverted ? second / size / size : second;
  }

  private divideInPlace(X: Dense, positions: readonly number[]): void {
    weighInPlace(
      X,
      positions.map((k) => div({ re: 1, im: 0 }, this.ownValue(k))),
    );
  }

  /** From a basis V in the form, on which the matrix acts as the S that `divide` takes out from the right. */
  private rightOf({ Z }: Schur, V: Dense, divide: (X: Dense) => void): Dense {
    const { inverted } = this;
    const right = times(Z as Dense, V);
    scaleRowsInPlace(right, this.balancing, -1);
    if (!inverted || right.rows === this.order) return right;
    // The equations give the variables that λ does not enter.
    const rest = times(gathered(inverted.solved, inverted.others), right);
    divide(rest);
    return scatter(
      rest,
      inverted.others,
      scatter(right, inverted.columns, byRows(right.complex, this.order, right.columns)),
    );
  }

  private leftOf({ Z }: Schur, W: Dense): Dense {
    const { inverted } = this;
    const left = times(Z as Dense, W, -1);
    scaleRowsInPlace(left, this.balancing, 1);
    if (!inverted) return left;
    const whole = scatter(left, inverted.columns, byRows(left.complex, this.order, left.columns));
    inverted.transposed.solve(suitedTo(inverted.solved, whole));
    return whole;
  }
}

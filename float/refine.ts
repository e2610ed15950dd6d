// Simple eigenvalues to their last digits: Newton's method on the right vector, with residuals that are summed in
// double-double arithmetic from the data as written (Dongarra, Moler and Wilkinson, 1983). O(n²) for each.
import type { Dense } from "../kernels/dense.js";
import { heap, scoped } from "../kernels/runtime.js";
import { copyOf, moduli } from "./batch.js";
import { add, type Complex, modulus } from "./complex.js";
import type { InvariantSubspaces } from "./invariant.js";
import type { PreciseColumns } from "./precise.js";
import { projectInPlace, subtractMultiplesInPlace } from "./rayleigh.js";
import type { Operator, SparsePencil } from "./sparse.js";

/** Each step gains as many digits as the Schur form has. A root that gains none, or needs more steps, is left to others. */
const MOST_STEPS = 4;

/** A pencil in the forms that the steps need. */
export interface Data {
  readonly spaces: InvariantSubspaces;
  readonly precise: PreciseColumns;
  readonly leading: Operator;
  /** The amounts by which the entries may be off, or null for exact data. */
  readonly doubts: SparsePencil | null;
}

export interface Start {
  readonly position: number;
  readonly value: Complex;
  /** The share by which the left vector may be off, at most 1. */
  readonly turn: number;
  /** The error that is small enough. */
  readonly wanted: number;
}

export interface Refined {
  readonly value: Complex;
  /** What the arithmetic has left: the residual as the left vector's error weighs it, and the last step. */
  readonly error: number;
  /** The standard deviation of the eigenvalue if each entry moves by its doubt, with a sign of its own. */
  readonly spread: number;
}

/** √Σ(|yᵢ|·doubtᵢⱼ·|xⱼ|)² over the entries of M − zN, for each pair of vectors, times its weight. */
function spreadsOf(
  doubts: SparsePencil,
  left: Dense,
  right: Dense,
  sizes: readonly number[],
  weights: readonly number[],
): number[] {
  const { row, column, isLeading, re } = doubts;
  const [Y, X, { doubles }] = [moduli(left), moduli(right), heap];
  // Shares of the eigenvalue have squares in range.
  const factors = [weights.map((weight, j) => weight / sizes[j]), weights].map((list) => Float64Array.from(list));
  const squares = new Float64Array(sizes.length);
  for (let k = 0; k < row.length; k++) {
    const y = Y.at(row[k], 0) >>> 3;
    const x = X.at(column[k], 0) >>> 3;
    const own = factors[isLeading[k]];
    for (let j = 0; j < squares.length; j++) {
      const move = doubles[y + j] * re[k] * doubles[x + j] * own[j];
      squares[j] += move * move;
    }
  }
  return sizes.map((size, j) => size * Math.sqrt(squares[j]));
}

/** A batch of eigenvalues at ascending positions. */
export function refined({ spaces, precise, leading, doubts }: Data, starts: readonly Start[]): Refined[] {
  const positions = starts.map(({ position }) => position);
  const bases = spaces.separately(positions);
  const [X, Y] = [copyOf(bases.right, 1), copyOf(bases.left, 1)];
  const ones = starts.map(() => ({ re: 1, im: 0 }));
  let [values, errors, weights] = [starts.map(({ value }) => value), starts.map(() => Infinity), starts.map(() => 1)];
  for (let step = 0, isDone = false; !isDone; step++) {
    scoped(() => {
      const residuals = precise.residuals(X, values);
      const found = projectInPlace(Y, residuals, leading(X));
      const next = found.map(({ shift, slack }, j) => (step === 0 ? slack : slack * starts[j].turn + modulus(shift)));
      const isSettled = (error: number, j: number): boolean => error <= starts[j].wanted || !(error < errors[j] / 10);
      isDone = step === MOST_STEPS || next.every(isSettled);
      [values, errors] = [values.map((z, j) => add(z, found[j].shift)), next];
      weights = found.map(({ weight }) => weight);
      if (!isDone) subtractMultiplesInPlace(X, spaces.corrections(positions, residuals), ones);
    });
  }
  const spreads = doubts && spreadsOf(doubts, Y, X, values.map(modulus), weights);
  return values.map((value, j) => ({ value, error: errors[j], spread: spreads?.[j] ?? 0 }));
}

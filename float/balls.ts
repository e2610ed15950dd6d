// Square matrices as a centre and a radius for each entry, with every rounding counted.
import { clone, Dense, product } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import { type Complex, hypot } from "./complex.js";

/** Twice the unit roundoff. */
export const EPSILON: number = Number.EPSILON;
/** More than underflow can lose in one operation, and large enough that sums of it do not underflow. */
export const TINY: number = 2 ** -1000;

/** Above the exact value of a nonnegative x that came from at most n operations without subtraction. */
export function above(x: number, n = 4): number {
  return x * (1 + (n + 2) * EPSILON) + n * TINY;
}

/** Every matrix within `radius` of `centre`, entry by entry. */
export interface Ball {
  readonly centre: Dense;
  readonly radius: Dense;
}

/** A real matrix, column by column. `fill` gets the place of the column's first entry among the doubles. */
export function table(n: number, fill: (j: number, at: number, doubles: Float64Array) => void): Dense {
  const result = Dense.zeros(0, n, n);
  for (let j = 0; j < n; j++) fill(j, columnAt(result, j), heap.doubles);
  return result;
}

/** All matrices here are stored by columns. */
export const columnAt = (a: Dense, j: number): number => a.at(0, j) >>> 3;

/** Above factor·|A| + addend, entry by entry. */
export function sizesOf(A: Dense, factor = 1, addend?: Dense): Dense {
  return table(A.rows, (j, to, doubles) => {
    const [from, other] = [columnAt(A, j), addend ? columnAt(addend, j) : 0];
    for (let i = 0; i < A.rows; i++) {
      const size = A.complex ? hypot(doubles[from + 2 * i], doubles[from + 2 * i + 1]) : Math.abs(doubles[from + i]);
      doubles[to + i] = above(factor * above(size) + (addend ? doubles[other + i] : 0));
    }
  });
}

/** Above the sum of each row of a nonnegative matrix. */
export function rowSums(A: Dense): Float64Array {
  const [sums, { doubles }] = [new Float64Array(A.rows), heap];
  for (let j = 0; j < A.columns; j++) for (let i = 0, at = columnAt(A, j); i < A.rows; i++) sums[i] += doubles[at + i];
  return sums.map((sum) => above(sum, A.columns));
}

/** A complex sum of n products is off by at most √2·γ₂ₙ times the sum of their moduli, in any order. This is more. */
export const gamma = (n: number): number => (2 * n + 4) * EPSILON;

/** The diagonal of a real matrix that has no other entry. */
function diagonalOf(A: Dense): Float64Array | null {
  const [{ doubles }, diagonal] = [heap, new Float64Array(A.rows)];
  for (let j = 0; j < A.rows && !A.complex; j++) {
    for (let i = 0, at = columnAt(A, j); i < A.rows; i++) if (i !== j && doubles[at + i] !== 0) return null;
    diagonal[j] = A.re(j, j);
  }
  return A.complex ? null : diagonal;
}

function scaledRows(factors: Float64Array, X: Dense): Dense {
  return table(X.rows, (j, to, doubles) => {
    for (let i = 0, from = columnAt(X, j); i < X.rows; i++) doubles[to + i] = factors[i] * doubles[from + i];
  });
}

/** A·X, where the true A is the given one but for the rounding of each entry. A null A is the identity. */
export function image(A: Dense | null, X: Dense, sizes: Dense): Ball {
  const n = X.rows;
  if (!A) return { centre: X, radius: Dense.zeros(0, n, n) };
  const [diagonal, share] = [diagonalOf(A), gamma(n) + EPSILON];
  const radius = diagonal
    ? scaledRows(
        diagonal.map((x) => above(share * Math.abs(x))),
        sizes,
      )
    : product(sizesOf(A, share), sizes);
  const { doubles } = heap;
  for (let j = 0; j < n; j++)
    for (let at = columnAt(radius, j), end = at + n; at < end; at++)
      doubles[at] = above(doubles[at], 2 * n + 4) + 4 * n * TINY;
  return { centre: diagonal ? scaledRows(diagonal, X) : product(A, X), radius };
}

/**
 * A − B·Λ. Column j of B·Λ is `factors[j]` times that of B. If B is real, its column `partners[j]` stands in for the
 * imaginary part.
 */
export function difference(A: Ball, B: Ball, factors: readonly Complex[], partners: readonly number[]): Ball {
  const centre = clone(A.centre);
  const [ofA, ofB] = [A, B].map((ball) => sizesOf(ball.centre, gamma(1), ball.radius));
  const radius = table(centre.rows, (j, to, doubles) => {
    const { re, im } = factors[j];
    const [at, own, other] = [columnAt(centre, j), columnAt(B.centre, j), columnAt(B.centre, partners[j])];
    const [a, b, c] = [columnAt(ofA, j), columnAt(ofB, j), columnAt(ofB, partners[j])];
    for (let i = 0; i < centre.rows; i++) {
      if (centre.complex) {
        doubles[at + 2 * i] -= re * doubles[own + 2 * i] - im * doubles[own + 2 * i + 1];
        doubles[at + 2 * i + 1] -= re * doubles[own + 2 * i + 1] + im * doubles[own + 2 * i];
      } else doubles[at + i] -= re * doubles[own + i] - im * doubles[other + i];
      doubles[to + i] = above(doubles[a + i] + Math.abs(re) * doubles[b + i] + Math.abs(im) * doubles[c + i], 16);
    }
  });
  return { centre, radius };
}

// What work costs. The constants are fitted to timings of `analyze` on one core (docs/performance.md).
import type { Decision } from "../field/decisions.js";
import { entryAt } from "../input/paired.js";
import type { Problem } from "../input/problem.js";
import { isPlainlyHigher, minorHeight } from "./exact/heights.js";
import { matricesOf, once, sizeOf } from "./load/facts.js";
import { SIX_DIGITS } from "./uncertainty.js";

/** `"auto"` is exact up to this estimate, and up to the second when guided values would be doubtful. */
export const QUICK_SECONDS = 0.5;
export const PATIENT_SECONDS = 5;

/** What the option `prove` spends on exact arithmetic unasked. */
export const PROOF_SECONDS = 60;

const BITS_PER_PRIME = 22.5;

function secondsPerPrime(size: number): number {
  return 1e-4 + 2e-5 * size + 2e-7 * size ** 2 + 1e-9 * size ** 3;
}

/** Whether the primes for numbers of `growth` times the height of a minor, and their recombination, fit in the time. */
export function exactFits(problem: Problem, seconds: number, growth = 1): boolean {
  const size = sizeOf(problem);
  const each = secondsPerPrime(size) * (problem.complex ? 2 : 1);
  // Every row adds a bit at least, and a glance shows more. That settles large models without reading them.
  const affordable = ((seconds / each) * BITS_PER_PRIME) / (2 * growth);
  if (size > affordable || isPlainlyHigher(problem, affordable)) return false;
  const primes = (2 * growth * minorHeight(problem)) / BITS_PER_PRIME;
  return primes * each + 1e-8 * size * primes ** 2 <= seconds;
}

/** The same from the decisions of one prime's run, and the bits that the proof has turned out to need. */
export function secondsFor(problem: Problem, decisions: readonly Decision[], bits: number): number {
  const extra = decisions.reduce(
    (sum, { rows, columns }) => sum + 5e-6 + 2e-10 * rows * columns * Math.min(rows, columns),
    0,
  );
  return (bits / BITS_PER_PRIME) * (secondsPerPrime(sizeOf(problem)) + extra) * (problem.complex ? 2 : 1);
}

/** An exact run that `"auto"` chose has turned out dearer than its estimate. */
export class TooSlow extends Error {}

/** Null if `"auto"` is to fall back on `"guided"`. */
export function unlessTooSlow<R>(work: () => R): R | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooSlow) return null;
    throw error;
  }
}

/** Whether work over plain rationals is quick. Their numbers grow with every stair. */
export function rationalsFit(problem: Problem): boolean {
  const size = sizeOf(problem);
  return size <= 40 && size ** 3 * (size * minorHeight(problem)) ** 1.5 <= 2e8;
}

/**
 * The relative error from which a root in doubles is worth refining. That takes up to n³ operations for each root, so
 * the demand eases as n³ too, from the last digit down to half of them. Estimates of errors run a hundredfold high.
 */
export function wantedAccuracy(problem: Problem): number {
  return Math.min(Number.EPSILON * sizeOf(problem) ** 3, Math.sqrt(Number.EPSILON));
}

/**
 * The same for the estimates of the staircase's own values. They are for the worst direction of a change in the matrix,
 * and rounding errors that are spread over all n² entries of a dense one move a root by an n-th of that.
 */
export function normwiseAccuracy(problem: Problem): number {
  return Math.min((isSparse(problem) ? 1 : sizeOf(problem)) * wantedAccuracy(problem), SIX_DIGITS);
}

/** A Schur form with its vectors and residuals, in multiplications of double-doubles. */
export function schurCost(order: number): number {
  return 1e6 + order ** 3;
}

/** What the last digits of a block may take, in the same unit: some seconds, and a Schur form. */
export function polishingAllowance(order: number): number {
  return 2e8 + schurCost(order);
}

/** Whether most entries are zero. The staircase fills those in, so its eigenvalues are then not worth trying first. */
export const isSparse: (problem: Problem) => boolean = once((problem: Problem) => {
  let count = 0;
  if (problem.kind === "entries") {
    for (const { length } of problem.numerators) if (length > 0) count++;
    return 2 * count < problem.numerators.length;
  }
  const [data] = matricesOf(problem);
  for (let k = 0; k < data.rows * data.columns; k++) if (entryAt(data, k) !== 0) count++;
  return 2 * count < data.rows * data.columns;
});

/** Thousands of inputs beside a few outputs make a border that would take minutes, where the staircase took none. */
export function isWorthSolving({ rows, columns }: Problem, order: number): boolean {
  return order <= 1000 || 2 * Math.abs(rows - columns) <= order;
}

// The one account of noise: how far the numbers of a model may be from those that were meant, and so what a small
// number that was computed from them can be.
import { entryAt } from "../input/paired.js";
import type { ConstantData, Problem } from "../input/problem.js";
import { logSize, magnitudeOf, matricesOf } from "./load/facts.js";
import type { Settings } from "./settings.js";

/** What storing a number and a few operations on it change, as a share of the number. */
export const LAST_BITS: number = 4 * Number.EPSILON;
/** What a stable computation of some hundred steps leaves, as a share of the norm. */
export const NOISE = 3e-13;
/** What one that loses three digits more leaves. Below this, a number of rounded data is not surely meant. */
export const COARSE_NOISE = 1e-10;
/** An answer with fewer than six right digits gets a warning. */
export const SIX_DIGITS = 1e-6;

export interface Uncertainty {
  /** Each number may be off by this share of itself. It is 0 for exact data. */
  readonly share: number;
  /** Whether a number that is mere noise beside its neighbours may be all error. */
  readonly isRounded: boolean;
}

function dataNorm(problem: Problem): number {
  const lists = problem.kind === "entries" ? problem.numerators : matricesOf(problem).map((a) => a.entries);
  let [largest, sum] = [-Infinity, 0];
  for (const list of lists) for (const value of list) largest = Math.max(largest, logSize(value));
  for (const list of lists) for (const value of list) sum += 4 ** (logSize(value) - largest);
  return 2 ** largest * Math.sqrt(sum) || 1;
}

/** The user's tolerance as a share of the norm of the data, or 0. */
export function toleranceShare(problem: Problem, { tolerance }: Settings): number {
  return tolerance ? Math.max(tolerance.rtol, tolerance.atol && tolerance.atol / dataNorm(problem)) : 0;
}

/** A tolerance changes the model on purpose, and what follows from it may change a hundred times as much. */
export function toleratedShare(problem: Problem, settings: Settings): number {
  return 100 * toleranceShare(problem, settings);
}

/** The relative error that gets no warning. */
export function allowedError(problem: Problem, settings: Settings): number {
  return Math.max(SIX_DIGITS, toleratedShare(problem, settings));
}

/**
 * Data is as uncertain as the largest share of the norm that was `dropped` to give it its structure. Without a tolerance,
 * what exceeds the noise has grown in the staircase.
 */
export function uncertaintyOf(problem: Problem, settings: Settings, dropped = 0): Uncertainty {
  const share = Math.max(problem.rounded ? LAST_BITS : 0, settings.tolerance ? dropped : Math.min(dropped, NOISE));
  return { share, isRounded: problem.rounded };
}

/** Whether an entry is noise beside the largest of its row and of its column. A line that it has to itself has no say. */
export function noisyEntries(data: ConstantData): (i: number, j: number) => boolean {
  const size = (i: number, j: number): number => magnitudeOf(entryAt(data, i * data.columns + j));
  const [ofRow, ofColumn] = [data.rows, data.columns].map((length) => new Float64Array(length));
  const [inRow, inColumn] = [data.rows, data.columns].map((length) => new Int32Array(length));
  for (let i = 0; i < data.rows; i++) {
    for (let j = 0; j < data.columns; j++) {
      const own = size(i, j);
      if (own === 0) continue;
      ofRow[i] = Math.max(ofRow[i], own);
      ofColumn[j] = Math.max(ofColumn[j], own);
      inRow[i]++;
      inColumn[j]++;
    }
  }
  return (i, j) => {
    const neighbours = Math.min(inRow[i] > 1 ? ofRow[i] : Infinity, inColumn[j] > 1 ? ofColumn[j] : Infinity);
    return neighbours < Infinity && size(i, j) < NOISE * neighbours;
  };
}

const STEP = Math.log2(COARSE_NOISE);

/**
 * Converting a system to polynomials leaves noise where end coefficients should be zero. It shows as a step in their
 * sizes, where a real far root gives a slope. From log₂ of the sizes, the range of the coefficients that are data.
 */
export function noisyEnds(logs: readonly number[]): [from: number, to: number] {
  const last = logs.length - 1;
  const belowStep = (isReversed: boolean): number => {
    let largest = -Infinity;
    let count = 0;
    for (let k = 0; k <= last; k++) {
      const log = logs[isReversed ? last - k : k];
      if (largest < log + STEP) count = k;
      largest = Math.max(largest, log);
    }
    return count;
  };
  return [belowStep(false), logs.length - belowStep(true)];
}

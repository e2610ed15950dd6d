// The one verdict on a singular value when no tolerance is given: zero, not zero, or doubtful.
//
// The shadow's data is moved by a few dozen rounding errors. A value that changes there by a share d would vanish with
// 1/d times that move. If noise can be so large, the value is noise; a real one stays put, however small it is.
import { DISTURBANCE } from "../../../float/disturb.js";
import { type Decision, onlyRoutes, type Question, type Rule } from "../../field/decisions.js";
import type { Sizes } from "../../field/field.js";
import type { Problem } from "../../input/problem.js";
import { COARSE_NOISE, LAST_BITS, NOISE } from "../uncertainty.js";

export type Verdict = "zero" | "not zero" | "doubtful";

// All are shares of the norm.
/** Noise that has grown past half the digits cannot be dropped without changing the model. */
export const HALF_DIGITS: number = Math.sqrt(Number.EPSILON);
/** Above this a value is no noise, however it moves, and its shadow is not worth decomposing. */
export const CERTAIN = 1e-5;
/** Within this factor of a threshold, a value could have fallen on the other side. */
export const MARGIN = 10;
/** Values that differ by this factor are of different kinds. */
const APART = 1000;

/** n·ε, with n the smaller dimension of R. */
export function floorOf(problem: Problem): number {
  return Math.max(1, Math.min(problem.rows, problem.columns)) * Number.EPSILON;
}

/** The share by which the data must change for a value with this drift to vanish. */
export function distanceToZero(drift = 0): number {
  return DISTURBANCE / drift;
}

export function verdictOn(
  problem: Problem,
  { step, norm }: Question,
  { values, drift, bounds }: Sizes,
  k: number,
): Verdict {
  const size = values[k] && values[k] / norm;
  // Noise of a few last bits takes so few values that the shadow often meets the same one.
  if (!(size > Math.max(floorOf(problem), 4 * LAST_BITS))) return "zero";
  if (bounds || size > CERTAIN) return "not zero";
  const distance = distanceToZero(drift?.()[k]);
  if (distance < NOISE) return size <= HALF_DIGITS ? "zero" : "doubtful";
  const isNear = distance < (step === "mode" ? COARSE_NOISE : MARGIN * NOISE);
  return isNear || (problem.rounded && size < NOISE) ? "doubtful" : "not zero";
}

/** A doubtful value stays: a state kept in error is a nuisance, and one dropped in error changes the model. */
export function byVerdicts(problem: Problem): Rule {
  return (question, evidence) => {
    const sizes = evidence as Sizes;
    const isZero = (value: number, k: number): boolean => {
      // Roots this close may be a double one, and go to a staircase.
      if (onlyRoutes(question)) return value <= MARGIN * HALF_DIGITS;
      const isReached = k === 0 && question.reaches && value > 0;
      return !isReached && verdictOn(problem, question, sizes, k) === "zero";
    };
    const rank = sizes.values.findIndex(isZero);
    return rank < 0 ? sizes.values.length : rank;
  };
}

/**
 * Whether the weakest of some descending couplings, from position `from` on, stand apart from the rest. Modes that
 * rounding has revived do, while those of a large model are weak at every size.
 */
export function standApart(couplings: readonly number[], from: number): boolean {
  return from === 0 || couplings[from - 1] > APART * couplings[from];
}

export function relativeSizes({ evidence, norm }: Decision): number[] {
  return (evidence as Sizes).values.map((value) => (value === 0 ? 0 : value / norm));
}

/** The largest value that the decisions dropped and the smallest that they kept. */
export function extremes(decisions: readonly Decision[]): { dropped: number; kept: number } {
  let [dropped, kept] = [0, 1];
  for (const decision of decisions) {
    const sizes = relativeSizes(decision);
    for (let k = 0; k < sizes.length; k++) {
      if (k < decision.rank) kept = Math.min(kept, sizes[k]);
      else dropped = Math.max(dropped, sizes[k]);
    }
  }
  return { dropped, kept };
}

// Doubtful verdicts, put into words.
import { type Decision, onlyRoutes } from "../../field/decisions.js";
import type { Sizes } from "../../field/field.js";
import { entryAt } from "../../input/paired.js";
import type { Problem } from "../../input/problem.js";
import { minimizes } from "../../realization/minimal.js";
import { peakOf } from "../load/facts.js";
import type { Settings } from "../settings.js";
import type { Warning } from "../types.js";
import { NOISE } from "../uncertainty.js";
import { thresholdOf } from "./tolerance.js";
import { extremes, HALF_DIGITS, MARGIN, relativeSizes, standApart, verdictOn } from "./verdicts.js";

export function brief(x: number): string {
  return x === 0 ? "0" : x.toExponential(1);
}

/** "zeros, staircase step 2". */
export function decisionName({ phase, step, index }: Pick<Decision, "phase" | "step" | "index">): string {
  return `${phase}, ${step === "stair" ? "staircase step" : step} ${index + 1}`;
}

function withoutTolerance(problem: Problem, decision: Decision): string | null {
  const { step, rank, evidence, reaches } = decision;
  const sizes = relativeSizes(decision);
  const isSure = (k: number): boolean => verdictOn(problem, decision, evidence as Sizes, k) === "not zero";
  if (rank === 0 || isSure(rank - 1)) return null;
  if (step !== "mode") {
    // Where the modes have shown which states are reached, the stairs only count them out.
    return reaches && minimizes(decision)
      ? null
      : `kept a singular value of ${brief(sizes[rank - 1])} that may be rounding error`;
  }
  const first = sizes.findIndex((_, k) => !isSure(k));
  return standApart(sizes, first)
    ? `kept a mode whose coupling of ${brief(sizes[first])} may be an error in the data`
    : null;
}

function withTolerance(threshold: number, decision: Decision): string | null {
  const sizes = relativeSizes(decision);
  const [kept, dropped] = [sizes[decision.rank - 1] ?? Infinity, sizes[decision.rank] ?? 0];
  if (kept < MARGIN * threshold)
    return `kept a singular value of ${brief(kept)}, close to the tolerance ${brief(threshold)}`;
  if (dropped > threshold / MARGIN)
    return `dropped a singular value of ${brief(dropped)}, close to the tolerance ${brief(threshold)}`;
  return null;
}

export function closeCalls(problem: Problem, settings: Settings, decisions: readonly Decision[]): Warning[] {
  const threshold = thresholdOf(problem, settings);
  const advice = problem.rounded
    ? "set rtol to the accuracy of the data"
    : 'use "guided" arithmetic, or cross-check to find a safe rtol';
  for (const decision of decisions.filter((decision) => !onlyRoutes(decision))) {
    const relative = threshold && threshold(decision) / (decision.norm || 1);
    const doubt = (relative !== null && withTolerance(relative, decision)) || withoutTolerance(problem, decision);
    if (doubt) {
      const message = `A rank decision (${decisionName(decision)}) ${doubt}, relative to the norm; ${advice}.`;
      return [{ code: "close-call", message }];
    }
  }
  return [];
}

export const WRONG_STRUCTURE: Warning = {
  code: "wrong-structure",
  message:
    'Exact arithmetic on the data as written finds another structure; use "guided" or "exact", or cross-check to see where floating point goes wrong.',
};

export function poorRealization(mismatch: number): Warning[] {
  if (mismatch === 0) return [];
  const message = `The frequency response of the floating-point realization has a relative error of ${brief(mismatch)} at some frequency; use "exact" arithmetic, or a smaller rtol if you gave one.`;
  return [{ code: "poor-realization", message }];
}

export function keptStates(mismatch: number): Warning {
  const message = `Some modes seem to cancel, but without them the frequency response has a relative error of ${brief(mismatch)}, so those were kept and the order may be too high; give an rtol to drop weak states anyway.`;
  return { code: "close-call", message };
}

export const NOT_REPLAYED: Warning = {
  code: "doubtful-replay",
  message:
    'The exact ranks rest on singular values that are lost in rounding error, so this is the answer of "float" arithmetic.',
};

/** A replay has followed the model if, in each phase, all that it dropped is noise beside all that it kept. */
export function replayDoubts(decisions: readonly Decision[]): Warning[] {
  for (const phase of new Set(decisions.map((decision) => decision.phase))) {
    const { dropped, kept } = extremes(
      decisions.filter((decision) => decision.phase === phase && !onlyRoutes(decision)),
    );
    if (dropped <= HALF_DIGITS && kept > Number.EPSILON && standApart([kept, dropped], 1)) continue;
    const message = `The structure is exact, but to reach it floating point had to drop a singular value of ${brief(dropped)} and keep one of ${brief(kept)} (${phase}), so the values are doubtful; use "exact" arithmetic.`;
    return [{ code: "doubtful-replay", message }];
  }
  return [];
}

/** log₂ of the size of entry (i, j) of R. A system has no entries to offer. */
function entrySizes(problem: Problem): { rows: number; columns: number; size: (i: number, j: number) => number } {
  const { rows, columns } = problem;
  if (problem.kind === "entries") {
    return {
      rows,
      columns,
      size: (i, j) => peakOf(problem.numerators[i * columns + j]) - peakOf(problem.denominators[i * columns + j]),
    };
  }
  if (problem.kind === "pencil") {
    return {
      rows,
      columns,
      size: (i, j) => peakOf([entryAt(problem.M, i * columns + j), entryAt(problem.N, i * columns + j)]),
    };
  }
  return { rows: 0, columns: 0, size: () => 0 };
}

/** Balancing takes a tiny row for a matter of units. In rounded data it may just as well be a zero row. */
export function scaledNoise(problem: Problem, settings: Settings): Warning[] {
  if (!problem.rounded || !settings.balance || settings.tolerance?.atol) return [];
  const { rows, columns, size } = entrySizes(problem);
  const peaks = { row: new Array<number>(rows).fill(-Infinity), column: new Array<number>(columns).fill(-Infinity) };
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = size(i, j);
      peaks.row[i] = Math.max(peaks.row[i], value);
      peaks.column[j] = Math.max(peaks.column[j], value);
    }
  }
  const largest = peaks.row.reduce((a, b) => Math.max(a, b), -Infinity);
  for (const side of ["row", "column"] as const) {
    const k = peaks[side].findIndex((peak) => peak > -Infinity && peak < largest + Math.log2(NOISE));
    if (k < 0) continue;
    const message = `Balancing raised ${side} ${k + 1} from ${brief(2 ** (peaks[side][k] - largest))} of the largest entry; if it is rounding error, give atol or turn balance off.`;
    return [{ code: "scaled-noise", message }];
  }
  return [];
}

import { distance, modulus } from "../../float/complex.js";
import { completed } from "../engine/analysis.js";
import { inDoubles, replayMethod } from "../engine/doubles/pass.js";
import { floatMethod, thresholdOf } from "../engine/doubles/tolerance.js";
import { extremes, floorOf, relativeSizes } from "../engine/doubles/verdicts.js";
import { guide } from "../engine/exact/modular.js";
import { find } from "../engine/findings.js";
import { isMeant, type Reference, referenceFor } from "../engine/meant.js";
import type { Run } from "../engine/run.js";
import type { Settings } from "../engine/settings.js";
import { toStructure } from "../engine/structure.js";
import { type Decision, onlyRoutes, type Step } from "../field/decisions.js";
import type { Sizes } from "../field/field.js";
import type { Problem } from "../input/problem.js";
import { reduceInPlace } from "../realization/structure.js";
import { EVERYTHING, toAnalysis } from "./analyze.js";
import { callOnModel, type ModelArguments } from "./call.js";
import { type Tolerances, tolerancesFor } from "./meant.js";
import { countRoots, MEMBERS, STRUCTURE_NAMES, structureOf } from "./structure.js";
import type { Analysis, CompleteAnalysis, Root, Warning, Window } from "./types.js";

export { decisionName } from "../engine/doubles/doubts.js";

export interface Difference {
  readonly what:
    | "rank"
    | "finite zeros"
    | "finite poles"
    | "infinite zeros"
    | "infinite poles"
    | "right indices"
    | "left indices"
    | "values of zeros"
    | "values of poles";
  /** Counts or lists; for values, the error allowed and the error found. */
  readonly exact: number | number[];
  readonly float: number | number[];
}

/** One rank decision on the exact path, and what floating point makes of it there. */
export interface ComparedDecision {
  readonly phase: string;
  readonly step: Step;
  /** The step of the staircase, or the entry, from 0. */
  readonly index: number;
  readonly rows: number;
  readonly columns: number;
  readonly exactRank: number;
  readonly floatRank: number;
  /** Singular values, or pivots with `fast`, relative to the norm and descending. */
  readonly values: number[];
  /** Relative to the norm. Without a tolerance, the largest value that was dropped, or the floor. */
  readonly threshold: number;
}

/** Floating point against the structure that was meant, not against the digits as written. */
export interface Meant extends Reference, Tolerances {
  /** Whether `float` has that structure. */
  readonly agree: boolean;
}

export interface CrossCheck {
  /** The same structure, and values as close as their multiplicity allows. */
  readonly agree: boolean;
  /** Guided where the model is large. */
  readonly exact: Analysis & Partial<CompleteAnalysis>;
  readonly float: Analysis & Partial<CompleteAnalysis>;
  readonly differences: Difference[];
  readonly decisions: ComparedDecision[];
  /** The position in `decisions` at which the two part, or null. */
  readonly firstDivergence: number | null;
  /** The largest error of a zero or pole, relative to max(1, its modulus); null if their numbers differ. */
  readonly valueError: number | null;
  readonly window: Window | null;
  /** For rounded data, or with `expect`. All the other members take the data as written. */
  readonly meant?: Meant;
  /** Only if an option had no effect. */
  readonly warnings?: Warning[];
}

/** A root of order k moves by the k-th root of this. */
const ALLOWED_ERROR = 1e-6;

function structuralDifferences(exact: Analysis, float: Analysis): Difference[] {
  const [expected, found] = [exact, float].map(structureOf);
  return MEMBERS.filter((name) => String(expected[name]) !== String(found[name])).map((name) => ({
    what: STRUCTURE_NAMES[name],
    exact: expected[name],
    float: found[name],
  }));
}

/** Pairs each exact root with the nearest computed one that is still free. */
function valueErrors(exact: readonly Root[], float: readonly Root[]): { error: number; allowed: number }[] {
  const free = float.flatMap((root) => new Array<Root>(root.multiplicity).fill(root));
  return exact.flatMap((root) =>
    Array.from({ length: root.multiplicity }, () => {
      const at = free.reduce((best, z, k) => (distance(z, root) < distance(free[best], root) ? k : best), 0);
      const error = distance(free.splice(at, 1)[0], root) / Math.max(1, modulus(root));
      return { error: error || 0, allowed: ALLOWED_ERROR ** (1 / Math.max(...(root.orders ?? [root.multiplicity]))) };
    }),
  );
}

/** Zeros and poles are each compared if their numbers agree. The largest error needs both. */
function compareValues(exact: Analysis, float: Analysis): { valueError: number | null; excessive: Difference[] } {
  const comparable = (["zeros", "poles"] as const).filter(
    (name) => countRoots(exact[name]) === countRoots(float[name]),
  );
  const excessive: Difference[] = [];
  let largest = 0;
  for (const name of comparable) {
    const errors = valueErrors(exact[name], float[name]).sort((a, b) => b.error - a.error);
    largest = Math.max(largest, errors[0]?.error ?? 0);
    const worst = errors.find(({ error, allowed }) => error > allowed);
    if (worst) excessive.push({ what: `values of ${name}`, exact: worst.allowed, float: worst.error });
  }
  return { valueError: comparable.length === 2 ? largest : null, excessive };
}

export function windowOf(replayed: readonly Decision[]): Window | null {
  const { dropped, kept } = extremes(replayed);
  return dropped < kept ? { min: dropped, max: kept } : null;
}

/** A drift is worked out on demand from matrices, which do not outlive their run. */
function withDriftKnown(decision: Decision): Decision {
  const evidence = decision.evidence as Sizes;
  const drift = evidence.drift?.();
  return { ...decision, evidence: { ...evidence, drift: drift && (() => drift) } };
}

function compared(problem: Problem, settings: Settings, replayed: readonly Decision[]): ComparedDecision[] {
  const [rule, threshold] = [floatMethod(problem, settings).rule, thresholdOf(problem, settings)];
  return replayed.map((decision, position) => {
    const { phase, step, index, rows, columns, rank, norm } = decision;
    const [floatRank, values] = [rule(decision, decision.evidence, position), relativeSizes(decision)];
    const limit = threshold ? threshold(decision) / (norm || 1) : Math.max(floorOf(problem), values[floatRank] ?? 0);
    return { phase, step, index, rows, columns, exactRank: rank, floatRank, values, threshold: limit };
  });
}

/** Analyses a model exactly and in floating point, and shows where and why the two differ. Tolerances apply to the latter. */
export function crossCheck(...args: ModelArguments): CrossCheck {
  return callOnModel("crossCheck", args, (problem, given) => {
    const asWritten = { ...problem, rounded: false };
    const exactSettings = {
      ...given,
      tolerance: null,
      arithmetic: given.arithmetic === "float" ? "auto" : given.arithmetic,
    } as const;
    const floatSettings = { ...given, arithmetic: "float", digits: undefined } as const;
    const reference = find(asWritten, exactSettings, EVERYTHING);
    const found = find(problem, floatSettings, EVERYTHING);
    const [exact, float] = [
      toAnalysis(problem, completed(asWritten, exactSettings, reference)),
      toAnalysis(problem, completed(problem, floatSettings, found)),
    ];
    const meant = referenceFor(problem, given);
    const counts = (run: Run): unknown => reduceInPlace(run.context, run.model(), EVERYTHING).counts;
    const { decisions: ranks } = guide(asWritten, exactSettings, counts);
    const replayed = inDoubles(asWritten, exactSettings, replayMethod(ranks, true), (run) => {
      counts(run);
      return run.context.decisions.all().map(withDriftKnown);
    });
    const structural = structuralDifferences(exact, float);
    const { valueError, excessive } = compareValues(exact, float);
    const differences = [...structural, ...excessive];
    const decisions = compared(problem, floatSettings, replayed);
    // Too low a rank in a decision that only routes does no harm, unless it is all that explains a difference.
    const harmful = decisions.findIndex(
      (d, k) => d.floatRank > d.exactRank || (d.floatRank < d.exactRank && !onlyRoutes(replayed[k])),
    );
    const isExplained = harmful >= 0 || structural.length === 0;
    const parts = isExplained ? harmful : decisions.findIndex((d) => d.floatRank !== d.exactRank);
    return {
      agree: differences.length === 0,
      exact,
      float,
      differences,
      decisions,
      firstDivergence: parts < 0 ? null : parts,
      valueError,
      window: windowOf(replayed),
      ...(meant && {
        meant: {
          ...meant,
          agree: isMeant(meant, toStructure(found.counts)),
          ...tolerancesFor(problem, floatSettings, meant),
        },
      }),
    };
  });
}

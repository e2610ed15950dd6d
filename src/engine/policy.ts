// The policy of a call, the same for every function: which arithmetic it takes, and whose ranks stand.
//
//   exact data     "exact" where that is quick, else "guided": ranks from prime fields, which doubles follow.
//   rounded data   "float": doubles judge each rank, and may find that more cancels than does as written. The response
//                  vetoes the modes that it needs. If doubles find less, or break down, the ranks as written stand.
//   a tolerance    "float", with its ranks. The response can only warn.
import { LostToRounding } from "../field/blocks.js";
import { type Decision, exactly, onlyRoutes, type Rule } from "../field/decisions.js";
import type { Sizes } from "../field/field.js";
import type { Problem } from "../input/problem.js";
import { minimizes } from "../realization/minimal.js";
import { exactFits, PATIENT_SECONDS, QUICK_SECONDS, unlessTooSlow } from "./costs.js";
import {
  closeCalls,
  keptStates,
  NOT_REPLAYED,
  poorRealization,
  replayDoubts,
  scaledNoise,
  WRONG_STRUCTURE,
} from "./doubles/doubts.js";
import { type FloatRun, inDoubles, type Method, replayMethod } from "./doubles/pass.js";
import { type Claim, hasOutgrownData, losesModeAtRest, type Mismatch, mismatchOf } from "./doubles/reproduction.js";
import { floatMethod, toleranceReport, withoutSmallCoefficients } from "./doubles/tolerance.js";
import { CERTAIN, extremes, MARGIN } from "./doubles/verdicts.js";
import { guide } from "./exact/modular.js";
import { asWritten } from "./factors.js";
import { type Run, unlessSingular } from "./run.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance, Warning } from "./types.js";
import { allowedError } from "./uncertainty.js";

/** The arithmetic to start with. Exact work that is not `affordable` gives way to guided. */
export function choose(problem: Problem, settings: Settings, affordable: () => boolean = () => true): Arithmetic {
  if (settings.arithmetic !== "auto") return settings.arithmetic;
  if (problem.rounded) return "float";
  return exactFits(problem, QUICK_SECONDS) && affordable() ? "exact" : "guided";
}

/** Guided work with a warning gives way to exact, if that fits. */
export function exactlyIfBetter<R extends { readonly provenance: Provenance }>(
  problem: Problem,
  settings: Settings,
  found: R,
  exact: () => R,
): R {
  // Rounded data that is taken as written keeps its errors, which say how much its last digits matter.
  const helps = ({ code }: Warning): boolean => !problem.rounded || code === "doubtful-replay";
  const { arithmetic, warnings } = found.provenance;
  const isWorthIt = arithmetic === "guided" && settings.arithmetic === "auto" && warnings.some(helps);
  return (isWorthIt && exactFits(problem, PATIENT_SECONDS) && unlessTooSlow(exact)) || found;
}

/** Exact work that turns out too slow gives way to guided. */
export function inChosenArithmetic<R extends { readonly provenance: Provenance }>(
  problem: Problem,
  settings: Settings,
  work: (arithmetic: Arithmetic) => R,
): R {
  const [arithmetic, exact] = [choose(problem, settings), (): R => work("exact")];
  if (arithmetic === "exact") return unlessTooSlow(exact) ?? work("guided");
  return exactlyIfBetter(problem, settings, work(arithmetic), exact);
}

/** What a job is told when its ranks are settled. */
export interface Ranks {
  /** The model that they are those of. */
  readonly problem: Problem;
  /** Runs work in a prime field, if they are those of the data as written. */
  readonly exactly: (<X>(work: (run: Run) => X) => X) | null;
  /** The answer's warnings so far. The job adds its own. */
  readonly warnings: Warning[];
  /** Doubts about the matrices of the run in doubles. They become warnings if the answer rests on those. */
  readonly doubts: readonly Warning[];
}

/** Work that runs in any field, and yields an answer in doubles. */
export interface Job<R, A> {
  reduce(run: Run): R;
  /** The structure found, as plain data that compares across fields. */
  summary(result: R): unknown;
  /** The realization behind the result, if there is one. */
  claim?(result: R): Claim | undefined;
  /** From a result in a prime field, a way to the answer that needs no run in doubles, if there is or must be one. */
  withoutReplay?(result: R): (ranks: Ranks, isLastResort: boolean) => A | null;
  finish(result: R, run: FloatRun, ranks: Ranks): A;
}

export interface Outcome<A> {
  readonly answer: A;
  readonly provenance: Provenance;
}

function mismatchIn<R>(
  run: FloatRun,
  problem: Problem,
  settings: Settings,
  job: Job<R, unknown>,
  result: R,
): Mismatch | null {
  const claim = job.claim?.(result);
  return claim ? mismatchOf(run, problem, claim, allowedError(problem, settings)) : null;
}

function unlessLost<R>(work: () => R): R | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof LostToRounding) return null;
    throw error;
  }
}

/** A job's run in prime fields. */
interface Written<A> {
  readonly decisions: readonly Decision[];
  readonly summary: string;
  /** Whether states of a system cancel that its pattern does not hide. */
  readonly dropsStates: boolean;
  readonly withoutReplay?: (ranks: Ranks, isLastResort: boolean) => A | null;
}

function inPrimes<R, A>(problem: Problem, settings: Settings, job: Job<R, A>): Written<A> {
  const { decisions, value } = guide(problem, settings, (run) => {
    const result = job.reduce(run);
    const dropsStates =
      problem.kind === "system" && Boolean(job.claim?.(result)?.realization.decomposition.dropped.length);
    return { dropsStates, summary: JSON.stringify(job.summary(result)), withoutReplay: job.withoutReplay?.(result) };
  });
  return { decisions, ...value };
}

function ranksOf(
  problem: Problem,
  settings: Settings,
  areExact: boolean,
  warnings: Warning[],
  doubts: Warning[] = [],
): Ranks {
  return { problem, warnings, doubts, exactly: areExact ? (work) => guide(problem, settings, work).value : null };
}

/** Null if doubles cannot follow these ranks. */
function followed<R, A>(problem: Problem, settings: Settings, job: Job<R, A>, written: Written<A>): Outcome<A> | null {
  const outcome = (work: (warnings: Warning[]) => A | null | undefined): Outcome<A> | null => {
    const warnings: Warning[] = [];
    const answer = work(warnings) ?? null;
    return answer === null ? null : { answer, provenance: { arithmetic: "guided", warnings } };
  };
  const direct = (isLastResort: boolean): Outcome<A> | null =>
    outcome((warnings) => written.withoutReplay?.(ranksOf(problem, settings, true, warnings), isLastResort));
  const replay = (warnings: Warning[]): A =>
    inDoubles(problem, settings, replayMethod(written.decisions, false), (run) => {
      const result = job.reduce(run);
      const mismatch = mismatchIn(run, problem, settings, job, result);
      const doubts = [...replayDoubts(run.context.decisions.all()), ...poorRealization(mismatch?.share ?? 0)];
      return job.finish(result, run, ranksOf(problem, settings, true, warnings, doubts));
    });
  return direct(false) ?? unlessLost(() => outcome(replay)) ?? direct(true);
}

export function runGuided<R, A>(problem: Problem, settings: Settings, job: Job<R, A>): Outcome<A> {
  const outcome = followed(problem, settings, job, inPrimes(problem, settings, job));
  if (outcome) return outcome;
  const instead = judged(
    { ...problem, rounded: true },
    settings,
    job,
    floatMethod(problem, settings),
    () => null,
    false,
  );
  instead.provenance.warnings.unshift(NOT_REPLAYED);
  return instead;
}

/** Whether doubles, where they first part from the exact ranks, have kept what is exactly zero. */
function keepsZero(found: readonly Decision[], exact: readonly Decision[]): boolean {
  // Doubles may have seen in the spectrum that no state cancels, and climbed no stairs for it.
  const expected = found.some(minimizes) ? exact : exact.filter((decision) => !minimizes(decision));
  const at = found.findIndex(({ step, rank }, k) => step !== expected[k]?.step || rank !== expected[k].rank);
  return at >= 0 && found[at].step === expected[at]?.step && found[at].rank > expected[at].rank;
}

/** No stair drops a state whose coupling is not exactly zero. Only the spectrum may, and not those that `mustStay`. */
function sparing({ rule, search }: Method, mustStay: Mismatch["showsAt"] | null): Method {
  const spares: Rule = (question, ...rest) =>
    (minimizes(question) && question.step !== "mode" ? exactly : rule)(question, ...rest);
  return { rule: spares, search: search && mustStay && { ...search, mustStay } };
}

/** The ranks that doubles find. With `hasFloor`, they give way where those as `written` show them to be too high. */
function judged<R, A>(
  problem: Problem,
  settings: Settings,
  job: Job<R, A>,
  method: Method,
  written: () => Written<A> | null,
  hasFloor: boolean,
): Outcome<A> {
  const conclude = (run: FloatRun, result: R, mismatch: Mismatch | null, veto: Mismatch | null): Outcome<A> => {
    const decisions = run.context.decisions.all();
    const tolerance = toleranceReport(problem, settings, decisions);
    const doubts = [...(veto ? [keptStates(veto.share)] : []), ...closeCalls(problem, settings, decisions)];
    // Ranks that rest on no small number need no prime to confirm them.
    const { kept } = extremes(decisions.filter((made) => !onlyRoutes(made) && !(made.evidence as Sizes).bounds));
    const isPlain = problem.rounded && tolerance.dropped === 0 && doubts.length === 0 && kept > CERTAIN;
    // A value at a point has no structure for which to ask one.
    const exact = isPlain || (problem.rounded && decisions.length === 0) ? null : written();
    const isExact = isPlain || exact?.summary === JSON.stringify(job.summary(result));
    const claim = job.claim?.(result);
    // No frequency can confirm that a mode at rest may go. It stays if rounding has left other cancellations exact,
    // or if it may only seem to be at rest.
    const isUnconfirmed = (): boolean =>
      Boolean(claim && (exact?.dropsStates || hasOutgrownData(problem, claim)) && losesModeAtRest(run, problem, claim));
    const isRefuted =
      hasFloor &&
      exact &&
      !isExact &&
      (mismatch || keepsZero(run.context.decisions.list, exact.decisions) || isUnconfirmed());
    const floor = isRefuted && followed(problem, settings, job, exact);
    if (floor) {
      if (mismatch) floor.provenance.warnings.unshift(...doubts);
      return { ...floor, provenance: { ...floor.provenance, tolerance } };
    }
    // Exact data has one right answer, and a prime has told it.
    const isJudged = !problem.rounded && !settings.tolerance;
    const warnings =
      isJudged && isExact ? [] : [...(isJudged ? [WRONG_STRUCTURE] : []), ...doubts, ...scaledNoise(problem, settings)];
    const poor = poorRealization(mismatch?.share ?? 0);
    if (!isExact) warnings.push(...poor);
    const answer = job.finish(result, run, ranksOf(problem, settings, isExact, warnings, isExact ? poor : []));
    return { answer, provenance: { arithmetic: "float", warnings, tolerance } };
  };
  /** The outcome, or the mismatch if the response `vetoes` it. */
  const attempt = (
    how: Method,
    veto: Mismatch | null,
    vetoes: (mismatch: Mismatch, hasDropped: boolean) => boolean,
  ): Outcome<A> | Mismatch =>
    inDoubles(problem, settings, how, (run) => {
      const result = job.reduce(run);
      const mismatch = mismatchIn(run, problem, settings, job, result);
      const hasDropped = extremes(run.context.decisions.all().filter(minimizes)).dropped > 0;
      return mismatch && vetoes(mismatch, hasDropped) ? mismatch : conclude(run, result, mismatch, veto);
    });
  const first = attempt(method, null, (_, hasDropped) => hasDropped && !settings.tolerance);
  if ("answer" in first) return first;
  // A system's own states always give R. Those of entries are many too many, so they must earn their keep.
  const isNoBetter = ({ share }: Mismatch): boolean => problem.kind !== "system" && share > first.share / MARGIN;
  const second = attempt(
    sparing(method, first.showsAt),
    first,
    (mismatch, hasDropped) => hasDropped || isNoBetter(mismatch),
  );
  const third = "answer" in second ? second : attempt(sparing(method, null), first, isNoBetter);
  return "answer" in third ? third : (attempt(method, null, () => false) as Outcome<A>);
}

export function runFloat<R, A>(given: Problem, settings: Settings, job: Job<R, A>, dictated?: Method): Outcome<A> {
  const chopped = withoutSmallCoefficients(given, settings.tolerance?.atol ?? 0);
  const { problem, method } = asWritten(chopped, settings, dictated ?? floatMethod(chopped, settings));
  const hasFloor = problem.rounded && !settings.tolerance && job.claim !== undefined;
  const isAsked = hasFloor || (!problem.rounded && !settings.tolerance);
  const written = (): Written<A> | null => (isAsked ? unlessSingular(() => inPrimes(problem, settings, job)) : null);
  const inFloat = (): Outcome<A> => judged(problem, settings, job, method, written, hasFloor);
  if (!hasFloor) return inFloat();
  return unlessLost(inFloat) ?? followed(problem, settings, job, inPrimes(problem, settings, job)) ?? inFloat();
}

export function runInexact<R, A>(
  arithmetic: "float" | "guided",
  problem: Problem,
  settings: Settings,
  job: Job<R, A>,
): Outcome<A> {
  return arithmetic === "float" ? runFloat(problem, settings, job) : runGuided(problem, settings, job);
}

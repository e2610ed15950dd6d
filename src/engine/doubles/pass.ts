// One pass over a model in doubles. It always has its shadow, and splits off hidden modes where stairs go astray.
import { scoped } from "../../../kernels/runtime.js";
import type { Pair } from "../../field/adapters/shadowed.js";
import { type Decision, type Rule, replaying } from "../../field/decisions.js";
import type { Deflator } from "../../field/deflator.js";
import type { Sizes } from "../../field/field.js";
import type { Problem } from "../../input/problem.js";
import { floatSource, outOfRange } from "../load/float-sources.js";
import { type Run, start } from "../run.js";
import type { Settings } from "../settings.js";
import { toleratedShare } from "../uncertainty.js";
import { Estimates } from "./estimates.js";
import { deflator, type ModeSearch } from "./hidden-modes.js";

export interface FloatRun extends Run<Pair<unknown>> {
  readonly estimates: Estimates;
  /** What the user's tolerance may change, as a share of the norm. */
  readonly tolerated: number;
  /** For a part of the work that searches for hidden modes in another way than the rest. */
  deflator(search: ModeSearch): Deflator;
}

/** How ranks are decided. Without a `search`, no mode is split off. */
export interface Method {
  readonly rule: Rule;
  readonly search: ModeSearch | null;
}

/** Follows exact decisions. With `survey` it also notes the weak modes, which bound the safe tolerances. */
export function replayMethod(decisions: readonly Decision[], survey: boolean): Method {
  return { rule: replaying(decisions), search: { by: "exact", within: () => Number(survey) } };
}

/** Sizes that have overflowed decide nothing. */
function withinRange(rule: Rule): Rule {
  return (question, evidence, position) => {
    const finite = Number.isFinite(question.norm) && (evidence as Sizes).values.every(Number.isFinite);
    if (!finite) throw outOfRange("the reduction has gone past");
    return rule(question, evidence, position);
  };
}

/** The work must return nothing that lives in the run's matrices. */
export function inDoubles<R>(
  problem: Problem,
  settings: Settings,
  { rule, search }: Method,
  work: (run: FloatRun) => R,
): R {
  return scoped(() => {
    const source = floatSource(settings, problem.complex, problem.rounded);
    const estimates = new Estimates(settings);
    const splitting = (how: ModeSearch): Deflator => deflator(source, settings, estimates, how);
    const run = start(source, problem, settings, withinRange(rule), false, search ? splitting(search) : undefined);
    return work({ ...run, deflator: splitting, estimates, tolerated: toleratedShare(problem, settings) });
  });
}

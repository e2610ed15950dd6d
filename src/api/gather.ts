// Several answers about one model from one run, so that they share the one spectrum.
import { analysisOf, type Complete, hasEigenvalues } from "../engine/analysis.js";
import { findDirections } from "../engine/directions.js";
import { lacksPorts } from "../engine/hidden.js";
import { type ModalRow, modalTableOf } from "../engine/modal-table.js";
import { findModes } from "../engine/modes.js";
import { announce } from "../engine/provenance.js";
import { guarded, unlessSingular } from "../engine/run.js";
import { keepingForms, type Settings } from "../engine/settings.js";
import { McMillanError } from "../errors.js";
import type { ObjectModel } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import type { Problem } from "../input/problem.js";
import { toAnalysis } from "./analyze.js";
import { asSystem, call } from "./call.js";
import type { Modes } from "./modes.js";
import { zerosOf } from "./rational-matrix.js";
import type { CompleteAnalysis, Options } from "./types.js";

export interface Wanted {
  readonly invariant?: boolean;
  readonly directions?: boolean;
  readonly modes?: boolean;
  readonly table?: boolean;
  /** Overrides the model's own kind of time. */
  readonly discrete?: boolean;
  /** Add what a summary shows unasked: a structure's table, and the modes of a system with states to spare. */
  readonly forSummary?: boolean;
}

/** What kind of model it is, for the choice of words. */
export interface Outline {
  readonly form: Problem["form"];
  readonly hasEigenvalues: boolean;
  readonly lacksPorts: boolean;
  readonly order?: number;
  readonly degreesOfFreedom?: number;
}

export interface Gathered {
  /** Missing only with `invariant`, for a system whose A − λE is singular. */
  readonly analysis?: CompleteAnalysis;
  readonly invariant?: ReturnType<typeof zerosOf>;
  readonly directions?: ReturnType<typeof findDirections>;
  readonly modes?: Modes;
  readonly table?: ModalRow[];
}

interface Outcome {
  readonly results: Gathered;
  readonly outline: Outline;
  readonly discrete?: boolean;
  readonly warning?: string;
}

/** They come unasked, so a failure is only a warning. */
export function unaskedModes(find: () => Modes): { modes?: Modes; warning?: string } {
  try {
    return { modes: find() };
  } catch (error) {
    if (!(error instanceof McMillanError)) throw error;
    return { warning: `the hidden modes were not found: ${error.message}` };
  }
}

function outlineOf(problem: Problem): Outline {
  return {
    form: problem.form,
    hasEigenvalues: hasEigenvalues(problem),
    lacksPorts: lacksPorts(problem),
    ...(problem.kind === "system" && { order: problem.A.rows, degreesOfFreedom: problem.degreesOfFreedom }),
  };
}

function outcomeOf(problem: Problem, given: Settings, wanted: Wanted): Outcome {
  const wantsTable = wanted.table || (wanted.forSummary && problem.form === "structure");
  const settings = wantsTable || wanted.directions ? keepingForms(given) : given;
  if (wanted.invariant) asSystem(problem, "invariant zeros need");
  if (wanted.modes) asSystem(problem, "modes needs");
  const analysed = (): Complete => analysisOf(problem, settings);
  const found = (wanted.invariant ? unlessSingular(analysed) : analysed()) ?? undefined;
  const table = wantsTable && found ? modalTableOf(problem, settings, found) : undefined;
  const directions = wanted.directions ? findDirections(problem, settings, found) : undefined;
  const modes = wanted.modes && problem.kind === "system" ? findModes(problem, settings, found) : undefined;
  const told = new Set<string>();
  const once: Settings = {
    ...settings,
    warn: (warning) => told.size < told.add(warning.message).size && settings.warn(warning),
  };
  for (const result of [found?.provenance, directions, modes]) if (result) announce(once, result);
  const analysis = found && toAnalysis(problem, found);
  const hasSpare = problem.kind === "system" && !lacksPorts(problem) && problem.A.rows > (analysis?.degree ?? Infinity);
  const unasked =
    wanted.forSummary && hasSpare && !modes
      ? unaskedModes(() => guarded(() => findModes(problem, settings, found)))
      : {};
  return {
    results: {
      analysis,
      ...(wanted.invariant && { invariant: zerosOf(problem, once, "given") }),
      directions,
      modes: modes ?? unasked.modes,
      ...(table && { table }),
    },
    outline: outlineOf(problem),
    discrete: problem.discrete,
    warning: unasked.warning,
  };
}

export function gather(model: ObjectModel, options: Options, wanted: Wanted): Outcome {
  const inTime = (problem: Problem): Problem =>
    wanted.discrete === undefined ? problem : { ...problem, discrete: wanted.discrete };
  // Options that have no effect get their warning in the analysis, where the summary shows it.
  const { warnings, outcome } = call(
    "analyze",
    () => inTime(toProblem(model)),
    options,
    (problem, settings) => ({
      outcome: outcomeOf(problem, settings, wanted),
      warnings: [] as CompleteAnalysis["warnings"],
    }),
  );
  outcome.results.analysis?.warnings.push(...warnings);
  return outcome;
}

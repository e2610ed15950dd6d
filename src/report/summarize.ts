// The summary of a model: the results that it needs, and its text in sections.
import { analyze } from "../api/analyze.js";
import { asObject, isOptions } from "../api/call.js";
import { directions } from "../api/directions.js";
import { passedOn } from "../api/honoured.js";
import { type Modes, modes } from "../api/modes.js";
import { spzeros } from "../api/pencils.js";
import type { Analysis, Options, ZerosResult } from "../api/types.js";
import { McMillanError, notOptions } from "../errors.js";
import type { Model, ObjectModel } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import { checkedOptions } from "./arguments.js";
import { looksLikePencil, pencilSections } from "./pencil.js";
import { type Extras, summarySections, systemPencilSections } from "./summary.js";
import { type Section, wrapped } from "./text.js";

/** The added members do what the command's flags of the same names do. */
export interface SummarizeOptions extends Options {
  readonly invariant?: boolean;
  readonly directions?: boolean;
  readonly modes?: boolean;
  readonly discrete?: boolean;
  readonly all?: boolean;
}

/** One labelled part of a summary. Its lines are for people, and their wording may change. */
export interface SummarySection {
  readonly label: string;
  readonly lines: string[];
}

export interface Results extends Extras {
  /** Missing only with `invariant`, for a system whose A − λE is singular. */
  readonly analysis?: Analysis;
}

export interface Summary extends Results {
  readonly sections: SummarySection[];
}

/** The library's own options, and those that only a summary has. */
function split(given: SummarizeOptions): [Options, Omit<SummarizeOptions, Exclude<keyof Options, "invariant">>] {
  if (!isOptions(given)) throw notOptions();
  const { invariant, directions, modes, discrete, all, ...options } = given;
  const flag = "boolean";
  const types = { invariant: flag, directions: flag, modes: flag, discrete: flag, all: flag } as const;
  return [options, checkedOptions({ invariant, directions, modes, discrete, all }, types)];
}

function withInvariantZeros(model: ObjectModel, options: Options): Results {
  if (!("A" in model))
    throw new McMillanError("model", "invariant zeros need a system with A, B and C; this model has no states");
  let analysis: Analysis | undefined;
  try {
    analysis = analyze(model, options);
  } catch (error) {
    if (!(error instanceof McMillanError && error.code === "singular")) throw error;
  }
  // The bare matrices do not show how the model was written, so they take the arithmetic that it led to.
  const arithmetic = analysis?.arithmetic ?? options.arithmetic;
  return {
    analysis,
    invariant: spzeros(model.A, model.E, model.B, model.C, model.D, passedOn({ ...options, arithmetic })),
  };
}

/** What the options ask for, and nothing more. */
export function resultsOf(model: ObjectModel, given: SummarizeOptions): Results {
  const [options, asked] = split(given);
  const found = asked.invariant ? withInvariantZeros(model, options) : { analysis: analyze(model, options) };
  const { analysis } = found;
  return {
    ...found,
    analysis: analysis && { ...analysis, discrete: asked.discrete ?? analysis.discrete },
    directions: asked.directions ? directions(model, passedOn(options)) : undefined,
    modes: asked.modes ? modes(model, passedOn(options)) : undefined,
  };
}

/** The modes of a system that has more states than are `needed`. They come unasked, so a failure is only a warning. */
export function modesBeyond(model: ObjectModel, needed: number, options: Options): { modes?: Modes; warning?: string } {
  if (!("A" in model) || toOrder(model.A) <= needed) return {};
  try {
    return { modes: modes(model, passedOn(options)) };
  } catch (error) {
    if (!(error instanceof McMillanError)) throw error;
    return { warning: `the hidden modes were not found: ${error.message}` };
  }
}

function toOrder(A: unknown): number {
  return Array.isArray(A) ? A.length : ((A as { rows?: number }).rows ?? 1);
}

function sectionsOf({ analysis, ...extras }: Results, model: ObjectModel, options: SummarizeOptions): Section[] {
  if (!analysis) {
    const discrete = options.discrete ?? toProblem(model).discrete;
    return systemPencilSections(extras.invariant as ZerosResult, { ...options, discrete });
  }
  const isPencil = "M" in model || looksLikePencil(analysis);
  return isPencil ? pencilSections(analysis, options, extras.directions) : summarySections(analysis, options, extras);
}

/** What the command prints for a model, as sections, with the results that they describe. */
export function summarize(model: Model, options?: SummarizeOptions): Summary {
  const given = options ?? {};
  const object = asObject(model);
  const asked = resultsOf(object, given);
  const { warning, ...unasked } =
    asked.analysis && !asked.modes ? modesBeyond(object, asked.analysis.degree, split(given)[0]) : {};
  const results = { ...asked, ...unasked };
  const sections: Section[] = [...sectionsOf(results, object, given), ["Warning", warning ? wrapped(warning) : []]];
  return {
    ...results,
    sections: sections.flatMap(([label, lines]) => (lines.length > 0 ? [{ label, lines: [...lines] }] : [])),
  };
}

// The summary of a model: the results that it needs, and its text in sections.
import { asObject, isOptions } from "../api/call.js";
import { gather, unaskedModes } from "../api/gather.js";
import { passedOn } from "../api/honoured.js";
import { type Modes, modes } from "../api/modes.js";
import type { CompleteAnalysis, Options } from "../api/types.js";
import { notOptions } from "../errors.js";
import type { Model, ObjectModel } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import { checkedOptions } from "./arguments.js";
import { modalLines } from "./modal-table.js";
import { type Extras, modelSections, systemPencilSections } from "./summary.js";
import { type Section, wrapped } from "./text.js";

/** The added members do what the command's flags of the same names do. */
export interface SummarizeOptions extends Options {
  readonly invariant?: boolean;
  readonly directions?: boolean;
  readonly modes?: boolean;
  readonly table?: boolean;
  /** Give a verdict on stability even for an eigenvalue problem that need not be a system in time. */
  readonly stability?: boolean;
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
  readonly analysis?: CompleteAnalysis;
}

export interface Summary extends Results {
  readonly sections: SummarySection[];
}

type Asked = Omit<SummarizeOptions, Exclude<keyof Options, "invariant">>;

/** The library's own options, and those that only a summary has. */
function split(given: SummarizeOptions): [Options, Asked] {
  if (!isOptions(given)) throw notOptions();
  const { invariant, directions, modes, table, stability, discrete, all, ...options } = given;
  const flag = "boolean";
  const types = {
    invariant: flag,
    directions: flag,
    modes: flag,
    table: flag,
    stability: flag,
    discrete: flag,
    all: flag,
  } as const;
  return [options, checkedOptions({ invariant, directions, modes, table, stability, discrete, all }, types)];
}

/** What the options ask for, and nothing more. */
export function resultsOf(model: ObjectModel, given: SummarizeOptions): Results {
  return gather(model, ...split(given)).results;
}

/** The modes of a system that has more states than are `needed`. */
export function modesBeyond(model: ObjectModel, needed: number, options: Options): { modes?: Modes; warning?: string } {
  if (!("A" in model)) return {};
  const order = Array.isArray(model.A) ? model.A.length : ((model.A as { rows?: number }).rows ?? 1);
  return order > needed ? unaskedModes(() => modes(model, passedOn(options))) : {};
}

/** How the table of a model is to be read, in the time domain that was chosen for it. */
export function tableOptions(model: ObjectModel, discrete?: boolean): { dt: number; paired: boolean } {
  const problem = toProblem(model);
  return { dt: (discrete ?? problem.discrete) ? problem.dt || -1 : 0, paired: !problem.complex };
}

/** What the command prints for a model, as sections, with the results that they describe. */
export function summarize(model: Model, options?: SummarizeOptions): Summary {
  const given = options ?? {};
  const [own, asked] = split(given);
  const object = asObject(model);
  const { outline, discrete, warning, results } = gather(object, own, { ...asked, forSummary: true });
  const { analysis, ...extras } = results;
  const shown = { ...given, discrete };
  const sections: Section[] = [
    ...(analysis ? modelSections(analysis, outline, shown, extras) : systemPencilSections(extras, shown)),
    [
      "Table",
      asked.table && extras.table
        ? modalLines(extras.table, { ...tableOptions(object, discrete), all: asked.all })
        : [],
    ],
    ["Warning", warning ? wrapped(warning) : []],
  ];
  return {
    ...results,
    sections: sections.flatMap(([label, lines]) => (lines.length > 0 ? [{ label, lines: [...lines] }] : [])),
  };
}

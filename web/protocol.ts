// What the page and its worker say to each other. All of it is plain data.
import type { ErrorCode, ListedModel, ModelFormatOptions, Options, Place, ReadOptions, SummarySection } from "mcmillan";

export interface AttachedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Parameter {
  readonly name: string;
  /** As typed, so that 1/3 stays exact. */
  readonly value: string;
  /** A polynomial in the parameter. The value then stands for its root, of which it is the nearest double. */
  readonly rootOf?: string;
}

/** Everything that the answer depends on. */
export interface Input {
  readonly text: string;
  /** The file that the text came from, whose ending tells its language. */
  readonly name?: string;
  /** What the editor cannot hold. If there are any, they stand in place of the text. */
  readonly files: readonly AttachedFile[];
  readonly parameters: readonly Parameter[];
  readonly model?: string;
  readonly language?: ReadOptions["language"];
  readonly arithmetic?: Options["arithmetic"];
  readonly discrete?: boolean;
  readonly rtol?: number;
  readonly prove?: boolean;
  readonly inputs?: Options["inputs"];
  readonly outputs?: Options["outputs"];
}

export interface Failure {
  readonly code?: ErrorCode;
  readonly reason: string;
  readonly place: Place;
}

export type Outcome<T> = { readonly value: T } | { readonly failure: Failure };

/** A model shown back. A large one has no `latex`. */
export interface Shown {
  readonly size: string;
  readonly latex?: string;
}

/** A name for each, which may be empty. */
export type Signals = Readonly<Record<"inputs" | "outputs", readonly string[]>>;

export interface Understood extends Shown {
  readonly signals: Signals;
  readonly name?: string;
  readonly notes: readonly string[];
  /** A name that has a meaning of its own, but may be meant as a parameter. */
  readonly offer?: string;
  /** The number of states, or a bound on it, which says how long work may take. */
  readonly order: number;
}

/** The descriptions of the roots, in the order of the analysis. */
export type RootCards = Readonly<Record<"zeros" | "poles", readonly SummarySection[][]>>;

export interface Summarized {
  readonly sections: readonly SummarySection[];
  readonly json: string;
  /** A system that has no transfer function has no map either, nor any part after it. */
  readonly map?: { readonly svg: string; readonly roots: RootCards };
  /** The tolerance that a warning suggests. */
  readonly rtol?: number;
  /** The data was taken to carry rounding error. */
  readonly rounded: boolean;
  /** Some verdict is not proved, and no proof has been tried. */
  readonly provable: boolean;
  /** A parameter stands at an irrational exception, of which exact arithmetic on the model would know nothing. */
  readonly irrational: boolean;
}

export type Language = NonNullable<ModelFormatOptions["language"]>;

export interface Exception {
  readonly text: string;
  /** If it is real: where it lies, and the text that sets the parameter to it. */
  readonly at?: { readonly position: number } & Omit<Parameter, "name">;
}

export interface ModeRow {
  readonly pole: string;
  /** Its position among those roots of the analysis. A hidden mode has none. */
  readonly onMap?: number;
  readonly real: number;
  readonly frequency: number;
  readonly damping: number | null;
  readonly hidden: string;
  readonly states: string;
}

/** Another tool's answer, as it was pasted. */
export interface Claims extends Pick<Options, "agree" | "invariant"> {
  readonly poles: string;
  readonly zeros: string;
}

/** Each question, from its detail to its answer. */
export interface Questions {
  reading(): {
    readonly models: readonly ListedModel[];
    readonly taken: Outcome<Understood>;
    /** The fault of a model other than the one that was asked for. */
    readonly beside?: Failure;
  };
  summary(all: boolean): Summarized;
  directions(): { readonly roots: RootCards; readonly warnings: readonly string[] };
  modes(): {
    readonly rows: readonly ModeRow[];
    /** What the map draws them as. */
    readonly kind: keyof RootCards;
    /** The model is sampled at a rate that it does not give. */
    readonly perSample: boolean;
    readonly csv: string;
    readonly warnings: readonly string[];
  };
  verdict(claims: Claims): {
    readonly ok: boolean;
    readonly sections: readonly SummarySection[];
    readonly svg: string;
    /** The positions of these roots among the marks of the picture. */
    readonly faults: Record<"poles" | "zeros", Record<"missing" | "spurious", readonly number[]>>;
  };
  form(): { readonly latex: string; readonly text: string; readonly warnings: readonly string[] };
  reduced(as: Options["as"]): Shown & {
    readonly code: Partial<Record<Language, string>>;
    readonly warnings: readonly string[];
  };
  tolerance(): {
    readonly svg: string;
    /** The same picture for a phone. */
    readonly narrowSvg: string;
    readonly found: string;
    readonly rtol?: number;
    /** For rounded data: the structure that each range of tolerances gives. */
    readonly ranges?: readonly SummarySection[];
  };
  exceptions(parameter: string): {
    readonly exceptions: readonly Exception[];
    /** The ranges of stability in words, and the intervals in which every mode is stable. */
    readonly stability: readonly string[];
    readonly stable: readonly (readonly [from: number, to: number])[];
    readonly warnings: readonly string[];
  };
}

export type Question = keyof Questions;
export type Answer<Q extends Question> = ReturnType<Questions[Q]>;

export interface Request {
  readonly question: Question;
  readonly detail: unknown;
  /** Left out while it stays the same, since it may be large. */
  readonly input?: Input;
}

export interface Progress {
  readonly phase: string;
  readonly share: number;
}

export type Reply = Outcome<unknown> | { readonly progress: Progress };

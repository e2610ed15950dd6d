// What a print-out or a LaTeX text says, item by item. Expressions are in the notation that needs no language.

import type { McMillanError } from "../../errors.js";
import type { SampleTime } from "../evaluate/value.js";
import type { SignalNames } from "../model.js";
import type { Dialect } from "../syntax/tree.js";

export type Language = Exclude<Dialect, "notation">;

interface Placed {
  readonly line: number;
  readonly name?: string;
  /** The labels that a display gives to its signals. */
  readonly names?: SignalNames;
}

/** Statements that stand between the displays of a session. */
export interface Code extends Placed {
  readonly kind: "code";
  /** That of its prompt. */
  readonly language?: Language;
  readonly text: string;
}

/** A number or a matrix, which may hold the variable. */
export interface Formula extends Placed {
  readonly kind: "formula";
  readonly text: string;
  /** The variable, where the text declares it, as `G(p) =` does. */
  readonly variable?: string;
}

export interface TransferDisplay extends Placed {
  readonly kind: "transfer";
  readonly text: string;
  readonly variable?: string;
  readonly dt?: SampleTime;
}

export interface SystemDisplay extends Placed {
  readonly kind: "system";
  /** The matrices by their letters, A to E. */
  readonly parts: ReadonlyMap<string, string>;
  readonly dt?: SampleTime;
}

/** A value that is not understood. It matters only if the model needs it. */
export interface Unread extends Placed {
  readonly kind: "unread";
  readonly error: McMillanError;
  readonly isModel: boolean;
}

export type Item = Code | Formula | TransferDisplay | SystemDisplay | Unread;

/** The matrix with these entries. */
export function bracketed(rows: readonly (readonly string[])[]): string {
  return `[${rows.map((row) => row.join(", ")).join("; ")}]`;
}

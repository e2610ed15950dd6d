import { type ErrorCode, McMillanError, type Place } from "../../errors.js";
import { Tally } from "../decimal.js";
import { printable } from "../messages.js";

export const USUAL_VARIABLE = /^(?:[szpqxλ]|lambda)$/;

/** The error for a name without a value, with what can be done about it. */
export function lacksValue(name: string, cause: string, place: Place = {}, code: ErrorCode = "syntax"): McMillanError {
  const shown = printable(name);
  const advice = `give ${shown} a value with --set ${shown}=VALUE, or study all its values with --parameter ${shown}`;
  return new McMillanError(code, `${cause}; ${advice}`, { ...place, name });
}

/** How one value came about. Each value has its own, so a `pi` in a plot does not make the model rounded. */
export class Trace extends Tally {
  /** The name that the variable has in the value, if it holds one outside of a model object. */
  variable: string | undefined;
  /** The value's own language holds it in floating point, where others are integers. */
  floating = false;
  /** Doubles would have given a slightly different value, as they do for 0.1 + 0.2. */
  drifts = false;
  /** A factor may have cancelled on the way, after which Scilab scales a fraction in a way of its own. */
  rescaled = false;
  /** Its variable is that of NumPy's `poly1d`, which most functions take for a list of coefficients. */
  poly1d = false;
  /** Some of its numbers may be NumPy's truth values. */
  logical = false;
  /** The value says something about another, as a rank or a determinant does, and is not meant as the model. */
  finding = false;
  /** Something else was computed from the value. */
  used = false;
  readonly sources = new Set<Trace>();
  /** What the user should hear of if the value goes into the model. */
  notes: ReadonlySet<string> | undefined;

  note(text: string): void {
    if (!this.notes?.has(text)) this.notes = new Set([...(this.notes ?? []), text]);
  }

  /** Notes that the other value goes into this one. */
  absorb(other: Trace): void {
    this.follow(other);
    this.noteDecimal(other.digits, false);
    this.rounded ||= other.rounded;
    this.floating ||= other.floating;
    this.rescaled ||= other.rescaled;
    this.drifts ||= other.drifts;
    this.poly1d ||= other.poly1d;
    this.logical ||= other.logical;
    for (const text of other.notes ?? []) this.note(text);
    if (other.variable !== undefined) this.noteVariable(other.variable);
  }

  /** Notes that this value depends on the other, but takes none of its numbers. */
  follow(other: Trace): void {
    other.used = true;
    this.sources.add(other);
  }

  noteVariable(name: string): void {
    this.variable ??= name;
    if (this.variable === name) return;
    const both = `${printable(this.variable)} and ${printable(name)}`;
    const rank = (word: string): number =>
      word === "s" ? 3 : /^[zλ]$/.test(word) ? 2 : Number(USUAL_VARIABLE.test(word));
    const other = rank(name) > rank(this.variable) ? this.variable : name;
    throw lacksValue(other, `there are two variables, ${both}`);
  }
}

/** All that went into any of these traces, however indirectly. */
export function ancestors(traces: readonly Trace[]): Set<Trace> {
  const found = new Set(traces.flatMap(({ sources }) => [...sources]));
  for (const { sources } of found) for (const source of sources) found.add(source);
  return found;
}

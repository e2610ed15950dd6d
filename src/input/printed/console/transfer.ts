// Transfer functions and zero-pole-gain models, which consoles display entry by entry, one input after the other.

import { checkLimit } from "../../limits.js";
import type { SignalNames } from "../../model.js";
import { bracketed } from "../items.js";
import { statesTiming } from "./captions.js";
import { type DrawnRow, takeFractions, takePolynomial } from "./fraction.js";
import { heading, type Lines } from "./lines.js";

/** "From input 1 to output...", "Input 2 to output 1:", and Octave's "Transfer function 'G' from input 'u1' to output ...". */
const CHANNEL =
  /^(?:(?:Transfer function|Zero\/pole\/gain)(?: '(?<name>[^']*)')? )?(?:from )?input (?<input>.+?) to output ?(?<output>.*?)(?::|\.{3}|…)?$/i;
/** MATLAB displays a PID controller with names, and gives their values in this line. */
const GAINS = /^with (\w+ = [^,]+(?:, *\w+ = [^,]+)*)$/;

export function opensChannel(text: string): boolean {
  return heading(CHANNEL, text) !== null;
}

export interface Channels {
  readonly name?: string;
  readonly text: string;
  readonly rows: number;
  readonly columns: number;
  readonly names: SignalNames;
}

function entryOf({ entries }: DrawnRow, lines: Lines): string {
  if (entries.length === 1) return `(${entries[0]})`;
  throw lines.error("syntax", "expected one transfer function here, but found several");
}

/** Where channels are numbered, each must be in its place: a paste that lost one would be another model. */
function checkNumber(label: string | undefined, place: number, what: string, lines: Lines): void {
  const number = /^#?(\d+)$/.exec(label ?? "")?.[1];
  if (number !== undefined && Number(number) !== place)
    throw lines.error("shape", `expected ${what} ${place}, but found ${what} ${number}; the paste may be incomplete`);
}

/** Adds the entries under one heading to their column. They have labels, unless there is just one. */
function takeEntries(lines: Lines, column: string[], outputs: string[]): void {
  const first = takeFractions(lines) ?? takePolynomial(lines);
  if (!first) throw lines.error("syntax", "expected a transfer function after this line");
  for (let row: DrawnRow | undefined = first; row; row = row.label === undefined ? undefined : takeLabelled(lines)) {
    checkLimit("order", column.push(entryOf(row, lines)));
    checkNumber(row.label, column.length, "output", lines);
    outputs[column.length - 1] ||= row.label ?? "";
  }
}

/** Takes the next entry of a column, if there is one. */
function takeLabelled(lines: Lines): DrawnRow | undefined {
  if (statesTiming(lines.peek()) || lines.peek().startsWith("Name:")) return undefined;
  const start = lines.at;
  const row = takeFractions(lines) ?? takePolynomial(lines);
  if (row?.label !== undefined) return row;
  lines.at = start;
  return undefined;
}

/** Takes a display with headings for its inputs, if one comes next. */
export function takeChannels(lines: Lines): Channels | undefined {
  const first = heading(CHANNEL, lines.peek())?.groups;
  if (!first) return undefined;
  const [columns, inputNames, outputNames]: [string[][], string[], string[]] = [[], [], []];
  const bare = (label: string): string => label.replace(/^(["'])(.*)\1$/, "$2");
  for (let before: typeof first | undefined; ; ) {
    const next = heading(CHANNEL, lines.peek())?.groups;
    const startsAgain = before && next?.input === first.input && next.output === first.output;
    if (!next || next.name !== first.name || startsAgain) break;
    lines.take();
    if (next.input !== before?.input || next.output === "") checkLimit("order", columns.push([]));
    const column = columns[columns.length - 1];
    checkNumber(next.input, columns.length, "input", lines);
    checkNumber(next.output, column.length + 1, "output", lines);
    inputNames[columns.length - 1] = bare(next.input);
    outputNames[column.length] ||= bare(next.output);
    takeEntries(lines, column, outputNames);
    before = next;
  }
  if (columns.some((column) => column.length !== columns[0].length))
    throw lines.error("shape", "the inputs do not all have the same outputs; the paste may be incomplete");
  const rows = columns[0].map((_, i) => columns.map((column) => column[i]));
  const names = { inputNames, outputNames };
  return { name: first.name, text: bracketed(rows), rows: rows.length, columns: columns.length, names };
}

/** The formula with the values of a line such as "with Kp = 2, Ki = 3", if that comes next. */
export function withGains(formula: string, lines: Lines): string {
  const pairs = lines.takeIf(GAINS)?.[1].split(/, */) ?? [];
  const values = new Map(pairs.map((pair) => pair.split(" = ", 2) as [string, string]));
  return formula.replace(/\b[A-Z]\w*/g, (name) => (values.has(name) ? `(${values.get(name)})` : name));
}

export function givesGains(text: string): boolean {
  return heading(GAINS, text) !== null;
}

import { McMillanError, type Place } from "../errors.js";

/** Our errors gain the parts of `place` that they lack. Anything else is returned as it is. */
export function located(error: unknown, place: Place): unknown {
  if (!(error instanceof McMillanError)) return error;
  return new McMillanError(error.code, error.reason, { ...place, ...error.place });
}

/** The line and column of `text[offset]`. */
export function placeAt(text: string, offset: number): Place {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", start)) {
    line++;
    start = at + 1;
  }
  return { line, column: offset - start + 1 };
}

/** Input as a message may show it: short, and with nothing that a terminal would act on. */
export function printable(text: string): string {
  return shortened(text, 40);
}

function shortened(text: string, most: number): string {
  const short = text.length > most ? `${text.slice(0, most - 3)}...` : text;
  return short.replace(/\p{C}/gu, (c) => `\\u${(c.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`);
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}

/** "A, B and C", cut short when there are many. */
export function listed(names: readonly string[], longest = 40): string {
  const shown = names.slice(0, 12).map((name) => shortened(name, longest));
  if (names.length > shown.length) shown.push(`${names.length - shown.length} more`);
  return shown.length < 2 ? (shown[0] ?? "nothing") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function sizeOf({ rows, columns }: { readonly rows: number; readonly columns: number }): string {
  return `${rows}×${columns}`;
}

export function raggedRow(row: number, length: number, expected: number, place?: Place): McMillanError {
  const entries = length === 1 ? "1 entry" : `${length} entries`;
  return new McMillanError("shape", `row ${row + 1} has ${entries}, but the first row has ${expected}`, place);
}

export function notFinite(value: string | number, place?: Place): McMillanError {
  return new McMillanError("not-finite", `${value} is not a finite number`, place);
}

/** The result of `work`, or the refusal with which it ends. */
export function attempt<T>(work: () => T): T | McMillanError {
  try {
    return work();
  } catch (error) {
    if (error instanceof McMillanError) return error;
    throw error;
  }
}

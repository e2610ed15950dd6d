// The value under a name, where it is no model.

import { takeContinued } from "./code.js";
import { checkPassable, startsFraction } from "./fraction.js";
import { isData, type Lines } from "./lines.js";
import { type Headings, takeMatrix } from "./matrix.js";

const EMPTY = /^(?:Empty matrix|\d+[*x]\d+ empty|\[\](?:\(\d+x\d+\))?$)/;
const BRACKET = /^(?:(?:array|[Mm]atrix)\()?\[/;

export interface Shown {
  readonly text: string;
  /** No language would take it as it stands. */
  readonly displayed: boolean;
}

/** MATLAB's symbolic matrices have brackets around each row. */
function takeBrackets(lines: Lines): Shown {
  const rows = [takeContinued(lines.take(), lines)];
  while (rows[0].endsWith("]") && /^\[[^=]*\]$/.test(lines.peek())) rows.push(lines.take());
  const displayed = rows.length > 1;
  return { text: displayed ? `[${rows.join("; ")}]` : rows[0].replace(/;$/, ""), displayed };
}

/** One formula, or rows of them, which the notation's own rules then read or refuse. */
function takeFormulas(lines: Lines): Shown | undefined {
  if (/^$|[=:>]|\p{L} +\p{L}{2}/u.test(lines.peek()) || startsFraction(lines)) return undefined;
  const rows: string[] = [];
  do {
    checkPassable(lines);
    rows.push(lines.take());
  } while (isData(lines.peek()) && /\w|^-/.test(lines.peek()) && !startsFraction(lines));
  const displayed = rows.length > 1 || /^[-+]?[\d.]+[, ] *[-+]?[\d.]/.test(rows[0]);
  return { text: displayed ? `[${rows.join("\n")}]` : `(${rows[0].replace(/;$/, "")})`, displayed };
}

/** Takes a displayed matrix, one in brackets, or a formula, if one comes next. */
export function takeValue(lines: Lines, found?: Headings): Shown | undefined {
  if (lines.takeIf(EMPTY)) return { text: "[]", displayed: false };
  if (BRACKET.test(lines.peek())) return takeBrackets(lines);
  const matrix = takeMatrix(lines, undefined, found);
  return matrix === undefined ? takeFormulas(lines) : { text: matrix, displayed: true };
}

/** Whether the answer to a prompt is an array without a name, as Python and `disp` print one. */
export function isBareArray(text: string): boolean {
  return BRACKET.test(text) || /^[-+]?\.?\d[-+\d.e\s]*$/.test(text);
}

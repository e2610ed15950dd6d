import { McMillanError, type Place } from "../../errors.js";
import { narrow } from "../algebra/coefficient.js";
import { type Entry, isRatio } from "../algebra/entry.js";
import { isConstant, type Matrix, tabulate } from "../algebra/matrix.js";
import { isDecimal, readDecimal } from "../decimal.js";
import type { Scope } from "../evaluate/scope.js";
import { evaluateEntry, readBareRows } from "../evaluate/text.js";
import { toMatrix } from "../evaluate/value.js";
import { printable, quoted, raggedRow } from "../messages.js";
import { type Body, findBody, labelsOf, REMARKS } from "./body.js";
import { type Cell, cellTexts, type Delimiter, findDelimiter, isProse, splitCells, type TextLine } from "./layout.js";
import { doubtfulSpace, doubtfulTab } from "./tabs.js";

/** What the name of a file, or the files beside it, say about a table. */
export interface TableHints {
  /** It is a CSV file, so a semicolon separates entries and not rows. */
  readonly sheet?: boolean;
  /** Semicolons separate entries, even if this table has too few columns to show one. */
  readonly semicolons?: boolean;
  /** Its name, where it is one of several files. */
  readonly file?: string;
}

type CellReader = (text: string) => Entry;

const TOTAL =
  /^(?:(?:grand|sub|row|column)[- _]?)?(?:totals?|totale|totaal|sum|summe|somme|suma|soma|somma|gesamt|итого|合计|合計|mean|average|avg|Σ)(?![\p{L}\d_])/iu;

/** A spreadsheet may show −3.25 as 3.25- or as (3.25), which as an expression is +3.25. */
function checkAccounting(text: string): void {
  if (!/^(?:\( ?[\d.,]+ ?\)|[\d.,]+-)$/.test(text)) return;
  const advice = "write it as a plain number, with any minus sign in front";
  throw new McMillanError(
    "ambiguous",
    `${quoted(text)} is ambiguous, as accountants mean a negative number by it; ${advice}`,
  );
}

/** Refuses a row or a column whose label says that it sums up the others. */
function checkTotal(label: string | undefined, what: "row" | "column", line: number): void {
  if (label === undefined || !TOTAL.test(label)) return;
  const advice = `remove it, or rename it if it is a ${what} of the matrix`;
  throw new McMillanError(
    "ambiguous",
    `the ${what} ${quoted(label)} is ambiguous, as it looks like one of totals; ${advice}`,
    { line },
  );
}

const BOOKKEEPING =
  /^(?:count|qty|quantity|amount|price|cost|stock|total|id|no\.?|number|age|year|date|score|salary)(?: .*)?$/i;

/** Refuses a list of things with a number for each, unless its labels are those of signals. */
function checkIsMatrix({ rows = [], columns = [] }: NonNullable<Matrix["labels"]>, width: number, line: number): void {
  const isSignal = (label: string): boolean => /^(?:[uyxz]|(?:in|out)(?:put)?|state|row)[_ ]?\d*$/i.test(label);
  const isList = width === 1 ? ![...rows, ...columns].some(isSignal) : columns.some((label) => BOOKKEEPING.test(label));
  if (!isList) return;
  const reason = `this looks like a list of things such as ${quoted(rows[0])}, and no matrix; if it is one, remove the labels of its rows`;
  throw new McMillanError("model", reason, { line });
}

/** Reads cells with the decimal mark that the table as a whole shows. */
function cellReader({ lines: body, labels }: Body, delimiter: Delimiter, scope: Scope): CellReader {
  const shows = (pattern: RegExp): boolean => body.some(({ text }) => pattern.test(text));
  // A mark with three digits after it and up to three before it may group thousands. Any other is a decimal mark.
  const decimal = (mark: string): RegExp =>
    new RegExp(`(?:(?<!\\d)0|\\d{4})${mark}\\d|\\d${mark}(?!\\d{3}(?![\\deE]))\\d`);
  const inCells = delimiter === "," ? /"[^",]*\d,\d[^"]*"/ : /\d,\d/;
  const hasCommas = shows(inCells);
  const quotedComma = (): boolean =>
    body.some((line) => splitCells(line, delimiter).some(({ text }) => decimal(",").test(text)));
  const points = hasCommas && shows(decimal("\\."));
  const commas =
    hasCommas && (delimiter === "," ? quotedComma() : shows(decimal(",")) || (delimiter === ";" && !points));
  const grouping = commas ? /(?<![\d,])[1-9]\d{0,2}\.\d{3}(?![\deE])/ : /\d,\d/;
  return (written) => {
    let text = written;
    if (hasCommas && !/\p{L}{2}\(/u.test(text)) {
      if (grouping.test(text)) {
        const reason = `${quoted(text)} is ambiguous, as its mark may group thousands; write numbers without grouping, with a decimal point`;
        throw new McMillanError("ambiguous", reason);
      }
      text = text.replace(/(\d),(?=\d)/g, "$1.");
    }
    checkAccounting(text);
    if (isDecimal(text)) return readDecimal(text, 0, text.length, scope.tally, true);
    if (labels.areLabels([text]))
      throw new McMillanError("syntax", `expected a number, but found the text ${quoted(text)}`);
    if (/^(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/]\d{4}|\d\d?-[A-Z][a-z]{2})$/.test(text)) {
      throw new McMillanError(
        "ambiguous",
        `${quoted(text)} is ambiguous, as it looks like a date; format the cell as text`,
      );
    }
    const entry = evaluateEntry(text.replace(/^=/, ""), scope);
    return isRatio(entry) ? entry : narrow(entry);
  };
}

function emptyLine(what: "row" | "column", label: string, line: number): McMillanError {
  const reason = `a value is missing: the ${what} ${quoted(label)} is empty; write 0 for a zero, or remove the ${what}`;
  return new McMillanError("syntax", reason, { line });
}

/** Refuses a heading or a row label with nothing under or beside it, and a last column of totals. */
function checkHead({ head, lines, margin, labels }: Body, columns: number, delimiter: Delimiter): void {
  const texts = (line: TextLine): string[] => cellTexts(line, delimiter);
  const index = head.findLastIndex((line) => texts(line).length > 1);
  if (index < 0) return;
  const { text, number } = head[index];
  // An empty corner before a tab is not among the cells.
  const corner = delimiter === "\t" && margin > 0 && text[0] === "\t" && lines[0].text[0] !== "\t";
  const headings = [...(corner ? [""] : []), ...texts(head[index])];
  checkTotal(headings.at(-1), "column", number);
  // Spaces part the words of one heading too, and commas those of a title.
  if (delimiter === " " || (isProse(text) && headings.length !== lines[0].text.split(delimiter).length)) return;
  checkTotal(headings[margin + columns - 1], "column", number);
  const top = texts(lines[0]);
  let bare = [...headings.keys()].filter((j) => headings[j] !== "" && !top[j] && !REMARKS.test(headings[j]));
  for (let i = 1; i < lines.length && bare.length > 0; i++) {
    const cells = texts(lines[i]);
    bare = bare.filter((j) => !cells[j]);
  }
  // Tabs may only align, so they do not show which column is the empty one.
  if (bare.length > 0 && delimiter === "\t")
    throw new McMillanError("syntax", "a value is missing: there are more headings than columns; write 0 for a zero", {
      line: number,
    });
  if (bare.length > 0) throw emptyLine("column", headings[bare[0]], number);
  const lone = head[index + 1];
  if (lone && margin > 0 && labels.areLabels([top[margin - 1]]) && lone.text.includes(delimiter))
    throw emptyLine("row", texts(lone)[0], lone.number);
}

function readCells(body: Body, delimiter: Delimiter, scope: Scope): Matrix {
  const { lines, margin, labelled, labels } = body;
  const read = cellReader(body, delimiter, scope);
  const isRemark = (cell: Cell): boolean => delimiter !== " " && labels.areLabels([cell.text]);
  let cells = splitCells(lines[0], delimiter);
  // A last column that holds nothing but words is one of remarks.
  const columns = Math.max(
    cells.length - margin - Number(cells.length > margin + 1 && isRemark(cells[cells.length - 1])),
    0,
  );
  checkHead(body, columns, delimiter);
  if (columns === 0 && margin > 0) throw emptyLine("row", cells[margin - 1]?.text ?? "", lines[0].number);
  return tabulate(lines.length, columns, (i, j) => {
    const line = lines[i].number;
    if (j === 0) {
      cells = splitCells(lines[i], delimiter);
      if (i > 0 && margin > 0) checkTotal(cells[margin - 1]?.text, "row", line);
      if (i > 0) checkTotal(cells[margin + columns]?.text, "row", line);
      if (cells.length === margin + columns + 1 && isRemark(cells[margin + columns])) cells.pop();
      if (cells.length - margin !== columns) throw raggedRow(i, cells.length - margin, columns, { line });
      if (
        cells
          .slice(0, margin)
          .some(({ text }, k) => text !== "" && (k < margin - 1 || !(labelled || labels.areLabels([text]))))
      )
        throw raggedRow(i, cells.length, columns, { line });
    }
    const { text, column } = cells[margin + j];
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof McMillanError)) throw error;
      throw new McMillanError(error.code, error.reason, { line, column: column + (error.place.column ?? 1) - 1 });
    }
  });
}

/** The text of these lines alone, each at its own line number. */
function rejoin(lines: readonly TextLine[]): string {
  return lines.map(({ text, number }, k) => "\n".repeat(number - (lines[k - 1]?.number ?? 1)) + text).join("");
}

/** Whether the text separates its entries with semicolons. */
export function usesSemicolons(lines: readonly TextLine[]): boolean {
  return lines.length > 0 && findDelimiter(lines, false) === ";";
}

function placeText({ line, column }: Place, file?: string): string {
  return `line ${line}, column ${column}${file ? ` of ${printable(file)}` : ""}`;
}

/** Says so if a space that was taken to part two entries may group thousands. */
function noteSpaces({ lines }: Body, file?: string): string[] {
  const cell = doubtfulSpace(lines);
  if (!cell) return [];
  return [
    `The space in the cell at ${placeText(cell, file)} is taken to part two entries. If it groups thousands, write numbers without grouping.`,
  ];
}

/** Says so if tabs that were taken to align the columns may stand around empty cells. */
function noteTabs({ head, lines, margin }: Body, { rows, columns }: Matrix, file?: string): string[] {
  const gap = doubtfulTab(lines, margin + columns);
  // A heading for each column shows that none is lost.
  const headings = head.length > 0 ? cellTexts(head[head.length - 1], "\t") : [];
  if (!gap || (columns > 1 && headings.length === columns)) return [];
  return [
    `The spare tab at ${placeText(gap, file)} is taken to align the table, which makes it ${rows}×${columns}. If it marks an empty cell, write 0 in each such cell.`,
  ];
}

/** Entries between blanks, which may also stand inside a formula. */
function readSpaced(body: Body, scope: Scope): Matrix {
  const continued = body.lines.find(({ text }, k) => k > 0 && /^\s*[-+] /.test(text));
  if (continued) {
    const reason =
      "this line is ambiguous, as it may be a new row or continue the last; use [ ] for a matrix, or ( ) for a sum";
    throw new McMillanError("ambiguous", reason, { line: continued.number });
  }
  // Between expressions, a space is a separator or nothing by MATLAB's rules.
  const spacedMath =
    body.margin === 0 &&
    body.lines.some(
      ({ text }) => /[^-+\d\s.,eE]|[-+]\s/.test(text.replace(/\(([\d.,]+)\)/g, "$1")) && !text.includes('"'),
    );
  return spacedMath ? toMatrix(readBareRows(rejoin(body.lines), scope), scope.budget) : readCells(body, " ", scope);
}

/** A matrix with one row on each line, and no brackets. */
export function readTable(
  lines: readonly TextLine[],
  { sheet = false, semicolons = false, file }: TableHints,
  scope: Scope,
): Matrix {
  let delimiter = findDelimiter(lines, sheet || semicolons);
  if (semicolons && delimiter === "," && lines.every(({ text }) => /^(?:[^,]*\d,\d)?[^,]*$/.test(text)))
    delimiter = ";";
  if (delimiter === null) return toMatrix(readBareRows(rejoin(lines), scope), scope.budget);
  const body = findBody(lines, delimiter);
  const matrix = delimiter === " " ? readSpaced(body, scope) : readCells(body, delimiter, scope);
  // With one entry in each row, as in a diagonal matrix, no tab stands between two entries to be the delimiter.
  if (delimiter === "\t" || (delimiter === " " && matrix.columns === 1))
    scope.assumed.push(...noteTabs(body, matrix, file));
  if (delimiter === " ") scope.assumed.push(...noteSpaces(body, file));
  const labels = labelsOf(body, matrix.columns, delimiter);
  if (file === undefined && labels.rows && isConstant(matrix))
    checkIsMatrix(labels, matrix.columns, body.lines[0].number);
  return labels.rows || labels.columns ? { ...matrix, labels } : matrix;
}

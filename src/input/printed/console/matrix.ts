// Matrices of numbers as consoles display them: with a common factor, in chunks of columns, or with labels.
import { checkLimit } from "../../limits.js";
import { raggedRow } from "../../messages.js";
import { bracketed } from "../items.js";
import { startsFraction, takeFractions } from "./fraction.js";
import { heading, isData, isFormula, type Lines, plainExponents } from "./lines.js";

type Rows = (readonly string[])[];

/** Receives the labels of a matrix. */
export type Headings = Record<"rows" | "columns", string[]>;

const UNSIGNED = String.raw`(?:(?:\d+\.?\d*|\.\d+)(?:[eD][-+]?\d+)?(?:\/\/?\d+)?|Inf|NaN)`;
/** Scilab 5 leaves a space after the sign, and every console one or none around that of an imaginary part. */
const ENTRY = new RegExp(
  String.raw`\s*((?:[-+] ?)?${UNSIGNED}(?:(?:\s+[-+]\s+|[-+])${UNSIGNED}?(?:im?|j))?)(?=\s|$)`,
  "y",
);

const JULIA_SIZE =
  /^(?:(\d+)[*x](\d+)|(\d+)-element) (?:\w+\.)?(?:Matrix|Vector|Array|Diagonal|Adjoint|adjoint|Transpose|transpose|Symmetric|\w+Triangular|SparseMatrixCSC|S\w*Matrix)[{(].*:$/;
const KIND =
  /^(?:(?:Diagonal|Permutation) Matrix|\d+[*x]\d+ (?:single|u?int\d+|logical) (?:matrix|array|(?:row|column) vector))$/;
const FACTOR = /^(?:Common scale factor is +)?(1(?:\.0*)?[eD][-+]\d+) +\*$/;
/** MATLAB's Live Editor shows a power of ten, whose exponent a paste may lower. */
const LIVE_FACTOR = /^10\^?(-?\d+) \*$/;
const CHUNK = /^columns? +(\d+)(?: +(?:through|to|and) +(\d+))?:?$/i;

/** Whether a line can only be the start of a displayed matrix. */
export function opensMatrix(text: string): boolean {
  return [JULIA_SIZE, KIND, FACTOR, CHUNK].some((pattern) => heading(pattern, text));
}

/** The numbers of a line that holds nothing else. */
function numbersIn(text: string): string[] | undefined {
  const numbers: string[] = [];
  for (ENTRY.lastIndex = 0; ENTRY.lastIndex < text.length; ) {
    const found = ENTRY.exec(text);
    if (!found || (numbers.length > 0 && /^ [-+] /.test(found[0]))) return undefined;
    checkLimit("order", numbers.push(plainExponents(found[1]).replace(/\s+/g, "")));
  }
  return numbers.length > 0 ? numbers : undefined;
}

/** Takes the next row, if there is one. */
export type RowReader = (lines: Lines) => readonly string[] | undefined;

function rowReader(entries: (text: string) => string[] | undefined): RowReader {
  return (lines) => {
    const row = entries(lines.peek());
    if (!row || startsFraction(lines)) return undefined;
    lines.take();
    return row;
  };
}

const numberRow = rowReader(numbersIn);

/** Julia shows a zero that is not stored as a dot, which arrives here as a star. */
const juliaRow = rowReader((text) => numbersIn(text.replaceAll("*", "0")));

const polynomialRow = rowReader(
  (text) =>
    numbersIn(text) ??
    (isFormula(text)
      ? plainExponents(text)
          .split(/\s{2,}/)
          .map((entry) => `(${entry})`)
      : undefined),
);

/** Scilab's matrices may hold polynomials or fractions. */
export const scilabRow: RowReader = (lines) => takeFractions(lines)?.entries ?? polynomialRow(lines);

function takeRows(lines: Lines, read: RowReader): Rows {
  const rows: Rows = [];
  for (let row = read(lines); row; row = read(lines)) {
    if (rows.length > 0 && row.length !== rows[0].length)
      throw raggedRow(rows.length, row.length, rows[0].length, { line: lines.at });
    checkLimit("order", rows.push(row));
  }
  return rows;
}

function beside(chunks: readonly Rows[], lines: Lines): Rows {
  if (chunks.some((chunk) => chunk.length !== chunks[0].length))
    throw lines.error("shape", "these columns do not have as many rows as the first ones; the paste may be incomplete");
  return (chunks[0] ?? []).map((_, i) => chunks.flatMap((chunk) => chunk[i]));
}

/** Rows, or chunks of them under headings such as "Columns 1 through 6". */
function takeChunks(lines: Lines, read: RowReader): Rows {
  const chunks: Rows[] = [];
  let columns = 0;
  // A second "Columns 1 through 6" starts another matrix.
  while (heading(CHUNK, lines.peek()) && (columns === 0 || CHUNK.exec(lines.peek())?.[1] !== "1")) {
    const [, first, last = first] = lines.takeIf(CHUNK) ?? [];
    const index = lines.at - 1;
    const rows = takeRows(lines, read);
    if (Number(first) !== columns + 1)
      throw lines.error("shape", `column ${columns + 1} is missing before this line`, index);
    columns += rows[0]?.length ?? 0;
    if (columns !== Number(last))
      throw lines.error("shape", "the rows below do not have the columns that this line names", index);
    chunks.push(rows);
  }
  if (chunks.length === 1)
    throw lines.error("shape", `the columns after column ${columns} are missing; the paste may be incomplete`);
  return chunks.length > 0 ? beside(chunks, lines) : takeRows(lines, read);
}

/** A row of a state-space display: its label, which may have spaces in it, and then `count` numbers. */
function labelledRow(text: string, count: number): string[] | undefined {
  const cells = text.split(/\s+/);
  const numbers = cells.length > count ? numbersIn(cells.slice(-count).join(" ")) : undefined;
  return numbers?.length === count && !/[:=]/.test(cells.slice(0, -count).join("").slice(-1)) ? numbers : undefined;
}

/** Chunks that each have a line of column labels, and a label before each row. Labels are two spaces apart. */
function takeLabelled(lines: Lines, found: Headings): Rows {
  const chunks: Rows[] = [];
  for (;;) {
    const head = lines.filled();
    const labels = lines.get(head).trim();
    const first = lines.get(lines.filled(head + 1)).trim();
    if (/[:=]$|^\S+ ?=| [-+*] /.test(labels) || ![labels, first].every((text) => /^[\p{L}_?]/u.test(text)))
      return beside(chunks, lines);
    const columns = [/\s{2,}|\t/, /\s+/].map((gap) => labels.split(gap)).find(({ length }) => fillsRow(first, length));
    if (columns === undefined) return beside(chunks, lines);
    const count = columns.length;
    lines.take();
    const reader = rowReader((text) => (fillsRow(text, count) ? labelledRow(text, count) : undefined));
    const start = lines.at;
    chunks.push(takeRows(lines, reader));
    found.columns.push(...columns);
    found.rows = lines.all
      .slice(start, lines.at)
      .filter(Boolean)
      .map((text) => text.trim().split(/\s+/).slice(0, -count).join(" "));
    // What follows without a gap is a row that does not fit, unless it is a heading.
    if (/\s[-+]?[\d.]+(?:e[-+]?\d+)?$/.test(lines.get(lines.at)) && !/[:=]/.test(lines.get(lines.at)))
      throw lines.error("shape", `this row does not have ${count} entries, as the labels above it do`, lines.at);
  }
}

/** Whether a line is a label and just `count` numbers. A label may end in a number, but only one space after a word. */
function fillsRow(text: string, count: number): boolean {
  if (!labelledRow(text, count)) return false;
  const longer = labelledRow(text, count + 1);
  return !longer || /^\S+(?: \S+)+\s{2}/.test(text);
}

/** The rows, if they have the size that the line at `index` states. A console leaves some out where they do not fit. */
function sized(rows: Rows, height: number, width: number, lines: Lines, index: number): Rows {
  if (rows.length === height && rows[0]?.length === width) return rows;
  throw lines.error("shape", `the rows below are not all of a ${height}×${width} matrix; print it in full`, index);
}

function takeJuliaMatrix([, height, width = "1", length]: RegExpExecArray, lines: Lines): Rows {
  const index = lines.at - 1;
  return sized(takeRows(lines, juliaRow), Number(height ?? length), Number(width), lines, index);
}

/** Whether the rows go on in a way that was not understood, which would cut the matrix short. */
function goesOn(lines: Lines): boolean {
  const next = lines.peek();
  if (!isData(next) || opensMatrix(next) || startsFraction(lines)) return false;
  return lines.get(lines.at) !== "" || /\w/.test(next);
}

/** Takes the matrix that comes next, if one does. */
export function takeMatrix(
  lines: Lines,
  read = numberRow,
  found: Headings = { rows: [], columns: [] },
): string | undefined {
  const size = lines.takeIf(JULIA_SIZE);
  if (size) return bracketed(takeJuliaMatrix(size, lines));
  const [start, announced] = [lines.at, opensMatrix(lines.peek())];
  lines.takeIf(KIND);
  const factor = lines.takeIf(FACTOR)?.[1];
  const plain = takeChunks(lines, read);
  const rows = plain.length > 0 || announced ? plain : takeLabelled(lines, found);
  if (rows.length > 0 && !goesOn(lines))
    return factor === undefined ? bracketed(rows) : `${plainExponents(factor)}*${bracketed(rows)}`;
  if (announced || rows.length > plain.length) throw lines.error("syntax", "expected a row of numbers", lines.filled());
  lines.at = start;
  return undefined;
}

/** Takes the rows under a heading such as `A = 2×3`, which MATLAB's Live Editor shows. */
export function takeSizedMatrix(height: number, width: number, lines: Lines): string {
  const index = lines.at - 1;
  const exponent = lines.takeIf(LIVE_FACTOR)?.[1] ?? "0";
  return `1e${exponent}*${bracketed(sized(takeRows(lines, numberRow), height, width, lines, index))}`;
}

export function startsRows(lines: Lines, index: number): boolean {
  const text = lines.get(lines.filled(index));
  return numbersIn(text) !== undefined || heading(LIVE_FACTOR, text.trim()) !== null;
}

// Where the matrix lies in a table. The last line is surely a row of it, so the others are judged against that one.
//
//     Gains of the rig         a caption  ┐ the head
//           u1    u2           headings   ┘
//     y1    0.5   -2           ┐ the body
//     y2    3     4            ┘
//     └ the margin
import { isDecimal } from "../decimal.js";
import { cellTexts, type Delimiter, isProse, Labels, type TextLine } from "./layout.js";

export const REMARKS = /^(?:remarks?|comments?|notes?)$/i;

export interface Body {
  readonly lines: readonly TextLine[];
  /** How many cells at the start of each line are empty or labels. */
  readonly margin: number;
  /** The last of those is a label in every row, even if it is a number. */
  readonly labelled: boolean;
  readonly labels: Labels;
  /** The lines above: titles and headings. */
  readonly head: readonly TextLine[];
}

/** What the last line shows of the table. */
interface Pattern {
  readonly delimiter: Delimiter;
  /** How many empty cells it starts with. */
  readonly indent: number;
  /** Its cells after those. */
  readonly last: readonly string[];
  readonly labels: Labels;
}

function patternOf(line: TextLine, delimiter: Delimiter): Pattern {
  const cells = cellTexts(line, delimiter);
  const firstFilled = cells.findIndex((text) => text !== "");
  const indent = Math.max(firstFilled, 0);
  const formulas = cells.filter((text) => /[-+*/^]/.test(text) && !isProse(text));
  return { delimiter, indent, last: cells.slice(indent), labels: new Labels(formulas.join(" ")) };
}

const cellsOf = (line: TextLine, { delimiter, indent }: Pattern): string[] => cellTexts(line, delimiter).slice(indent);

/** The cells beside an empty corner, if the line has one and is as wide as a row. The corner stands above an index. */
function besideCorner(line: TextLine, pattern: Pattern): string[] | undefined {
  const cells = cellsOf(line, pattern);
  // An empty cell before a tab is not among the cells.
  const all = pattern.delimiter === "\t" && line.text[0] === "\t" ? ["", ...cells] : cells;
  return all[0] === "" && all.length === pattern.last.length ? all.slice(1) : undefined;
}

type HeadRule = (line: TextLine, pattern: Pattern) => boolean;

/** pandas heads the columns 0, 1, 2, …, which only the empty corner tells from a row. */
const countsColumns: HeadRule = (line, pattern) =>
  besideCorner(line, pattern)?.every((text, k) => text === String(k)) ?? false;

/** Prose is a caption, unless it is the label of a row: then the line is as wide as the last, and of its kind. */
const isCaption: HeadRule = (line, pattern) => {
  const { last, labels } = pattern;
  const cells = cellsOf(line, pattern);
  const lastHasLabel = last.length > 1 && labels.areLabels([last[0]]);
  const isRow = cells.length === last.length && (lastHasLabel || cells.some((text) => isDecimal(text)));
  return isProse(line.text) && !isRow;
};

/** Words alone make no row. */
const namesColumns: HeadRule = (line, pattern) => pattern.labels.areLabels(cellsOf(line, pattern));

const HEAD_RULES: readonly HeadRule[] = [countsColumns, isCaption, namesColumns];

/** How many lines the head has. It ends at an empty corner, as the index below may be words, numbers or anything. */
function findHead(all: readonly TextLine[], pattern: Pattern): { readonly size: number; readonly indexed: boolean } {
  let size = 0;
  while (size < all.length - 1 && HEAD_RULES.some((rule) => rule(all[size], pattern))) {
    if (besideCorner(all[size++], pattern)) return { size, indexed: true };
  }
  return { size, indexed: false };
}

/** A first column of words labels the rows, if it leaves entries beside it. */
function opensWithLabels(lines: readonly TextLine[], pattern: Pattern): boolean {
  const { last, labels } = pattern;
  if (last.length < 2 || !/^\p{L}/u.test(last[0])) return false;
  return labels.areLabels(lines.map((line) => cellsOf(line, pattern)[0] ?? ""));
}

/** The last row's empty cells are a margin only if the first row has them too. Otherwise they are missing values. */
function emptyMargin(top: TextLine, { delimiter, indent }: Pattern): number {
  return indent > 0 && cellTexts(top, delimiter).slice(0, indent).join("") === "" ? indent : 0;
}

/** The lines and columns that are left without titles, headers and row labels. */
export function findBody(all: readonly TextLine[], delimiter: Delimiter): Body {
  const pattern = patternOf(all[all.length - 1], delimiter);
  const { size, indexed } = findHead(all, pattern);
  const lines = all.slice(size);
  // A lone line has no other to show that its first word is a label.
  const labelled = indexed || (all.length > 1 && opensWithLabels(lines, pattern));
  const margin = labelled ? pattern.indent + 1 : emptyMargin(lines[0], pattern);
  return { lines, margin, labelled, labels: pattern.labels, head: all.slice(0, size) };
}

/** The headings and the row labels, where each line has one. A mere count, as pandas writes it, names nothing. */
export function labelsOf({ head, lines, margin, labelled }: Body, count: number, delimiter: Delimiter) {
  const named = (texts: string[]) => (texts.every((text) => isDecimal(text)) ? undefined : texts);
  const line = head.findLast((each) => count === 1 || cellTexts(each, delimiter).length > 1);
  const cells = line ? cellTexts(line, delimiter) : [];
  // Between blanks and tabs, an empty corner is not among the cells.
  const corner = /\s/.test(delimiter) ? Math.min(margin, cells.length - count) : margin;
  const headings = cells.slice(Math.max(corner, 0)).filter((text, k) => k < count || !REMARKS.test(text));
  // A title may by chance have as many words as there are columns, or stand above the only one.
  const isTitle =
    (count === 1 && margin === 0) ||
    (delimiter === " " && /^\S+(?: \S+)*$/.test(line?.text ?? "") && !cells.every((text) => /[\d_]|^.$/.test(text)));
  return {
    columns: headings.length === count && !isTitle ? named(headings) : undefined,
    rows: labelled ? named(lines.map((each) => cellTexts(each, delimiter)[margin - 1] ?? "")) : undefined,
  };
}

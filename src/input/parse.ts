import { McMillanError } from "../errors.js";
import { checkLimit } from "./limits.js";
import type { ObjectModel } from "./model.js";
import { describe } from "./objects/scalar.js";
import { publish } from "./publish.js";
import { UNNAMED } from "./select.js";
import { contentLines, splitCells, type TextLine } from "./table/layout.js";
import { readTable, type TableHints } from "./table/table.js";
import { isHousekeeping } from "./text/commands.js";
import { plainDocument } from "./text/plain.js";
import { Scope } from "./text/scope.js";
import { readScript } from "./text/script.js";

/** Whether a line holds several entries, and not one expression such as `2 s + 1`. */
function isRow(line: TextLine): boolean {
  const text = line.text.trim().replace(/;$/, "");
  if (/[;\t|]|[\p{L}\p{N}.)] +\.?\d/u.test(text) || /^[-+]?[\d.]+(?:e[-+]?\d+)? +[-+][\d.][-+\d.e ]*$/i.test(text))
    return true;
  return text.includes(",") && splitCells({ ...line, text }, ",").length > 1;
}

/** Whether the text has brackets, definitions or continued lines. A unit after a heading, as in `heat [W]`, is none. */
function isScript(text: string, sheet = false): boolean {
  if (sheet) return /^[ \t]*(?:[[{]|[\p{L}_]\w*[ \t]*=[ \t]*[[{])/mu.test(text);
  return /^(?![ \t]*sep=)[^#%\n]*?(?:[={]|\.\.\.|\[(?!(?<=\p{L}{2} \[)[\p{L}/°]{1,8}\]))/mu.test(text);
}

/** The lines of a table without brackets, or null for a script. */
export function tableLines(text: string, { sheet }: TableHints): TextLine[] | null {
  const lines = isScript(text, sheet) ? [] : contentLines(text);
  if (lines.length === 0) return null;
  if (sheet) return lines;
  if (lines.some((line) => isHousekeeping(/^\s*(\w+)[\w ]*;/.exec(line.text.slice(0, 80))?.[1] ?? ""))) return null;
  const opened = ({ text }: TextLine): boolean => text.split("(", 1e4).length > text.split(")", 1e4).length;
  if (lines.some((line) => /[-+*/^\\]$/.test(line.text.trimEnd()) || opened(line))) return null;
  return lines.length > 1 || isRow(lines[0]) ? lines : null;
}

/** Defines in the scope what plain text defines, be it a table or a script. */
export function readText(text: string, hints: TableHints, scope: Scope): void {
  const lines = tableLines(text, hints);
  if (lines) scope.define(UNNAMED, { value: readTable(lines, hints, scope), used: false });
  else readScript(text, scope);
}

/** The model that text describes, in the style of MATLAB, Julia, NumPy, SymPy or a paper. It is never run as code. */
export function parse(text: string): ObjectModel {
  if (typeof text !== "string") throw new McMillanError("model", `expected text, but found ${describe(text)}`);
  checkLimit("fileBytes", text.length);
  const scope = new Scope();
  readText(plainDocument(text), {}, scope);
  return publish(scope, "the text");
}

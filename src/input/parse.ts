import { type Scope, UNNAMED } from "./evaluate/scope.js";
import { evaluateProgram } from "./evaluate/script.js";
import { modelFields } from "./files/json.js";
import { parseJson } from "./files/json-syntax.js";
import { checkLimit, checkTerms } from "./limits.js";
import type { Model, ObjectModel } from "./model.js";
import { membersOf } from "./objects/shapes.js";
import { opened, openedObject } from "./opened.js";
import { type ReadOptions, readOptions, scopeFor } from "./options.js";
import { readPrinted } from "./printed/index.js";
import type { Opened } from "./publish.js";
import { parseProgram } from "./syntax/language.js";
import { isHousekeeping } from "./syntax/notation.js";
import { plainDocument } from "./syntax/typography.js";
import { contentLines, splitCells, type TextLine } from "./table/layout.js";
import { readTable, type TableHints } from "./table/table.js";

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
  if (
    lines.some((line) => /^\s*(?:while|for|if|switch|try)\b(?![ \t]*[,;|\t])/.test(line.text)) &&
    /^\s*end/m.test(text)
  )
    return null;
  if (lines.some((line) => isHousekeeping(/^\s*(\w+)[\w ]*;/.exec(line.text.slice(0, 80))?.[1] ?? ""))) return null;
  const unclosed = ({ text }: TextLine): boolean => text.split("(", 1e4).length > text.split(")", 1e4).length;
  if (lines.some((line) => /[-+*/^\\]$/.test(line.text.trimEnd()) || unclosed(line))) return null;
  return lines.length > 1 || isRow(lines[0]) ? lines : null;
}

/** What the caller or the name of a file says about a text. */
export interface TextHints extends TableHints {
  readonly language?: ReadOptions["language"];
}

/** Defines in the scope what plain text defines, be it a table or a script. */
export function readText(text: string, hints: TextHints, scope: Scope): void {
  checkTerms(text);
  if (!hints.sheet && readPrinted(text, hints.language, scope)) return;
  const lines = tableLines(text, hints);
  if (lines) scope.define(UNNAMED, readTable(lines, hints, scope));
  else evaluateProgram(parseProgram(text, hints.language === "latex" ? undefined : hints.language), scope);
}

export function openText(text: string, options: ReadOptions = {}): Opened {
  checkLimit("fileBytes", text.length);
  const scope = scopeFor(options);
  const plain = plainDocument(text);
  if (/^\s*\{\s*"/.test(plain)) return openedObject(modelFields(parseJson(plain)), scope);
  readText(plain, { language: options.language }, scope);
  return opened(scope, "the text");
}

export function openModel(source: Model, options: ReadOptions): Opened {
  return typeof source === "string" ? openText(source, options) : openedObject(membersOf(source), scopeFor(options));
}

/**
 * The model that text describes: a script in MATLAB, Python, Julia or Scilab, or a formula. It is never run as code.
 * An object is checked, and the option `set` gives values to the names in its text entries.
 */
export function parse(source: Model, options?: ReadOptions): ObjectModel;
/** As a callback, in `texts.map(parse)`, which passes an index in the place of the options. */
export function parse(source: Model): ObjectModel;
export function parse(source: Model, options?: ReadOptions): ObjectModel {
  const checked = readOptions(options);
  return openModel(source, checked).take(checked.model).model;
}

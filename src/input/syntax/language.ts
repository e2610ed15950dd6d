// Which language a text is in. It is decided once, and then every mark has one meaning.
import { JuliaParser } from "./julia.js";
import { MatlabParser } from "./matlab.js";
import { parseNotation } from "./notation.js";
import { PythonParser } from "./python.js";
import { ScilabParser } from "./scilab.js";
import { Source } from "./source.js";
import type { Dialect, Program } from "./tree.js";

type Language = Exclude<Dialect, "notation">;

const PARSERS = { matlab: MatlabParser, python: PythonParser, julia: JuliaParser, scilab: ScilabParser } as const;

/** What only one language writes. The weaker marks come last, as Scilab and Julia share many of MATLAB's. */
const MARKS: readonly (readonly [Language, RegExp])[] = [
  ["julia", /^[ \t]*(?:julia> )?(?:using +[A-Z]|import +[A-Z]\w*[ \t]*(?:$|:)|module +[A-Z]\w*$)/m],
  [
    "python",
    /^[ \t]*(?:>>> )?(?:import +[a-z][\w.]*(?: +as +\w+|,.*)?[ \t]*(?:$|[;#])|from +[\w.]+ +import\b|def +\w+\(.*:[ \t]*$)/m,
  ],
  ["scilab", /^[^%#\n]{0,200}(?:\bsyslin *\(|\bpoly *\( *0 *, *["']|[=(*+/-] *%(?:[sz]|pi)(?:[-+*/^);,]|$))/m],
  ["python", /^[^%#\n]{0,200}\b(?:np|numpy|sp|sympy|ct|control|signal|scipy)\.\w+ *\(/m],
  ["python", /^[ \t]*(?:for +[\w, ]+ +in\b|if\b|while\b)[^#%\n]*:[ \t]*$/m],
  ["julia", /^[ \t]*include\(".*\.jl"\)/m],
  ["scilab", /^[ \t]*exec *\(["'].*\.sc[ei]["']/m],
  ["matlab", /^[ \t]*(?:run|source) *\(? *["']/m],
  ["julia", /^[ \t]*(?:for +\w+ +in\b|begin$|let\b)/m],
  ["scilab", /^[ \t]*(?:if\b[^%\n]*\bthen\b|select\b)/m],
  ["matlab", /^[^%#\n'"]{0,200}[;,] *(?:for|while|if|switch|load|global)[ (]/m],
  [
    "matlab",
    /^[ \t]*(?:(?:for|while|if|switch|function|syms|pkg|load|global|hold|grid|format)[ (]|(?:clc|clear|clearvars|close all|try|return|figure)\b(?! *=)|%[%{])|= *@\(/m,
  ],
];

function recognise(text: string): Language | undefined {
  // A script shows its language early, and a huge matrix need not be searched for every mark.
  const ends = text.length > 200_000 ? `${text.slice(0, 100_000)}\n${text.slice(-100_000)}` : text;
  return MARKS.find(([, mark]) => mark.test(ends))?.[0];
}

const isClean = ({ statements }: Program): boolean => statements.every(({ kind }) => kind !== "unreadable");

export function parseFile(text: string, dialect: Language, file?: string): Program {
  const source = new Source(text, file);
  return { source, dialect, statements: new PARSERS[dialect](source).program() };
}

/** Parses a text in the stated language, or else in the one that it shows. */
export function parseProgram(text: string, stated?: Language): Program {
  const shown = recognise(text);
  const dialect = stated ?? shown;
  if (dialect === undefined) return parseNotation(text);
  const program = parseFile(text, dialect);
  if (isClean(program) || (shown !== undefined && shown !== "matlab")) return program;
  // A formula from a paper, or a print-out, may be saved under any name.
  const notation = parseNotation(text);
  return isClean(notation) && (shown === undefined || stated === undefined) ? notation : program;
}

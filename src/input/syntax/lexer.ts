import type { McMillanError } from "../../errors.js";
import { decimalEnd, isDigit } from "../decimal.js";
import { quoted } from "../messages.js";
import type { Source } from "./source.js";

/** The kind of a symbol or a keyword is its own text. */
export type Kind = "number" | "name" | "string" | "superscript" | "newline" | "eof" | "invalid" | (string & {});

/** What the tokens of one language look like, as sticky patterns. They take time to build, so each waits for its parser. */
export interface Lexicon {
  readonly name: RegExp;
  readonly keywords: ReadonlySet<string>;
  /** Symbols of several characters. */
  readonly symbol: RegExp;
  /** An unsigned number, where it may be more than a plain decimal. */
  readonly number: RegExp;
  /** A dot after digits that belongs to what follows, as in `1./x`. */
  readonly dotted?: RegExp;
  /** Whether a ' that follows an operand is the transpose. */
  readonly transposes: boolean;
  /** In a string, both kinds of quotation mark are doubled, and nothing is escaped. */
  readonly doublesBoth?: boolean;
  /** The end of the comment or the continuation that starts at `at`; `at` itself without one, and −1 if it never ends. */
  pastBlank(lexer: Lexer, at: number): number;
  /** The end of the string that starts at `at`; `at` itself without one, and −1 if it never ends. */
  pastString(text: string, at: number): number;
}

export const NAME = /[\p{Ll}\p{Lu}\p{Lo}_][\p{Ll}\p{Lu}\p{Lo}\p{M}_\d₀-₉]*/uy;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const OPERAND_ENDS = new Set(["number", "name", "superscript", "end", "$", ")", "]", "}", "'", ".'"]);

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The pairs in a list such as `"a→b c"`, where a word without an arrow is paired with itself. */
export function renamings(text: string): [string, string][] {
  return text.split(" ").map((word) => {
    const [from, to = from] = word.split("→");
    return [from, to];
  });
}

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** The end of a string within one line. A closing mark that is doubled, or with `escapes` follows a backslash, is text. */
export function pastQuoted(text: string, start: number, closing: string, escapes: boolean): number {
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
    if (escapes && text[at] === "\\") at++;
    else if (closing.includes(text[at]) && !closing.includes(text[++at] ?? "\n")) return at;
  }
  return -1;
}

/** The end of text that runs to the first `closing` that no backslash escapes, over any number of lines. */
export function pastClosing(text: string, from: number, closing: string): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith(closing, at)) return at + closing.length;
  }
  return -1;
}

/** The end of a comment that may hold others. `marks` is global, and its first group matches an opening. */
export function pastNested(text: string, from: number, marks: RegExp): number {
  marks.lastIndex = from;
  for (let depth = 1, found = marks.exec(text); found; found = marks.exec(text)) {
    depth += found[1] ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return -1;
}

/** A cursor over the tokens of a text. It holds one token, and never fails: what is no token is of the kind "invalid". */
export class Lexer {
  kind: Kind = "newline";
  start = 0;
  end = 0;
  /** The kind of the token before this one, and where it started and ended. */
  previous: Kind = "newline";
  previousStart = 0;
  previousEnd = 0;
  readonly text: string;
  private problem = "";

  constructor(
    readonly source: Source,
    private readonly lexicon: Lexicon,
  ) {
    this.text = source.text;
    this.next();
  }

  get token(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether space comes before this token. */
  get spaced(): boolean {
    return this.start > this.previousEnd;
  }

  is(kind: Kind): boolean {
    return this.kind === kind;
  }

  /** Moves past a token of this kind, if that is what comes next. */
  take(kind: Kind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: Kind, wanted = kind): string {
    const { token } = this;
    if (!this.take(kind)) throw this.unexpected(wanted);
    return token;
  }

  skipNewlines(): void {
    while (this.kind === "newline") this.next();
  }

  /** Matches a sticky pattern at the start of this token. */
  match(pattern: RegExp, at = this.start): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** Continues from `offset`, as after a token of the given kind. */
  seek(offset: number, after: Kind = "newline"): void {
    this.kind = after;
    this.end = offset;
    this.next();
  }

  /** The text of a string. Its quotation mark may be doubled within it, or follow a backslash where that escapes. */
  unquoted(token: string): string {
    const [, prefix, mark, text] = /^(\w*)("""|'''|.)(.*?)(?:\2|.)$/s.exec(token) ?? ["", "", "", token];
    const single = this.lexicon.doublesBoth ? text.replace(/(['"])\1/g, "$1") : text.replaceAll(mark + mark, mark);
    if (/r/i.test(prefix) || this.lexicon.doublesBoth || (this.lexicon.transposes && mark === "'")) return single;
    const meant = (_: string, code: string): string => (code.length > 1 ? JSON.parse(`"\\${code}"`) : code);
    return single.replace(/\\(u[\da-fA-F]{4}|["'$\\])/g, meant);
  }

  unexpected(wanted: string): McMillanError {
    const names: Record<string, string> = { eof: "the end of the text", newline: "the end of the line" };
    const found = Object.hasOwn(names, this.kind) ? names[this.kind] : quoted(this.token);
    const reason = this.kind === "invalid" ? this.problem : `expected ${wanted}, but found ${found}`;
    return this.source.error("syntax", reason, this.start);
  }

  next(): void {
    this.previous = this.kind;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    const { text, lexicon } = this;
    for (let at = this.end; ; ) {
      while (text[at] === " " || text[at] === "\t") at++;
      this.start = at;
      const past = lexicon.pastBlank(this, at);
      if (past === at) break;
      if (past < 0) {
        this.invalid("this comment is never closed", text.length);
        return;
      }
      at = past;
    }
    this.read();
  }

  private read(): void {
    const { text, lexicon, start: at } = this;
    const c = text[at];
    if (at >= text.length) this.set("eof", at);
    else if (isDigit(text.charCodeAt(at)) || (c === "." && isDigit(text.charCodeAt(at + 1)))) this.number();
    else if (c === "\n") this.set("newline", at + 1);
    else if (",;()[]{}".includes(c)) this.set(c, at + 1);
    else if (lexicon.transposes && "'’′".includes(c) && !this.spaced && OPERAND_ENDS.has(this.previous))
      this.set("'", at + 1);
    else if (lexicon.transposes && c === "." && "'’′".includes(text[at + 1])) this.set(".'", at + 2);
    else if (c === "ᵀ") this.set(".'", at + 1);
    else this.longer(c);
  }

  private longer(first: string): void {
    const { text, lexicon, start: at } = this;
    const string = lexicon.pastString(text, at);
    if (string < 0) this.invalid("this quotation mark is never closed", this.unclosedEnd());
    else if (string > at) this.set("string", string);
    else if (this.match(lexicon.name)) {
      const word = text.slice(at, lexicon.name.lastIndex);
      this.set(lexicon.keywords.has(word) && this.previous !== "." ? word : "name", at + word.length);
    } else if (this.match(lexicon.symbol)) this.set(text.slice(at, lexicon.symbol.lastIndex), lexicon.symbol.lastIndex);
    else if (this.match(SUPERSCRIPT)) this.set("superscript", SUPERSCRIPT.lastIndex);
    else this.set(first, at + 1);
  }

  /** A string of many lines that is never closed takes the rest of the text, so that none is searched twice. */
  private unclosedEnd(): number {
    return this.match(/\w{0,2}(?:"""|''')/y) ? this.text.length : lineEnd(this.text, this.start);
  }

  private set(kind: Kind, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  private invalid(problem: string, end: number): void {
    this.problem = problem;
    this.set("invalid", end);
  }

  private number(): void {
    const { text, lexicon } = this;
    let end = decimalEnd(text, this.start);
    if (text[end] > "9" && this.match(lexicon.number)) end = Math.max(end, lexicon.number.lastIndex);
    if (text[end - 1] === "." && lexicon.dotted && this.match(lexicon.dotted, end - 1)) end--;
    if (text[end] > "9" && this.match(/0[xbo][\da-f]|[\d.]+(?:[dD][+-]?\d\d|[df]\d|e[+-]?(?:$|[\s,;)\]]))/iy)) {
      this.invalid("this is not a decimal number; write an exponent as in 1.5e-3", end + 1);
    } else this.set("number", end);
  }
}

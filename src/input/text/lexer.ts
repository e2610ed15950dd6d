import { type ErrorCode, McMillanError } from "../../errors.js";
import { decimalEnd, isDigit } from "../decimal.js";
import { placeAt, quoted } from "../messages.js";

/** A symbol's kind is the symbol itself. */
export type Kind = "number" | "name" | "string" | "superscript" | "newline" | "end" | (string & {});

const NAME = /[\p{Ll}\p{Lu}\p{Lo}_][\p{Ll}\p{Lu}\p{Lo}\p{M}_\d₀-₉]{0,255}/uy;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const GROUPED = /\d+(?:_\d{3})+(?:\.\d+)?/y;
const PAIRS = new Set(["**", "//", ".*", "./", ".^", ".'", ".+", ".-", ":=", "=="]);
const CLOSING_QUOTES = new Map(["''", '""', "‘’", "’’", "“”", "„“"].map(([open, close]) => [open, close]));
const OPERAND_ENDS = new Set(["number", "name", "superscript", ")", "]", "}", "'", ".'"]);
const BEFORE_SLASH_COMMENT = new Set(["newline", ";", ",", "[", "]"]);

/** A cursor over the tokens of plain text. It holds one token and allocates none. */
export class Lexer {
  kind: Kind = "newline";
  start = 0;
  end = 0;
  /** The kind of the token before this one, and where it started and ended. */
  previous: Kind = "newline";
  previousStart = 0;
  previousEnd = 0;

  constructor(
    readonly text: string,
    private readonly comments: boolean,
  ) {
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

  lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  error(code: ErrorCode, reason: string, at = this.start): McMillanError {
    return new McMillanError(code, reason, placeAt(this.text, at));
  }

  unexpected(wanted: string): McMillanError {
    const names: Record<string, string> = { end: "the end of the text", newline: "the end of the line" };
    return this.error("syntax", `expected ${wanted}, but found ${names[this.kind] ?? quoted(this.token)}`);
  }

  next(): void {
    this.previous = this.kind;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    const { text } = this;
    const at = this.pastBlanks(this.end);
    const c = text[at];
    this.start = at;
    if (at >= text.length) this.set("end", at);
    else if (isDigit(text.charCodeAt(at)) || (c === "." && isDigit(text.charCodeAt(at + 1)))) this.number();
    else if (c === "\n") this.set("newline", at + 1);
    else if (",;()[]{}+-^".includes(c)) this.set(c, at + 1);
    else if ("'’′".includes(c) && !this.spaced && OPERAND_ENDS.has(this.previous)) this.set("'", at + 1);
    else if (c === "." && "’′".includes(text[at + 1])) this.set(".'", at + 2);
    else if (CLOSING_QUOTES.has(c)) this.string(c);
    else if (c === "ᵀ") this.set(".'", at + 1);
    else if (PAIRS.has(text.slice(at, at + 2))) this.set(text.slice(at, at + 2), at + 2);
    else if (this.match(NAME)) this.set("name", NAME.lastIndex);
    else if (this.match(SUPERSCRIPT)) this.set("superscript", SUPERSCRIPT.lastIndex);
    else this.set(c, at + 1);
  }

  private set(kind: Kind, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  private pastBlanks(from: number): number {
    const { text } = this;
    for (let at = from; ; ) {
      const c = text[at];
      if (c === " " || c === "\t") at++;
      else if (c === "." && text.startsWith("...", at)) at = this.pastContinuation(at);
      else if (c === "\\" && this.match(/\\[ \t]*\n/y, at)) at = this.lineEnd(at) + 1;
      else if (!this.comments) return at;
      else if (c === "%" || c === "#") at = this.pastComment(at);
      else if (c === "/" && text[at + 1] === "/" && BEFORE_SLASH_COMMENT.has(this.previous)) at = this.lineEnd(at);
      else return at;
    }
  }

  private pastContinuation(at: number): number {
    const end = this.lineEnd(at);
    if (!/^\.+[ \t]*(?:$|[%#]|\p{L}[^\]]*$)/u.test(this.text.slice(at, end))) {
      throw this.error("syntax", 'entries are left out at "..."; print the matrix in full, or save it to a file', at);
    }
    return Math.min(end + 1, this.text.length);
  }

  private pastComment(at: number): number {
    const opening = this.match(/[%#]\{[ \t]*\n|#=(?!=)/y, at)?.[0];
    if (!opening) return this.lineEnd(at);
    const closing = opening === "#=" ? "=#" : `${opening[0]}}`;
    const end = this.text.indexOf(closing, at + 2);
    if (end < 0) throw this.error("syntax", `this comment is never closed with ${closing}`, at);
    return end + 2;
  }

  private number(): void {
    const { text } = this;
    let end = decimalEnd(text, this.start);
    if (text[end] === "_" && this.match(GROUPED)) end = GROUPED.lastIndex;
    // In `1./x` and `1...` the dot belongs to what follows.
    if (text[end - 1] === "." && this.match(/\.(?:\*(?!\*)|[/^']|\.\.(?!\.))/y, end - 1)) end--;
    this.set("number", end);
  }

  private string(mark: string): void {
    const { text, start } = this;
    if (text.startsWith(mark.repeat(3), start)) {
      const end = text.indexOf(mark.repeat(3), start + 3);
      if (end < 0) throw this.error("syntax", "this quotation mark is never closed");
      this.set("string", end + 3);
      return;
    }
    const closing = CLOSING_QUOTES.get(mark);
    let end = start + 1;
    // MATLAB doubles a mark to keep it in the text, and others put a backslash before it.
    for (; text[end] !== closing || text[end + 1] === closing; end++) {
      if (end >= text.length || text[end] === "\n") throw this.error("syntax", "this quotation mark is never closed");
      if (text[end] === closing || (mark === '"' && text[end] === "\\" && text.slice(end + 1, end + 3) !== '"\n'))
        end++;
    }
    this.set("string", end + 1);
  }
}

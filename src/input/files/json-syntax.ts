import { McMillanError } from "../../errors.js";
import { decimalEnd, readDecimal, Tally } from "../decimal.js";
import { checkLimit } from "../limits.js";
import { located, placeAt, quoted } from "../messages.js";

const WORD = /[-+]?[\p{L}_$][\p{L}\d_$]*/uy;
const LITERALS = new Map<string, unknown>([
  ["null", null],
  ["None", null],
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["NaN", Number.NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/**
 * JSON.parse rounds long numbers, lets the last of two equal keys win, and names no line. This reader keeps a number
 * that no double means as text. It also takes comments, trailing commas, single quotes and bare keys.
 */
class JsonReader {
  at = 0;
  private readonly tally = new Tally();

  constructor(private readonly text: string) {}

  document(): unknown {
    const value = this.value(0);
    if (this.peek() !== undefined) throw this.unexpected("the end of the file");
    return value;
  }

  private unexpected(wanted: string): McMillanError {
    if (this.at >= this.text.length) return new McMillanError("syntax", `the JSON ends early: expected ${wanted}`);
    return new McMillanError("syntax", `expected ${wanted} in JSON, but found ${quoted(this.text[this.at])}`);
  }

  /** The next character that is no blank and no comment. */
  private peek(): string | undefined {
    const { text } = this;
    for (;;) {
      const c = text[this.at];
      if (c === " " || c === "\n" || c === "\t") this.at++;
      else if (c !== "/" && c !== "#") return c;
      else if (c === "#" || text[this.at + 1] === "/") this.at = text.indexOf("\n", this.at) + 1 || text.length;
      else if (text[this.at + 1] === "*") this.at = (text.indexOf("*/", this.at + 2) + 1 || text.length) + 1;
      else return c;
    }
  }

  /** Moves past the comma after a member, and says whether another follows. */
  private continues(close: string, first: boolean): boolean {
    if (first || this.peek() === ",") this.at++;
    else if (this.peek() !== close) throw this.unexpected(`a comma or ${close}`);
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  private value(depth: number): unknown {
    const c = this.peek();
    if (c === "[" || c === "{") {
      checkLimit("nesting", depth + 1);
      return c === "[" ? this.array(depth + 1) : this.object(depth + 1);
    }
    if (c === '"' || c === "'") return this.string(c);
    const { text, at } = this;
    const digits = c === "-" || c === "+" ? at + 1 : at;
    const end = decimalEnd(text, digits);
    if (end > digits) {
      const value = readDecimal(text, at, end, this.tally);
      this.at = end;
      // Past 2⁵³ a number no longer shows whether it was an integer written out in full.
      return typeof value === "number" && Math.abs(value) < 2 ** 53 ? value : text.slice(at, end);
    }
    const word = this.word();
    if (LITERALS.has(word)) return LITERALS.get(word);
    this.at = at;
    throw this.unexpected("a value");
  }

  private word(): string {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? "";
    this.at += word.length;
    return word;
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = [];
    while (this.continues("]", items.length === 0)) checkLimit("entries", items.push(this.value(depth)));
    return items;
  }

  private object(depth: number): Record<string, unknown> {
    const members = new Map<string, unknown>();
    while (this.continues("}", members.size === 0)) {
      const c = this.peek();
      const key = c === '"' || c === "'" ? this.string(c) : this.word();
      if (members.has(key))
        throw new McMillanError("ambiguous", `the key ${quoted(key)} is ambiguous, as it is given twice`);
      if (this.peek() !== ":") throw this.unexpected("a key and a colon");
      this.at++;
      checkLimit("names", members.set(key, this.value(depth)).size);
    }
    return Object.fromEntries(members);
  }

  private string(mark: string): string {
    const { text } = this;
    let end = this.at + 1;
    while (end < text.length && text[end] !== mark && text[end] !== "\n") end += text[end] === "\\" ? 2 : 1;
    if (text[end] !== mark) throw new McMillanError("syntax", "this quotation mark is never closed");
    const raw = text.slice(this.at + 1, end);
    this.at = end + 1;
    if (!raw.includes("\\")) return raw;
    return raw.replace(/\\(u[\da-fA-F]{4}|.)/g, (_, code: string) =>
      code.length > 1
        ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
        : "bfnrt".includes(code)
          ? "\b\f\n\r\t"["bfnrt".indexOf(code)]
          : code,
    );
  }
}

export function parseJson(text: string): unknown {
  const reader = new JsonReader(text);
  try {
    return reader.document();
  } catch (error) {
    throw located(error, placeAt(text, Math.min(reader.at, text.length)));
  }
}

// What the expressions of all languages share: operators by precedence, calls, and rows of entries.
import type { McMillanError } from "../../errors.js";
import { decimalEnd } from "../decimal.js";
import { checkLimit, limits } from "../limits.js";
import { type Kind, Lexer, type Lexicon, renamings } from "./lexer.js";
import type { Source } from "./source.js";
import type { Argument, Expression, Expressions, Row } from "./tree.js";
import { plainText } from "./typography.js";

/** How tightly operators bind. */
export const LEVEL = { or: 1, and: 2, not: 3, comparison: 6, range: 7, sum: 8, product: 9, sign: 11 } as const;

/** For each token that is an operator, its level and its name in the tree. */
export type Operators = ReadonlyMap<Kind, readonly [level: number, operator: string]>;

/** A table from lists such as `"* / ~=→!="`, where `a→b` gives the token a the name b. */
export function operators(levels: readonly (readonly [number, string])[]): Operators {
  return new Map(
    levels.flatMap(([level, tokens]) => renamings(tokens).map(([token, name]) => [token, [level, name]] as const)),
  );
}

/** How space and line ends are read: as nothing, as ending a statement or the head of a block, or as separating entries. */
export type Context = "parentheses" | "statement" | "head" | "row";

/** Fewer plain numbers than this in a row get a node each. */
const RUN = 12;
const KEYWORD = /([\p{L}_][\p{L}\p{N}_]*)[ \t]*=(?![=>])/uy;

export const binary = (operator: string, at: number, left: Expression, right: Expression): Expression => ({
  kind: "binary",
  at,
  operator,
  left,
  right,
});

export abstract class ExpressionParser {
  protected readonly lexer: Lexer;
  protected context: Context = "statement";
  protected abstract readonly operators: Operators;
  private depth = 0;
  private terms = 0;

  constructor(
    protected readonly source: Source,
    lexicon: Lexicon,
  ) {
    this.lexer = new Lexer(source, lexicon);
  }

  /** A whole expression. */
  protected expression(): Expression {
    return this.climb(LEVEL.or);
  }

  /** An operand with its powers. */
  protected abstract power(): Expression;

  /** Goes one level deeper, within the limit on nesting. */
  protected nested<T>(read: () => T, context = this.context): T {
    const [outer, depth] = [this.context, this.depth];
    this.deepen();
    this.context = context;
    try {
      return read();
    } finally {
      this.context = outer;
      this.depth = depth;
    }
  }

  /** Counts a level that lasts until the enclosing `nested` ends. */
  protected deepen(): void {
    if (this.depth > limits.nesting) checkLimit("nesting", this.depth, this.source.place(this.lexer.start));
    this.depth++;
  }

  /** Whether this token continues the operand before it, and does not start the next entry of a row. */
  protected get attached(): boolean {
    return this.context !== "row" || !this.lexer.spaced;
  }

  protected peek(): Kind {
    if (this.context === "parentheses") this.lexer.skipNewlines();
    return this.lexer.kind;
  }

  /** Moves past an operator, which may end its line, and returns its position. */
  protected pastOperator(): number {
    const at = this.lexer.start;
    this.lexer.next();
    this.lexer.skipNewlines();
    return at;
  }

  /** In `[a -b]` the sign starts an entry. */
  protected signStartsEntry(): boolean {
    const { kind, text, end } = this.lexer;
    return !this.attached && (kind === "+" || kind === "-") && !" \t\n".includes(text[end]);
  }

  /** Whether a factor follows without an operator, as in `2s`. No language gives that another meaning. */
  protected startsFactor(): boolean {
    const { kind, spaced, previous } = this.lexer;
    if (kind === "number") return !spaced && previous === ")";
    return (kind === "name" || kind === "(" || kind === "√") && this.attached && this.context !== "head";
  }

  /** Operands joined by operators of at least this level. */
  protected climb(least: number): Expression {
    const { lexer } = this;
    let left = this.signed();
    for (let divided = false; ; ) {
      const [level, operator] = this.operators.get(this.peek()) ?? [0, ""];
      if (level >= least && !this.signStartsEntry()) {
        divided = operator.endsWith("/");
        left = this.infix(left, level, operator);
      } else if (level === 0 && least <= LEVEL.product && this.startsFactor()) {
        // A factor before a bracketed matrix, as in `1/(s+1) [1 2]`, has only one reading.
        if (divided && !lexer.is("[")) throw ambiguousDivision(this.source, lexer.start);
        left = binary("*", lexer.start, left, this.climb(LEVEL.product + 1));
      } else return left;
    }
  }

  /** What the operator at hand makes of `left` and the operand after it. */
  protected infix(left: Expression, level: number, operator: string): Expression {
    const at = this.pastOperator();
    const right = this.climb(level + 1);
    if (operator !== ":") return binary(operator, at, left, right);
    if (!this.lexer.is(":")) return { kind: "range", at, start: left, stop: right };
    this.pastOperator();
    return { kind: "range", at, start: left, step: right, stop: this.climb(level + 1) };
  }

  /** Any signs, and then what `operand` reads. */
  protected signed(operand = (): Expression => this.power()): Expression {
    const kind = this.peek();
    if (++this.terms > limits.terms) checkLimit("terms", this.terms, this.source.place(this.lexer.start));
    if (kind !== "-" && kind !== "+" && kind !== "!" && kind !== "~") return operand();
    const at = this.lexer.start;
    if (this.lexer.match(/(?:\+\+|--)\p{L}/uy))
      throw this.source.error("ambiguous", "two signs before a name are ambiguous, as Octave counts it up or down", at);
    this.lexer.next();
    const operator = kind === "~" ? "!" : (kind as "-");
    return { kind: "unary", at, operator, operand: this.nested(() => this.signed(operand)) };
  }

  /** `a < b < c` as Python and Julia mean it. */
  protected chained(left: Expression, operator: string): Expression {
    const at = this.pastOperator();
    const right = this.climb(LEVEL.comparison + 1);
    const [level, next] = this.operators.get(this.peek()) ?? [0, ""];
    const first = binary(operator, at, left, right);
    return level === LEVEL.comparison
      ? binary(
          "&&",
          at,
          first,
          this.nested(() => this.chained(right, next)),
        )
      : first;
  }

  /** A number, a name, a string or a root sign. */
  protected atom(): Expression {
    const { lexer } = this;
    const kind = this.peek();
    const { start: at, token } = lexer;
    if (kind === "√") {
      lexer.next();
      return binary(
        "^",
        at,
        this.nested(() => this.primary()),
        { kind: "number", at, text: "0.5" },
      );
    }
    if (kind !== "number" && kind !== "name" && kind !== "string")
      throw lexer.unexpected("a number, a name or a bracket");
    lexer.next();
    if (kind === "name") return { kind: "name", at, name: token };
    if (kind === "string") return { kind: "string", at, text: lexer.unquoted(token) };
    if (decimalEnd(token, 0) === token.length) return { kind: "number", at, text: token };
    const text = token.replace(/_|[ij]$/gi, "").replace(/[df]/i, "e");
    return { kind: "number", at, text, imaginary: /[ij]$/i.test(token) };
  }

  protected unreadValue(reason: string, at: number): Expressions["unreadable"] {
    return { kind: "unreadable", at, error: this.source.error("syntax", reason, at), names: [], assigned: [] };
  }

  /** An atom or a bracket. */
  protected abstract primary(): Expression;

  /** One call, index, field or superscript after `operand`, or undefined where none follows. */
  protected suffix(operand: Expression): Expression | undefined {
    const { lexer } = this;
    const { kind, start: at } = lexer;
    if (kind === "superscript") {
      const digits = plainText(lexer.token.normalize("NFKC"));
      const size: Expression = { kind: "number", at, text: digits.replace(/^[-+]/, "") };
      lexer.next();
      return binary("^", at, operand, digits[0] === "-" ? { kind: "unary", at, operator: "-", operand: size } : size);
    }
    if (kind === "." && lexer.match(/\.[\p{L}_]/uy) && this.attached) {
      lexer.next();
      return { kind: "field", at: operand.at, owner: operand, name: lexer.expect("name", "a name") };
    }
    const opens = kind === "(" || kind === "[" || kind === "{";
    return opens && operand.kind !== "number" && this.isCalled(operand) ? this.call(operand) : undefined;
  }

  /** Whether the bracket at hand holds arguments or indices of `operand`. */
  protected abstract isCalled(operand: Expression): boolean;

  protected postfixed(): Expression {
    let operand = this.primary();
    for (let count = 0; ; count++) {
      this.peek();
      const longer = this.suffix(operand);
      if (!longer) return operand;
      if (count > limits.nesting) checkLimit("nesting", count, this.source.place(this.lexer.start));
      operand = longer;
    }
  }

  protected transposed(operand: Expression): Expression {
    const { kind, start: at } = this.lexer;
    this.lexer.next();
    return { kind: "transpose", at, conjugate: kind === "'", operand };
  }

  protected call(callee: Expression): Expressions["call"] {
    const bracket = this.lexer.kind as "(" | "[" | "{";
    return { kind: "call", at: callee.at, callee, bracket, given: this.separated(() => this.argument(bracket)) };
  }

  /** One argument, which may have a keyword or be a lone colon. */
  protected argument(_bracket: string): Argument {
    const { lexer } = this;
    const keyword = lexer.match(KEYWORD);
    if (keyword) lexer.seek(lexer.start + keyword[0].length, "=");
    const at = lexer.start;
    if (!lexer.match(/:\s*[,)\]}]/y)) return { keyword: keyword?.[1], value: this.expression() };
    lexer.next();
    return { value: { kind: "range", at } };
  }

  /** Reads from an opening bracket to its closing one, with commas between the items. */
  protected separated<T>(item: () => T): T[] {
    const { lexer } = this;
    const { kind: open, start } = lexer;
    const close = closing(open);
    const items = this.nested(() => {
      const found: T[] = [];
      lexer.next();
      while (this.peek() !== close) {
        if (lexer.is("eof")) throw this.source.error("syntax", `this ${open} is never closed`, start);
        if (lexer.take(";")) continue;
        found.push(item());
        if (this.peek() !== close && !lexer.take(",") && !lexer.is(";"))
          throw lexer.unexpected(`${close} to close the ${open} in column ${this.source.place(start).column}`);
      }
      return found;
    }, "parentheses");
    lexer.next();
    return items;
  }

  /** An expression in parentheses, where a comma is a slip or a decimal comma. */
  protected parenthesised(): Expression {
    const { lexer } = this;
    const { kind: open, start } = lexer;
    lexer.next();
    const inner = this.nested(() => this.expression(), "parentheses");
    lexer.expect(closing(open), `${closing(open)} to close the ${open} in column ${this.source.place(start).column}`);
    return this.grouped(inner);
  }

  /** Parentheses leave a mark only where they stop `(s(s+1))^2` from being read as `s(s+1)^2`. */
  protected grouped(inner: Expression): Expression {
    const delicate =
      inner.kind === "call" || inner.kind === "name" || (inner.kind === "binary" && inner.operator === "^");
    return delicate ? { kind: "unary", at: inner.at, operator: "+", operand: inner } : inner;
  }

  /** A long run of plain numbers that fills a row or a list, if one starts here. `spaces` may separate them too. */
  protected numbers(spaces: boolean): Expression | undefined {
    const { text, start } = this.lexer;
    let [end, count] = [start, 0];
    for (let at = start; ; count++) {
      const first = text[at] === "-" || text[at] === "+" ? at + 1 : at;
      const past = decimalEnd(text, first);
      if (text[at] === "]" && !spaces) break;
      if (past === first) return undefined;
      for (at = end = past; text[at] === " " || text[at] === "\t" || (!spaces && text[at] === "\n"); ) at++;
      if (text[at] === "]" || (spaces && (text[at] === ";" || text[at] === "\n"))) break;
      if (text[at] === ",") for (at++; text[at] === " " || (!spaces && text[at] === "\n"); ) at++;
      else if (!spaces || at === end) return undefined;
    }
    if (count < RUN) return undefined;
    this.lexer.seek(end, "number");
    return { kind: "numbers", at: start, text: text.slice(start, end) };
  }

  /** The entries up to a semicolon, a line end or the closing bracket. */
  protected row(close: Kind): Row {
    const { lexer } = this;
    const at = lexer.start;
    const run = this.numbers(true);
    const items = run ? [run] : [];
    while (!this.endsRow(close)) {
      if (lexer.take(",")) continue;
      items.push(this.expression());
      const separate = lexer.is(",") || lexer.spaced || (lexer.previous === "]" && lexer.is("["));
      if (!separate && !this.endsRow(close)) throw lexer.unexpected("an operator or a separator");
    }
    return { at, items };
  }

  protected endsRow(close: Kind): boolean {
    const { kind } = this.lexer;
    return kind === close || kind === ";" || kind === "newline" || kind === "eof";
  }

  /** Reads from an opening bracket to its closing one, with semicolons or line ends between the rows. */
  protected rows<T>(row: (close: Kind) => T): T[] {
    const { lexer } = this;
    const { kind: open, start } = lexer;
    const close = closing(open);
    const found: T[] = [];
    this.nested(() => {
      for (lexer.next(); !lexer.is(close); ) {
        if (lexer.is("eof")) throw this.source.error("syntax", `this ${open} is never closed`, start);
        if (!lexer.take(";") && !lexer.take("newline")) found.push(row(close));
      }
    }, "row");
    lexer.next();
    return found;
  }
}

export function closing(open: Kind): Kind {
  return open === "(" ? ")" : open === "[" ? "]" : "}";
}

export function ambiguousDivision(source: Source, at: number): McMillanError {
  return source.error("ambiguous", "a product without * after a division is ambiguous; write a/(b*c) or (a/b)*c", at);
}

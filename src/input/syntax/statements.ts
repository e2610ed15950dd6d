// What the statements of all languages share: blocks, assignments, and going on after an error.
import { McMillanError } from "../../errors.js";
import { ExpressionParser } from "./expressions.js";
import type { Kind } from "./lexer.js";
import { type Branch, type Expression, rootOf, type Statement } from "./tree.js";

const ASSIGNMENT = /^(?:\.?[-+*/^\\@%|&÷]|\*\*|\/\/|[.:])?=$/;
/** A line that starts like this is a statement of its own, even inside a bracket that was never closed. */
const FRESH_LINE = /(?<=\n)[\p{L}_]\w*[ \t]*=(?!=)[^\n]*(?<![,(])\n/uy;
const CLOSERS = /^end/;
/** What changes a name from within an expression: `k := 2`, `k++`, `++k`, `sort!(k)` and `@bind k`. */
const HIDDEN_CHANGE =
  /((?<=\+\+|--)\w+|\w+(?= *:=|\+\+|--))|\w+(?<!plot|scatter|line)!\( *(\w+)|@bind +([\p{L}\d_]+)/uy;
const PROMPT = /(?:>>>?|-->|julia>|octave:\d+>|In \[\d+\]:)/y;

/** The names in a stretch that is not parsed, and those of them that it may assign. */
export interface Skipped {
  readonly names: string[];
  readonly assigned: string[];
}

export abstract class StatementParser extends ExpressionParser {
  /** Keywords that open a block within a statement, which `end` closes. */
  protected readonly openers: ReadonlySet<Kind> = new Set();

  /** The names that have been assigned so far. */
  protected readonly assigned = new Set<string>();

  protected abstract statement(): Statement;

  program(): Statement[] {
    return this.statements(() => false);
  }

  /** Statements until `ends` says so. One that cannot be parsed becomes a node that says why. */
  protected statements(ends: () => boolean): Statement[] {
    const { lexer } = this;
    const found: Statement[] = [];
    for (;;) {
      while (lexer.take("newline") || lexer.take(";") || lexer.take(","));
      const prompt = lexer.match(PROMPT);
      if (prompt) lexer.seek(lexer.start + prompt[0].length);
      else if (lexer.is("eof") || ends()) return found;
      else {
        const at = lexer.start;
        found.push(
          this.recovering(
            () => this.nested(() => this.statement(), "statement"),
            (error, skipped) => ({ kind: "unreadable", at, error, ...skipped }),
          ),
        );
        // A keyword that is out of its place may leave the cursor where it was.
        if (lexer.start === at) lexer.next();
      }
    }
  }

  protected recovering<T>(read: () => T, otherwise: (error: McMillanError, skipped: Skipped) => T): T {
    const { lexer } = this;
    const { start } = lexer;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof McMillanError)) throw error;
      const failed = Math.max(lexer.start, start + 1);
      lexer.seek(start);
      return otherwise(error, this.skip(failed));
    }
  }

  /** The condition or the range of a block. If it cannot be parsed, the block still ends where it should. */
  protected head(read = (): Expression => this.expression()): Expression {
    const at = this.lexer.start;
    return this.recovering(
      () => this.nested(read, "head"),
      (error, skipped) => ({ kind: "unreadable", at, error, ...skipped }),
    );
  }

  /** Moves to the end of the statement, but at least to the offset `least`. */
  protected skip(least = 0): Skipped {
    const { lexer } = this;
    const names: string[] = [];
    const assigned: string[] = [];
    let targets: string[] = [];
    for (let depth = 0, blocks = 0, inner = 0; !lexer.is("eof"); lexer.next()) {
      const { kind, start } = lexer;
      const ends = kind === "newline" || kind === ";";
      if (start >= least && ends && depth + blocks === 0) break;
      if (start >= least && blocks === 0 && lexer.match(FRESH_LINE)) break;
      if (start >= least && depth + blocks === 0 && CLOSERS.test(kind)) break;
      const change = kind === "name" || kind === "@" ? lexer.match(HIDDEN_CHANGE) : null;
      if (change) assigned.push(change[1] ?? change[2] ?? change[3]);
      if (kind === "invalid") for (const [name] of lexer.token.matchAll(/\b\w+(?=[ \t]*=(?!=))/g)) assigned.push(name);
      else if (kind === "name") {
        names.push(lexer.token);
        if (inner === 0 && lexer.previous !== ".") targets.push(lexer.token);
      } else if (kind === "(" || kind === "[" || kind === "{") {
        depth++;
        if (inner > 0 || lexer.previous === "name") inner++;
      } else if (kind === ")" || kind === "]" || kind === "}") {
        depth = Math.max(depth - 1, 0);
        inner = Math.max(inner - 1, 0);
      } else if (ends) [targets, inner] = [[], 0];
      else if (inner === 0 && ASSIGNMENT.test(kind)) for (const name of targets.splice(0)) assigned.push(name);
      else if (depth === 0 && this.openers.has(kind)) blocks++;
      else if (depth === 0 && kind === "end" && blocks > 0) blocks--;
    }
    return { names, assigned };
  }

  protected atStatementEnd(): boolean {
    const { kind } = this.lexer;
    return kind === "newline" || kind === ";" || kind === "," || kind === "eof";
  }

  protected finish<T>(statement: T): T {
    if (!this.atStatementEnd()) throw this.lexer.unexpected("an operator or the end of the line");
    return statement;
  }

  /** An expression, or assignments of one. `side` reads what stands between the signs. */
  protected simple(side = (): Expression => this.expression()): Statement {
    const { lexer } = this;
    const at = lexer.start;
    const targets: Expression[] = [];
    let value = side();
    let operator: string | undefined;
    while (ASSIGNMENT.test(lexer.kind) && operator === undefined) {
      const sign = lexer.kind.slice(0, -1);
      if (sign !== "" && sign !== ":") operator = sign === "**" ? "^" : sign;
      targets.push(this.target(value));
      this.pastOperator();
      value = side();
    }
    return targets.length === 0 ? { kind: "expression", at, value } : { kind: "assign", at, targets, operator, value };
  }

  /** An expression as the left side of an assignment. */
  protected target(written: Expression): Expression {
    const { kind, at } = written;
    this.assigned.add(rootOf(written) ?? "");
    if (kind === "name" || kind === "field" || kind === "call" || kind === "spread") return written;
    const items = kind === "matrix" ? written.rows.flatMap((row) => row.items) : "items" in written && written.items;
    if (items) return { kind: "tuple", at, items: items.map((item) => this.target(item)) };
    throw this.source.error("syntax", "this cannot be given a value; expected a name before the =", at);
  }

  /** Statements up to one of these keywords. */
  protected body(...ends: Kind[]): Statement[] {
    return this.statements(() => ends.includes(this.lexer.kind));
  }

  /** From `if` to the end of its last branch, in a language with `elseif` and `end`. */
  protected branches(ends: readonly Kind[]): Branch[] {
    const { lexer } = this;
    const found: Branch[] = [];
    do {
      lexer.next();
      const test = this.head();
      lexer.take("then");
      found.push({ test, body: this.body("elseif", "else", ...ends) });
    } while (lexer.is("elseif"));
    if (lexer.take("else")) found.push({ body: this.body(...ends) });
    return found;
  }
}

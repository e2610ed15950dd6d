// MATLAB and Octave.
import { binary, LEVEL, type Operators, operators } from "./expressions.js";
import { type Kind, type Lexer, type Lexicon, lineEnd, NAME, pastNested, pastQuoted, words } from "./lexer.js";
import type { Source } from "./source.js";
import { StatementParser } from "./statements.js";
import type { Branch, Expression, Parameter, Row, Statement } from "./tree.js";

const ENDS = "end endif endfor endparfor endwhile endswitch endfunction end_try_catch end_unwind_protect".split(" ");

/** `%{` and `%}` count only on lines of their own. */
export function pastPercentComment(lexer: Lexer, at: number): number {
  const { text } = lexer;
  const opens = lexer.previous === "newline" && lexer.match(/[%#]\{[ \t]*\n/y, at);
  if (!opens) return lineEnd(text, at);
  const end = pastNested(text, at + 2, /^[ \t]*[%#](?:(\{)|\})[ \t]*$/gm);
  return end < 0 ? text.length : end;
}

/** Past `...`, the rest of its line, and the lines of comment after it. */
export function pastContinuation(lexer: Lexer, at: number, comment: RegExp): number {
  let end = lineEnd(lexer.text, at) + 1;
  while (end < lexer.text.length && lexer.match(comment, end)) end = lineEnd(lexer.text, end) + 1;
  return Math.min(end, lexer.text.length);
}

const lexicon = (): Lexicon => ({
  name: NAME,
  keywords: words(`if elseif else for parfor while switch case otherwise try catch function return break continue
    classdef unwind_protect unwind_protect_cleanup until ${ENDS.join(" ")}`),
  symbol: /\.?\*\*|\.[*/\\^]=?|\.[-+]|[-+*/^=~!<>]=|&&|\|\||(?:\+\+|--)(?=[ \t]*[;\n])/y,
  number: /[\d.]+(?:[ed][+-]?\d+)?(?:[ij](?![\p{L}\d_]))?/iuy,
  dotted: /\.(?:[*/\\^']|\.\.(?!\.))/y,
  transposes: true,
  pastBlank(lexer, at) {
    const c = lexer.text[at];
    if (c === "%" || c === "#") return pastPercentComment(lexer, at);
    if (c === "\\" && lexer.match(/\\[ \t]*\n/y, at)) return lineEnd(lexer.text, at) + 1;
    return c === "." && lexer.text.startsWith("...", at) ? pastContinuation(lexer, at, /[ \t]*[%#]/y) : at;
  },
  pastString(text, at) {
    const c = text[at];
    if (c === "'" || c === "‘" || c === "’") return pastQuoted(text, at, c === "'" ? c : "’", false);
    // Only Octave has escapes.
    return c === '"' ? Math.max(pastQuoted(text, at, c, false), pastQuoted(text, at, c, true)) : at;
  },
});

export const MATLAB_LEVELS: readonly (readonly [number, string])[] = [
  [LEVEL.or, "||"],
  [LEVEL.and, "&&"],
  [LEVEL.and + 1, "|"],
  [LEVEL.and + 2, "&"],
  [LEVEL.comparison, "== ~=→!= != <>→!= < <= > >="],
  [LEVEL.range, ":"],
  [LEVEL.sum, "+ - .+ .-"],
  [LEVEL.product, "* / ÷→/ \\ .* ./ .\\"],
];
const OPERATORS = operators(MATLAB_LEVELS);
export const POWERS: ReadonlyMap<Kind, string> = new Map([
  ["^", "^"],
  ["**", "^"],
  [".^", ".^"],
  [".**", ".^"],
]);

/** A word, a space, and then something that does not go on as an expression would. */
const COMMAND = /\w+[ \t]+(?![ \t=(;,%#\n]|\.\.\.|$|[-+*/\\^<>&|~!.:=]+[ \t(]|[-+*/^]=|\/\/)/y;

export class MatlabParser extends StatementParser {
  protected readonly operators: Operators = OPERATORS;
  protected readonly ends: readonly Kind[] = ENDS;
  private indices = 0;

  constructor(source: Source, tokens = lexicon()) {
    super(source, tokens);
  }

  /** Powers and transposes bind alike, from the left. */
  protected power(): Expression {
    const { lexer } = this;
    let base = this.postfixed();
    for (let kind = this.peek(); ; kind = this.peek()) {
      const operator = POWERS.get(kind);
      if (operator) base = binary(operator, this.pastOperator(), base, this.exponent());
      else if (kind === "'" || kind === ".'") base = this.transposed(base);
      else if (lexer.match(/'/y) && this.context !== "row") {
        // Outside of brackets, a space before the mark changes nothing.
        base = { kind: "transpose", at: lexer.start, conjugate: true, operand: base };
        lexer.seek(lexer.start + 1, "'");
      } else return base;
    }
  }

  protected exponent(): Expression {
    return this.signed(() => this.postfixed());
  }

  protected isCalled(operand: Expression): boolean {
    const { kind, spaced } = this.lexer;
    const named = operand.kind === "name" || operand.kind === "field" || operand.kind === "call";
    return kind !== "[" && this.attached && (named || !(spaced && this.context === "head"));
  }

  protected override suffix(operand: Expression): Expression | undefined {
    const { lexer } = this;
    if (lexer.is(".") && lexer.match(/\.\(/y)) {
      // A field whose name is computed is an index by text.
      lexer.next();
      return { ...this.call(operand), bracket: "[" };
    }
    this.indices++;
    try {
      return super.suffix(operand);
    } finally {
      this.indices--;
    }
  }

  protected primary(): Expression {
    const { lexer } = this;
    const kind = this.peek();
    const at = lexer.start;
    if (kind === "(") return this.parenthesised();
    if (kind === "[" || kind === "{")
      return { kind: kind === "[" ? "matrix" : "cells", at, rows: this.rows((close): Row => this.row(close)) };
    if (((kind === "end" && this.indices > 0) || kind === "$") && lexer.take(kind)) return { kind: "last", at };
    if (!lexer.take("@")) return this.atom();
    if (lexer.is("("))
      return { kind: "lambda", at, parameters: this.parameters(), body: this.nested(() => this.expression()) };
    const given = [{ value: { kind: "spread", at, operand: { kind: "name", at, name: "@" } } }] as const;
    const body: Expression = { kind: "call", at, callee: this.atom(), bracket: "(", given };
    return { kind: "lambda", at, parameters: [{ name: "@", rest: true }], body };
  }

  /** A `~` stands for an output that is not wanted. */
  protected override signed(operand?: () => Expression): Expression {
    const { lexer } = this;
    const at = lexer.start;
    if (!lexer.is("~") || !lexer.match(/~[ \t]*[,\])]/y)) return super.signed(operand);
    lexer.next();
    return { kind: "name", at, name: "~" };
  }

  private parameters(): Parameter[] {
    const { lexer } = this;
    return this.separated((): Parameter => {
      const name = lexer.take("~") ? "~" : lexer.expect("name", "a name");
      this.assigned.add(name);
      return { name, rest: name === "varargin", fallback: lexer.take("=") ? this.expression() : undefined };
    });
  }

  protected statement(): Statement {
    const { lexer } = this;
    const { kind, start: at } = lexer;
    if (kind === "if") return this.closed({ kind: "if", at, branches: this.branches(this.ends) });
    if (kind === "for" || kind === "parfor") return this.forLoop();
    if (kind === "switch" || kind === "select") return this.cases();
    if (kind === "try" || kind === "unwind_protect") return this.guarded();
    if (kind === "function") return this.definition();
    if (lexer.take("while")) {
      const test = this.head();
      if (!lexer.take("do")) lexer.take("then");
      return this.closed({ kind: "while", at, test, body: this.body(...this.ends) });
    }
    if (kind === "return" || kind === "break" || kind === "continue") {
      lexer.next();
      return { kind: "jump", at, to: kind as "return" };
    }
    if (kind === "classdef") {
      lexer.seek(lexer.text.length);
      throw this.source.error("syntax", "a class is not read; give a script that builds the model", at);
    }
    if (lexer.match(/do[ \t]*[\n%#]/y) && !this.assigned.has("do")) return this.doLoop();
    if (lexer.match(/arguments[ \t]*[\n%]/y))
      return this.closed({ kind: "block", at, body: this.body(...this.ends).slice(0, 0) });
    return this.isCommand() ? this.command() : this.finish(this.counted(this.simple()));
  }

  protected override atStatementEnd(): boolean {
    return super.atStatementEnd() || this.lexer.is("else") || this.ends.includes(this.lexer.kind);
  }

  /** Octave's `k++` and `k--` */
  private counted(statement: Statement): Statement {
    const { kind, start: at } = this.lexer;
    if (statement.kind !== "expression" || (kind !== "++" && kind !== "--")) return statement;
    this.lexer.next();
    return {
      kind: "assign",
      at,
      targets: [this.target(statement.value)],
      operator: kind[0],
      value: { kind: "number", at, text: "1" },
    };
  }

  private closed<T>(statement: T): T {
    if (this.ends.includes(this.lexer.kind)) this.lexer.next();
    return statement;
  }

  private isCommand(): boolean {
    const { lexer } = this;
    return (
      lexer.is("name") && lexer.token.length > 1 && !this.assigned.has(lexer.token) && lexer.match(COMMAND) !== null
    );
  }

  private command(): Statement {
    const { lexer } = this;
    const { start: at, end, token: name } = lexer;
    const rest = lexer.match(/(?:'[^'\n]*'|\.\.\..*\n|(?!\/\/ )[^,;%#\n])*/y, end)?.[0] ?? "";
    lexer.seek(end + rest.length, "=");
    const given = (rest.replace(/\.\.\..*\n/g, " ").match(/\S+/g) ?? []).map((word) =>
      word.replace(/^['"]|['"]$/g, ""),
    );
    if (name === "syms" || name === "global") for (const word of given) this.assigned.add(word);
    return { kind: "command", at, name, words: given };
  }

  private forLoop(): Statement {
    const { lexer } = this;
    const at = lexer.start;
    lexer.next();
    const enclosed = lexer.take("(");
    const target = this.target({ kind: "name", at, name: lexer.is("name") ? lexer.token : "~" });
    const over = this.head(() => {
      lexer.expect("name", "a name");
      lexer.expect("=");
      const range = this.expression();
      if (enclosed) lexer.expect(")");
      return range;
    });
    lexer.take("do");
    return this.closed({ kind: "for", at, target, over, body: this.body(...this.ends) });
  }

  private doLoop(): Statement {
    const at = this.pastOperator();
    const body = this.body("until");
    this.lexer.take("until");
    const leave: Statement = {
      kind: "if",
      at,
      branches: [{ test: this.head(), body: [{ kind: "jump", at, to: "break" }] }],
    };
    return { kind: "while", at, test: { kind: "number", at, text: "1" }, body: [...body, leave] };
  }

  private cases(): Statement {
    const { lexer } = this;
    const at = this.pastOperator();
    const subject = this.head();
    const body = (): Statement[] => this.body("case", "otherwise", "else", ...this.ends);
    const branches: Branch[] = [];
    for (body(); lexer.take("case"); ) {
      const choice = this.head();
      lexer.take("then");
      branches.push({ test: binary(choice.kind === "cells" ? "in" : "==", choice.at, subject, choice), body: body() });
    }
    if (lexer.take("otherwise") || lexer.take("else")) branches.push({ body: this.body(...this.ends) });
    return this.closed({ kind: "if", at, branches });
  }

  private guarded(): Statement {
    const { lexer } = this;
    const at = this.pastOperator();
    const body = this.body("catch", "unwind_protect_cleanup", ...this.ends);
    if (lexer.take("unwind_protect_cleanup"))
      return this.closed({ kind: "block", at, body: [...body, ...this.body(...this.ends)] });
    if (lexer.take("catch") && lexer.match(/\w+[ \t]*[\n%]/y)) lexer.next();
    return this.closed({ kind: "try", at, body, rescue: this.body(...this.ends) });
  }

  private definition(): Statement {
    const { lexer } = this;
    const at = lexer.start;
    lexer.next();
    const written = lexer.match(/(?:\[([^\]=]{0,2000})\]|([\p{L}\d_%]+))[ \t]*(?:\.\.\.\s*)?=/uy);
    const outputs = (written?.[1] ?? written?.[2] ?? "").match(/[\p{L}_%][\p{L}\d_]*/gu) ?? [];
    if (written) lexer.seek(lexer.start + written[0].length, "=");
    const name = lexer.token;
    const parameters = this.recovering(
      () => (lexer.expect("name", "a name") && lexer.is("(") ? this.parameters() : []),
      (_, { names }) => names.map((parameter) => ({ name: parameter })),
    );
    const body = this.body(...this.ends);
    if (!lexer.is("eof")) return this.closed({ kind: "function", at, name, parameters, outputs, body });
    // Where functions have no `end`, those that follow are not nested.
    const follows = (statement: Statement): boolean =>
      statement.kind === "function" || (statement.kind === "block" && statement.body[0]?.kind === "function");
    const own: Statement = {
      kind: "function",
      at,
      name,
      parameters,
      outputs,
      body: body.filter((statement) => !follows(statement)),
    };
    return { kind: "block", at, body: [own, ...body.filter(follows)] };
  }
}

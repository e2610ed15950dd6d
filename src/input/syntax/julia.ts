// Julia.

import { binary, LEVEL } from "./expressions.js";
import { lexicon, OPERATORS } from "./julia-tokens.js";
import { type Kind, words } from "./lexer.js";
import type { Source } from "./source.js";
import { StatementParser } from "./statements.js";
import type { Argument, Clause, Expression, Parameter, Row, Statement } from "./tree.js";

/** Macros that run what follows them as it is, and macros that change no value. */
const TRANSPARENT = /@(?:time|timev|inbounds|fastmath|simd|static|inline|noinline|show|testset)\b(?!\()/y;
const HARMLESS = /^(?:test\w*|inferred|assert|info|warn|error|debug|s?printf|btime|benchmark|show|doc|code_\w+|which)$/;
/** Macros that give values to the bare names after them. */
const DECLARING = /^(?:bind|variables|parameters|syms|vars|unpack|load|polyvar)$/;
const BLOCKS = words("begin let if");

export class JuliaParser extends StatementParser {
  protected readonly operators = OPERATORS;
  protected override readonly openers = words("if for while function macro begin let do quote try module struct");
  private indices = 0;
  private inTernary = false;

  constructor(source: Source) {
    super(source, lexicon());
  }

  protected override expression(): Expression {
    const { lexer } = this;
    const first = this.climb(LEVEL.or);
    const { at } = first;
    if (lexer.take("...")) return { kind: "spread", at, operand: first };
    if (lexer.is("->")) {
      this.pastOperator();
      const parameters = (first.kind === "tuple" ? first.items : [first]).map((value) => toParameter({ value }));
      return { kind: "lambda", at, parameters, body: this.nested(() => this.expression()) };
    }
    if (!lexer.is("?")) return first;
    this.pastOperator();
    const outer = this.inTernary;
    this.inTernary = true;
    const whenTrue = this.nested(() => this.expression());
    this.inTernary = outer;
    if (!lexer.is(":")) throw lexer.unexpected("a colon");
    this.pastOperator();
    return { kind: "conditional", at, test: first, whenTrue, whenFalse: this.nested(() => this.expression()) };
  }

  protected override signStartsEntry(): boolean {
    const { kind, spaced, text, end } = this.lexer;
    if (kind === ":" && spaced) return this.inTernary || (!this.attached && text[end] !== " ");
    return super.signStartsEntry();
  }

  protected override infix(left: Expression, level: number, operator: string): Expression {
    if (operator.endsWith("|>")) {
      const at = this.pastOperator();
      const callee = this.climb(level + 1);
      return { kind: "call", at, callee, bracket: "(", given: [{ value: left }], broadcast: operator[0] === "." };
    }
    return level === LEVEL.comparison ? this.chained(left, operator) : super.infix(left, level, operator);
  }

  protected override startsFactor(): boolean {
    return false;
  }

  /** A coefficient binds tighter than a quotient, so `1/2s` is 1/(2s), and `2s^2` is 2(s²). */
  protected power(): Expression {
    const { lexer } = this;
    const base = this.postfixed();
    const { kind, previous, start } = lexer;
    if (kind === "^" || kind === ".^")
      return binary(
        kind,
        this.pastOperator(),
        base,
        this.nested(() => this.signed()),
      );
    const factor = kind === "name" || kind === "√" || (kind === "(" && (previous === "number" || previous === "'"));
    return factor && !lexer.spaced
      ? binary(
          "*",
          start,
          base,
          this.nested(() => this.power()),
        )
      : base;
  }

  protected isCalled(): boolean {
    return !this.lexer.spaced && this.lexer.previous !== "'";
  }

  protected override suffix(operand: Expression): Expression | undefined {
    const { lexer } = this;
    if (lexer.is("'") || lexer.is(".'")) return this.transposed(operand);
    if (lexer.take("::") || lexer.take("where")) {
      this.nested(() => (lexer.is("{") ? this.call(operand) : this.postfixed()));
      return operand;
    }
    if (lexer.is("do")) return this.doBlock(operand);
    if (lexer.is(".") && lexer.match(/\.\(/y)) {
      lexer.next();
      return { ...this.call(operand), broadcast: true };
    }
    const type = operand.kind === "call" && operand.bracket === "{" ? operand.callee : operand;
    const typed =
      type !== operand ||
      (type.kind === "name" &&
        /^(?:(?:Float|ComplexF|U?Int)\d*|Rational|Real|Any|BigFloat|Number|Polynomial)$/.test(type.name));
    return typed && lexer.is("[") && !lexer.spaced ? this.brackets() : super.suffix(operand);
  }

  protected override argument(bracket: string): Argument {
    const { lexer } = this;
    const outer = this.inTernary;
    this.inTernary = false;
    if (bracket === "[") this.indices++;
    try {
      // After the semicolon, a bare name passes itself by keyword.
      const own = lexer.previous === ";" && lexer.is("name") ? lexer.token : undefined;
      const { keyword, value } = super.argument(bracket);
      if (lexer.take("=")) return { keyword: value.kind === "name" ? value.name : "", value: this.expression() };
      return { keyword: keyword ?? own, value: this.generated(value) };
    } finally {
      this.inTernary = outer;
      if (bracket === "[") this.indices--;
    }
  }

  protected primary(): Expression {
    const { lexer } = this;
    const kind = this.peek();
    const at = lexer.start;
    if (kind === "[") return this.brackets();
    if (this.indices > 0 && lexer.take("end")) return { kind: "last", at };
    if (this.indices > 0 && lexer.take("begin")) return { kind: "number", at, text: "1" };
    if (BLOCKS.has(kind) || kind === "return" || kind === "break" || kind === "continue")
      return { kind: "statement", at, statement: this.nested(() => this.compound(), "statement") };
    if (kind === ":" && lexer.match(/:[\p{L}_]/uy)) {
      lexer.next();
      return { kind: "string", at, text: lexer.expect(lexer.kind) };
    }
    if (kind !== "(") return this.atom();
    let comma = false;
    const given = this.separated(() => {
      const argument = this.argument("(");
      comma ||= lexer.is(",") || lexer.previous === ";";
      return argument;
    });
    if (given.some(({ keyword }) => keyword !== undefined)) {
      if (!comma && !lexer.match(/\(\s*;/y, at))
        throw this.source.error("syntax", "an assignment within an expression is not read", at);
      return { kind: "record", at, fields: given };
    }
    return given.length === 1 && !comma
      ? this.grouped(given[0].value)
      : { kind: "tuple", at, items: given.map(({ value }) => value) };
  }

  /** Commas make a vector, and spaces and semicolons join blocks. */
  private brackets(): Expression {
    const { lexer } = this;
    const at = lexer.start;
    let listed = false;
    const rows = this.rows((close): Row => {
      const start = lexer.start;
      const run = this.numbers(true);
      const items = [run ?? this.generated(this.expression())];
      listed ||= run?.kind === "numbers" ? run.text.includes(",") : lexer.is(",");
      for (lexer.take(","); !this.endsRow(close); lexer.take(","))
        items.push(listed ? this.nested(() => this.expression(), "parentheses") : this.expression());
      if (lexer.match(/;;(?!\])/y)) throw lexer.unexpected("one semicolon");
      return { at: start, items };
    });
    const items = rows.flatMap((row) => row.items);
    const single =
      items.length === 1 &&
      items[0].kind !== "numbers" &&
      !/;\s*\]$/.test(lexer.text.slice(Math.max(lexer.previousEnd - 9, at), lexer.previousEnd));
    if (lexer.text.endsWith(";;]", lexer.previousEnd)) {
      const given = [{ value: { kind: "matrix", at, rows } as const }];
      return { kind: "call", at, callee: { kind: "name", at, name: "hcat" }, bracket: "(", given };
    }
    if (single && items[0].kind === "comprehension") return items[0];
    return listed || single || items.length === 0 ? { kind: "list", at, items } : { kind: "matrix", at, rows };
  }

  private clauses(): Clause[] {
    const { lexer } = this;
    const found: Clause[] = [];
    do {
      this.deepen();
      const target = this.target(this.postfixed());
      if (!lexer.take("in") && !lexer.take("∈")) lexer.expect("=", "in");
      found.push({ target, over: this.expression() });
    } while (lexer.take(","));
    return found;
  }

  private generated(item: Expression): Expression {
    const { lexer } = this;
    if (!lexer.take("for")) return item;
    return this.nested((): Expression => {
      const [clause, ...more] = this.clauses();
      const test = lexer.take("if") ? this.expression() : undefined;
      if (more.length === 0) return { kind: "comprehension", at: item.at, item, clauses: [{ ...clause, test }] };
      return this.unreadValue("a comprehension over several ranges is not read", item.at);
    }, "parentheses");
  }

  /** It is never run. It stands as a call of all that it mentions, with a name in ! if it may change that in place. */
  private doBlock(call: Expression): Expression {
    const { start: at, text } = this.lexer;
    const callee = { ...this.unreadValue("a do block is not run", at), ...this.skip() };
    const changes = /\.[-+*/^]?=(?!=)|\] *[-+*/]?=(?!=)|\w!\(/.test(text.slice(at, this.lexer.start));
    const given = [call, callee, { kind: "name", at, name: changes ? "do!" : "do" } as const];
    return { kind: "call", at, callee, bracket: "(", given: given.map((value) => ({ value })) };
  }

  private tuple(): Expression {
    const { lexer } = this;
    const items = [this.expression()];
    while (lexer.is(",")) {
      this.pastOperator();
      if (!lexer.is("=")) items.push(this.expression());
    }
    return items.length === 1 && lexer.previous !== "," ? items[0] : { kind: "tuple", at: items[0].at, items };
  }

  protected override atStatementEnd(): boolean {
    return super.atStatementEnd() || ["end", "else", "elseif", "catch"].includes(this.lexer.kind);
  }

  private block(...ends: Kind[]): Statement[] {
    const [indices, inTernary] = [this.indices, this.inTernary];
    [this.indices, this.inTernary] = [0, false];
    const body = this.body("end", ...ends);
    [this.indices, this.inTernary] = [indices, inTernary];
    if (ends.length === 0) this.lexer.take("end");
    return body;
  }

  /** The statements that may also stand within an expression. */
  private compound(): Statement {
    const { lexer } = this;
    const { kind, start: at } = lexer;
    if (kind === "if") {
      const branches = this.branches(["end"]);
      lexer.take("end");
      return { kind: "if", at, branches };
    }
    lexer.next();
    const own = kind === "let" ? (lexer.match(/[^\n;]*/y)?.[0].match(/[\p{L}_]\w*(?= *=(?!=))/gu) ?? []) : undefined;
    if (kind === "begin" || kind === "let")
      return { kind: "block", at, body: this.block(), local: kind === "let", own };
    return { kind: "jump", at, to: kind as "return", value: this.atStatementEnd() ? undefined : this.tuple() };
  }

  protected statement(): Statement {
    const { lexer } = this;
    const { kind, start: at } = lexer;
    if (lexer.match(/(?:\w+\.)?@/y)) return this.macro();
    if (lexer.take("const") || lexer.take("local")) return this.nested(() => this.statement());
    if (lexer.take("global")) return this.global(at);
    if (lexer.take("module") && lexer.take("name")) return { kind: "block", at, body: this.block(), local: true };
    if (lexer.take("while")) return { kind: "while", at, test: this.head(), body: this.block() };
    if (lexer.take("for")) return this.loop(at);
    if (lexer.take("try")) return this.guarded(at);
    if (lexer.take("function"))
      return define(
        this.head(() => this.postfixed()),
        this.block(),
      );
    const [renamed, path, alias] = lexer.match(/import +(\w+) +as +(\w+)/y) ?? [];
    if (renamed && this.skip()) return { kind: "import", at, bindings: [{ alias, path }] };
    if (lexer.match(/(?:using|import|export|macro|struct|mutable struct|quote)\b/y))
      return { kind: "command", at, name: lexer.token, words: this.skip().names };
    if (lexer.match(/(?:abstract|primitive) type\b/y))
      return { kind: "command", at, name: "struct", words: this.skip().names };
    const statement = this.finish(BLOCKS.has(kind) ? this.compound() : this.simple(() => this.tuple()));
    if (statement.kind !== "assign") return statement;
    const {
      targets: [target],
      value,
    } = statement;
    return target.kind === "call" && target.bracket === "(" && !statement.operator
      ? define(target, [{ kind: "expression", at, value }])
      : statement;
  }

  private global(at: number): Statement {
    const names = this.lexer.match(/[^=\n;#]*/y)?.[0].match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
    return {
      kind: "block",
      at,
      body: [{ kind: "command", at, name: "global", words: names }, this.nested(() => this.statement())],
    };
  }

  private loop(at: number): Statement {
    let clauses: Clause[] = [];
    const failure = this.head(() => {
      clauses = this.clauses();
      return clauses[0].over;
    });
    if (clauses.length === 0) clauses = [{ target: { kind: "tuple", at, items: [] }, over: failure }];
    return clauses.reduceRight(
      (body, { target, over }): Statement[] => [{ kind: "for", at, target, over, body }],
      this.block(),
    )[0];
  }

  private guarded(at: number): Statement {
    const { lexer } = this;
    const body = this.block("catch", "finally");
    if (lexer.take("catch")) lexer.take("name");
    const rescue = this.block("finally");
    lexer.take("finally");
    return { kind: "block", at, body: [{ kind: "try", at, body, rescue }, ...this.block()] };
  }

  private macro(): Statement {
    const { lexer } = this;
    const at = lexer.start;
    const transparent = lexer.match(TRANSPARENT)?.[0];
    if (transparent) {
      lexer.seek(at + transparent.length, "=");
      lexer.take("string");
      return { kind: "block", at, body: [this.nested(() => this.statement())], local: transparent === "@testset" };
    }
    const name = lexer.match(/(?:\w+\.)?@([\w.]*)/y)?.[1] ?? "";
    // In `@. A = 2A` the macro has no name.
    const { names: found, assigned } = this.skip();
    const names = name === "." ? ["", ...found] : found;
    if (HARMLESS.test(name)) return { kind: "block", at, body: [] };
    if (/^(?:syms|vars|variables|polyvar)$/.test(name) && assigned.length === 0)
      return { kind: "command", at, name: "syms", words: names.slice(1) };
    const error = this.source.error("syntax", `the macro @${name} is not run`, at);
    return {
      kind: "unreadable",
      at,
      error,
      names: names.slice(1),
      assigned: assigned.length === 0 || DECLARING.test(name) ? names.slice(1) : assigned,
    };
  }
}

function toParameter({ keyword, value }: Argument): Parameter {
  if (value.kind === "spread") return { ...toParameter({ value: value.operand }), rest: true };
  if (value.kind === "unary") return toParameter({ value: value.operand });
  const bare = value.kind === "name" ? value.name : "";
  return keyword === undefined || keyword === bare ? { name: bare } : { name: keyword, fallback: value };
}

/** A function from its signature, which is written like a call. */
function define(signature: Expression, body: readonly Statement[]): Statement {
  const { at } = signature;
  if (signature.kind !== "call" || signature.callee.kind !== "name") return { kind: "block", at, body: [] };
  return { kind: "function", at, name: signature.callee.name, parameters: signature.given.map(toParameter), body };
}

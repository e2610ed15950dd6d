// Python.
import { binary, closing, LEVEL, operators } from "./expressions.js";
import { type Lexicon, lineEnd, NAME, pastClosing, words } from "./lexer.js";
import type { Source } from "./source.js";
import { StatementParser } from "./statements.js";
import type { Argument, Branch, Clause, Expression, Parameter, Statement } from "./tree.js";

const OPENING = /[rbfu]{0,2}("""|'''|"|')/iy;
const ONE_LINE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/sy;

const lexicon = (): Lexicon => ({
  name: NAME,
  keywords: words(`if elif else for while in is not and or def class return break continue pass import from as try
    except finally with global nonlocal del raise assert async yield`),
  symbol: /(?:\*\*|\/\/|<<|>>)=?|[-+*/%@&|^=!<>:]=|->/y,
  number: /[\d._]+(?:e[+-]?\d+)?(?:j(?![\p{L}\d_]))?/iuy,
  transposes: false,
  pastBlank(lexer, at) {
    const { text } = lexer;
    // A notebook's magic commands are comments to us.
    if (text[at] === "#" || (lexer.previous === "newline" && text[at - 1] === "\n" && lexer.match(/[%!]+[a-z]/y, at)))
      return lineEnd(text, at);
    return text[at] === "\\" && lexer.match(/\\[ \t]*\n/y, at) ? lineEnd(text, at) + 1 : at;
  },
  pastString(text, at) {
    OPENING.lastIndex = at;
    const mark = OPENING.exec(text)?.[1];
    if (mark === undefined) return at;
    if (mark.length === 3) return pastClosing(text, OPENING.lastIndex, mark);
    ONE_LINE.lastIndex = OPENING.lastIndex - 1;
    return ONE_LINE.test(text) ? ONE_LINE.lastIndex : -1;
  },
});

const OPERATORS = operators([
  [LEVEL.or, "or→||"],
  [LEVEL.and, "and→&&"],
  [LEVEL.comparison, "== != < <= > >= in is not"],
  [LEVEL.range, "| & << >>"],
  [LEVEL.sum, "+ -"],
  [LEVEL.product, "* / // % @"],
]);

export class PythonParser extends StatementParser {
  protected readonly operators = OPERATORS;
  /** How far the statement at hand is indented. */
  private indent = 0;

  constructor(source: Source) {
    super(source, lexicon());
  }

  protected override expression(): Expression {
    const { lexer } = this;
    this.peek();
    const at = lexer.start;
    // As a name, lambda is the variable of a pencil.
    if (lexer.match(/lambda\b[\w\s,=*.]{0,200}:/y)) {
      lexer.next();
      const parameters: Parameter[] = [];
      for (; !lexer.take(":"); lexer.take(",")) parameters.push(this.parameter(false));
      return { kind: "lambda", at, parameters, body: this.nested(() => this.expression()) };
    }
    if (lexer.take("*") || lexer.take("**")) return { kind: "spread", at, operand: this.climb(LEVEL.range) };
    const whenTrue = this.climb(LEVEL.or);
    if (!lexer.take("if")) return whenTrue;
    const test = this.climb(LEVEL.or);
    lexer.expect("else");
    return { kind: "conditional", at, test, whenTrue, whenFalse: this.nested(() => this.expression()) };
  }

  protected override signed(operand?: () => Expression): Expression {
    const at = this.lexer.start;
    if (this.peek() !== "not") return super.signed(operand);
    this.lexer.next();
    return { kind: "unary", at, operator: "!", operand: this.nested(() => this.climb(LEVEL.not)) };
  }

  protected override infix(left: Expression, level: number, operator: string): Expression {
    const { lexer } = this;
    if (level !== LEVEL.comparison) return super.infix(left, level, operator);
    if (!lexer.match(/not\s+in\b|is\s+not\b/y)) return this.chained(left, operator);
    const at = this.pastOperator();
    return { kind: "unary", at, operator: "!", operand: this.chained(left, operator === "is" ? "is" : "in") };
  }

  /** Python's `^` fails on all but integers, so elsewhere it can only be meant as a power. */
  protected power(): Expression {
    const base = this.postfixed();
    const { kind } = this.lexer;
    if (kind !== "**" && kind !== "^") return base;
    return binary(
      kind === "^" ? "xor" : "^",
      this.pastOperator(),
      base,
      this.nested(() => this.signed()),
    );
  }

  protected isCalled(): boolean {
    return !this.lexer.is("{");
  }

  protected primary(): Expression {
    const { lexer } = this;
    const kind = this.peek();
    const at = lexer.start;
    if (kind === "{") return this.dictionary();
    if (kind !== "(" && kind !== "[") {
      const formatted = lexer.match(/r?fr?["'][^\n]*\{/iy);
      let value = this.atom();
      for (; value.kind === "string" && this.peek() === "string"; lexer.next())
        value = { ...value, text: value.text + lexer.unquoted(lexer.token) };
      return formatted ? this.unreadValue("formatted text is not read", at) : value;
    }
    let [comma, count] = [false, 0];
    const items = this.separated(() => {
      const item = (kind === "[" && count++ === 0 && this.numbers(false)) || this.generated(this.expression());
      comma = lexer.is(",");
      return item;
    });
    if (kind === "(" && items[0]?.kind === "comprehension" && lexer.match(/\n|$/y))
      return {
        kind: "call",
        at,
        callee: this.unreadValue("a generator is run only when it is used", at),
        bracket: "(",
        given: [{ value: items[0] }],
      };
    if (items.length === 1 && !comma && (kind === "(" || items[0].kind === "comprehension"))
      return this.grouped(items[0]);
    return { kind: kind === "(" ? "tuple" : "list", at, items };
  }

  /** The item, or the comprehension that it starts. */
  private generated(item: Expression): Expression {
    const { lexer } = this;
    const clauses: Clause[] = [];
    while (this.peek() === "for") {
      this.deepen();
      lexer.next();
      const target = this.loopTarget();
      const over = this.climb(LEVEL.or);
      clauses.push({ target, over, test: lexer.take("if") ? this.climb(LEVEL.or) : undefined });
    }
    return clauses.length === 0 ? item : { kind: "comprehension", at: item.at, item, clauses };
  }

  private loopTarget(): Expression {
    const target = this.target(this.tuple(() => this.postfixed()));
    this.lexer.expect("in");
    return target;
  }

  private dictionary(): Expression {
    const { lexer } = this;
    const at = lexer.start;
    const pairs = this.separated(() => {
      const key = this.expression();
      return { key, value: this.generated(lexer.take(":") ? this.expression() : key) };
    });
    const fields = pairs.flatMap(({ key, value }) =>
      key.kind === "string" && value !== key ? [{ keyword: key.text, value }] : [],
    );
    if (fields.length === pairs.length) return { kind: "record", at, fields };
    // As a call, it shows what it holds.
    const callee = this.unreadValue("only a dictionary whose keys are text is read", at);
    return { kind: "call", at, callee, bracket: "(", given: pairs.map(({ value }) => ({ value })) };
  }

  protected override argument(bracket: string): Argument {
    if (bracket === "(") {
      const { keyword, value } = super.argument(bracket);
      return { keyword, value: this.generated(value) };
    }
    const { lexer } = this;
    const at = lexer.start;
    const bound = (): Expression | undefined =>
      [":", ",", closing(bracket)].includes(this.peek()) ? undefined : this.expression();
    const start = bound();
    if (start && !lexer.is(":")) return { value: start };
    lexer.expect(":");
    const stop = bound();
    return { value: { kind: "range", at, start, stop, step: lexer.take(":") ? bound() : undefined } };
  }

  /** Items with commas between them and no brackets around. */
  private tuple(item = (): Expression => this.expression()): Expression {
    const { lexer } = this;
    const items = [item()];
    if (!lexer.is(",")) return items[0];
    while (lexer.take(",") && !["newline", "eof", ";", "=", "in", ":"].includes(lexer.kind)) items.push(item());
    return { kind: "tuple", at: items[0].at, items };
  }

  private parameter(annotated: boolean): Parameter {
    const { lexer } = this;
    const rest = lexer.take("*") || lexer.take("**") || lexer.take("/");
    const name = rest && !lexer.is("name") ? "" : lexer.expect("name", "a name");
    if (annotated && lexer.take(":")) this.expression();
    return { name, rest, fallback: lexer.take("=") ? this.expression() : undefined };
  }

  /** The column of this token, if it is the first of its line. */
  private column(): number | undefined {
    const { text, start, previous, previousEnd } = this.lexer;
    if (previous !== "newline") return undefined;
    return text.slice(previousEnd, start).replaceAll("\t", " ".repeat(8)).length;
  }

  /** What follows a colon: the rest of the line, or the lines that are indented by more than `indent`. */
  private suite(indent: number): Statement[] {
    this.lexer.take(":");
    return this.statements(() => (this.column() ?? Infinity) <= indent);
  }

  private continues(keyword: string, indent: number): boolean {
    return this.column() === indent && this.lexer.take(keyword);
  }

  protected statement(): Statement {
    const { lexer } = this;
    this.indent = this.column() ?? this.indent;
    const { indent } = this;
    lexer.take("async");
    const { kind, start: at } = lexer;
    if (kind === "import" || kind === "from") return this.finish(this.imports());
    if (lexer.take("if")) return this.conditional(at, indent);
    if (lexer.take("@")) return this.decorated(at);
    if (lexer.take("try")) return this.guarded(at, indent);
    if (lexer.take("def")) return this.definition(at, indent);
    if (lexer.take("for") || lexer.take("while")) return this.loop(at, indent);
    if (lexer.take("class")) return this.classDefinition(at, indent);
    if (lexer.take("with")) return { kind: "block", at, body: [this.unread(at, "with"), ...this.suite(indent)] };
    if (lexer.match(/(?:match|case)[ \t][^\n=]*:[ \t]*\n/y) || ["elif", "else", "except", "finally"].includes(kind)) {
      const error = this.source.error("syntax", `this ${lexer.token} is not read`, at);
      const test: Expression = { kind: "unreadable", at, error, names: this.skipHead(), assigned: [] };
      return { kind: "if", at, branches: [{ test, body: this.suite(indent) }] };
    }
    if (lexer.take("return"))
      return this.finish({ kind: "jump", at, to: "return", value: this.atStatementEnd() ? undefined : this.tuple() });
    if (lexer.take("break") || lexer.take("continue") || lexer.take("raise") || lexer.take("yield")) {
      this.skip();
      return { kind: "jump", at, to: kind === "raise" || kind === "yield" ? "exit" : (kind as "break") };
    }
    if (lexer.match(/(?:global|nonlocal|pass|assert)\b|del[ \t]+[\w, ]+[\n#]|print[ \t]+[^\s(=]/y)) {
      const name = lexer.token;
      lexer.next();
      return { kind: "command", at, name, words: this.skip().names };
    }
    if (lexer.take("del")) return this.unread(at, "del", this.skip().names.slice(0, 1));
    return this.finish(this.simple(() => this.annotated()));
  }

  /** A class is followed only if what it inherits, or its hooks, cannot set its fields. */
  private classDefinition(at: number, indent: number): Statement {
    const [[name = "", ...bases], body] = [this.skipHead(), this.suite(indent)];
    const methods = body.flatMap((node) => (node.kind === "function" ? [node.name] : []));
    const inherits = bases.some((base) => base !== "object") && !methods.includes("__init__");
    const hooked = methods.some((method) => /^__(?:[gs]etattr(?:ibute)?|new|post_init)__$/.test(method));
    return inherits || hooked ? this.unread(at, "class", [name]) : { kind: "class", at, name, body };
  }

  /** A decorator may replace a function by any other, unless it only makes it faster. */
  private decorated(at: number): Statement {
    const harmless = this.skip().names.some((name) => /^(?:n?jit|(?:lru_)?cache|dataclass)$/.test(name));
    this.lexer.skipNewlines();
    const definition = this.nested(() => this.statement());
    return harmless || !("name" in definition) ? definition : this.unread(at, "decorator", [definition.name]);
  }

  /** A side of an assignment, without the type in `k: float = 2`. */
  private annotated(): Expression {
    const side = this.tuple();
    if (this.lexer.take(":")) this.expression();
    return side;
  }

  /** Moves to the colon that ends the head of a block, and returns the names before it. */
  private skipHead(): string[] {
    const { lexer } = this;
    const names: string[] = [];
    for (let depth = 0; !lexer.is("eof") && (depth > 0 || !(lexer.is(":") || lexer.is("newline"))); lexer.next()) {
      if (lexer.is("name")) names.push(lexer.previous === "as" ? ` ${lexer.token}` : lexer.token);
      else if ("([{".includes(lexer.kind)) depth++;
      else if (")]}".includes(lexer.kind)) depth--;
    }
    return names;
  }

  /** A statement that gives names values that we cannot know: by default, those after `as`. */
  private unread(
    at: number,
    keyword: string,
    assigned = this.skipHead()
      .filter((name) => name[0] === " ")
      .map((name) => name.trim()),
  ): Statement {
    if (assigned.length === 0) return { kind: "block", at, body: [] };
    return {
      kind: "unreadable",
      at,
      error: this.source.error("syntax", `this ${keyword} is not run`, at),
      names: [],
      assigned,
    };
  }

  private test(): Expression {
    return this.head(() => {
      const test = this.tuple();
      if (!this.lexer.is(":")) throw this.lexer.unexpected("a colon");
      return test;
    });
  }

  private conditional(at: number, indent: number): Statement {
    const branches: Branch[] = [];
    do branches.push({ test: this.test(), body: this.suite(indent) });
    while (this.continues("elif", indent));
    if (this.continues("else", indent)) branches.push({ body: this.suite(indent) });
    return { kind: "if", at, branches };
  }

  private loop(at: number, indent: number): Statement {
    if (this.lexer.previous === "while") return { kind: "while", at, test: this.test(), body: this.suite(indent) };
    let target: Expression = { kind: "tuple", at, items: [] };
    const over = this.head(() => {
      target = this.loopTarget();
      return this.test();
    });
    return { kind: "for", at, target, over, body: this.suite(indent) };
  }

  private guarded(at: number, indent: number): Statement {
    const body = this.suite(indent);
    let rescue: Statement[] = [];
    while (this.continues("except", indent)) rescue = rescue.concat(this.unread(at, "except"), this.suite(indent));
    const tried: Statement = {
      kind: "try",
      at,
      body: this.continues("else", indent) ? body.concat(this.suite(indent)) : body,
      rescue,
    };
    return this.continues("finally", indent) ? { kind: "block", at, body: [tried, ...this.suite(indent)] } : tried;
  }

  private definition(at: number, indent: number): Statement {
    const { lexer } = this;
    const name = lexer.token;
    lexer.next();
    const parameters = this.recovering(
      () => this.separated(() => this.parameter(true)),
      (_, { names }) => names.map((parameter) => ({ name: parameter })),
    );
    this.skipHead();
    return { kind: "function", at, name, parameters, body: this.suite(indent) };
  }

  private path(): string {
    const { lexer } = this;
    let path = "";
    while (lexer.is(".") || (lexer.is("name") && !/\w$/.test(path))) path += lexer.expect(lexer.kind);
    return path;
  }

  private imports(): Statement {
    const { lexer } = this;
    const at = lexer.start;
    const module = lexer.take("from") ? this.path() : undefined;
    lexer.expect("import");
    const binding = (): { alias: string; path: string } => {
      if (lexer.take("*")) return { alias: "*", path: module ?? "" };
      const name = this.path();
      const path = module === undefined ? name : `${module}.${name}`;
      if (lexer.take("as")) return { alias: lexer.expect("name", "a name"), path };
      const [alias] = name.split(".");
      return { alias, path: module === undefined ? alias : path };
    };
    if (lexer.is("(")) return { kind: "import", at, bindings: this.separated(binding) };
    const bindings = [binding()];
    while (lexer.take(",")) bindings.push(binding());
    return { kind: "import", at, bindings };
  }
}

// Text in no particular language: what they all share, as papers and forums write it. What they would read
// differently is refused.

import { McMillanError } from "../../errors.js";
import { isDigit } from "../decimal.js";
import { ambiguousDivision, binary } from "./expressions.js";
import { type Kind, words } from "./lexer.js";
import { POWERS } from "./matlab.js";
import { ENTRY_LEXICON, LEXICON, OPERATORS } from "./notation-tokens.js";
import { Source } from "./source.js";
import { StatementParser } from "./statements.js";
import { type Argument, type Expression, type Program, type Row, rootOf, type Statement } from "./tree.js";

/** Commands that prepare the workspace, or show or save something. */
const HOUSEKEEPING = words(`
  import from using pkg addpath clear clearvars clc clf close format warning more echo syms tic toc pause who whos
  function end endfunction return save savemat savez savetxt disp display fprintf printf print println pprint pretty
  show init_printing set_printoptions figure subplot plot semilogx loglog hold grid axis title legend xlabel ylabel
  xlim ylim plt assert`);

export function isHousekeeping(word: string): boolean {
  return HOUSEKEEPING.has(word);
}

/** NumPy pads the real part of a complex entry: `1. +2.j` is one number. */
const PADDED_IMAGINARY = /[+-]\d+\.\d*(?:e[+-]\d+)?j/y;
const CONTROL = /(?:for|while|if|else|elseif|switch|try|def|class|return)\b(?! *=)/y;
const SPACE_ADVICE = "separate all entries with commas, and write * for products and a point in decimals";

/** A row, and the marks between its entries. */
interface Line extends Row {
  readonly spaces: boolean;
  readonly endsInComma: boolean;
  readonly endsInSemicolon: boolean;
}

const isBracket = ({ kind }: Expression): boolean => kind === "list" || kind === "matrix" || kind === "cells";
const width = ({ items }: Row): number =>
  items[0]?.kind === "numbers" ? items[0].text.split(/[ \t,]+/).length : items.length;

class NotationParser extends StatementParser {
  protected readonly operators = OPERATORS;
  /** Where the entry at hand starts, and whether its row is within a bracket that itself starts an entry. */
  private entryStart = -1;
  private innerRow = false;
  private inCells = false;
  private calls = 0;

  /** All of the text as one expression. */
  whole(): Expression {
    const value = this.nested(() => this.expression(), "parentheses");
    if (!this.lexer.is("eof")) throw this.lexer.unexpected("an operator");
    return value;
  }

  /** Rows without brackets, for as long as `goesOn` says. */
  bareRows(goesOn: () => boolean): Expression {
    const { lexer } = this;
    const at = lexer.start;
    const rows: Row[] = [];
    do {
      while (lexer.take("newline") || lexer.take(";"));
      rows.push(this.nested(() => this.line("eof"), "row"));
    } while (!lexer.is("eof") && goesOn());
    return { kind: "matrix", at, rows };
  }

  protected override signStartsEntry(): boolean {
    const { lexer } = this;
    return super.signStartsEntry() && !(this.innerRow && lexer.previous === "number" && lexer.match(PADDED_IMAGINARY));
  }

  protected override startsFactor(): boolean {
    return this.lexer.is("[") ? this.attached && this.lexer.previous !== "]" : super.startsFactor();
  }

  protected override infix(left: Expression, level: number, operator: string): Expression {
    const { lexer } = this;
    if (operator !== "//") return super.infix(left, level, operator);
    if (lexer.match(/\/\/ +\p{L}/uy))
      throw this.source.error("ambiguous", "// is ambiguous here; write / to divide, or # for a comment", lexer.start);
    const quotient = super.infix(left, level, "/");
    if (this.startsFactor()) throw ambiguousDivision(this.source, lexer.start);
    return quotient;
  }

  protected power(): Expression {
    const { lexer } = this;
    const literal = lexer.previous === "number" && !lexer.spaced && /^[ijJ]$/.test(lexer.token);
    let base = this.postfixed();
    if (literal && base.kind === "name") {
      if (POWERS.has(lexer.kind))
        throw this.source.error(
          "ambiguous",
          "a power of an imaginary literal is ambiguous; add parentheses",
          lexer.start,
        );
      return { kind: "number", at: base.at, text: "1", imaginary: true };
    }
    for (let { kind } = lexer; ; { kind } = lexer) {
      if (kind === "'" || kind === ".'") base = this.transposed(base);
      else if (POWERS.has(kind)) base = this.raised(base);
      else return base;
    }
  }

  private raised(base: Expression): Expression {
    const { lexer } = this;
    const written = lexer.kind;
    if (lexer.match(/\^T\b/y) && !this.assigned.has("T")) {
      lexer.seek(lexer.start + 2, "name");
      return { kind: "transpose", at: base.at, conjugate: false, operand: base };
    }
    const at = this.pastOperator();
    // With a negative exponent, e is no variable but the start of a dead time.
    const natural = base.kind === "name" && base.name === "e" && lexer.match(/[({]? *-/y) && !this.assigned.has("e");
    let tower = false;
    const exponent = this.signed(() => {
      // TeX puts an exponent in braces.
      const operand = lexer.is("{") ? this.parenthesised() : this.postfixed();
      if (!POWERS.has(this.peek())) return operand;
      tower = written !== "**";
      return this.nested(() => this.raised(operand));
    });
    if (natural)
      return { kind: "call", at, callee: { ...base, name: "exp" }, bracket: "(", given: [{ value: exponent }] };
    return binary(tower ? "tower" : (POWERS.get(written) ?? "^"), at, base, exponent);
  }

  /** Whether a name and a bracket are a call, an index or a product shows only when the name's value is known. */
  protected isCalled(operand: Expression): boolean {
    const { lexer } = this;
    const named = operand.kind === "name" || operand.kind === "field";
    // In `k[1 2; 3 4]` the bracket is a matrix.
    if (lexer.is("[") && !(this.assigned.has(rootOf(operand) ?? "") && lexer.match(/\[ *[\w:]+(?: *, *[\w:]+)? *\]/y)))
      return false;
    return named && this.attached && (!lexer.spaced || (lexer.is("(") && lexer.start - lexer.previousStart > 2));
  }

  protected override suffix(operand: Expression): Expression | undefined {
    const typed = operand.kind === "name" && /^(?:Float64|ComplexF64|Int|Int64|Rational)$/.test(operand.name);
    return typed && this.lexer.is("[") ? this.primary() : super.suffix(operand);
  }

  protected override argument(bracket: string): Argument {
    const { lexer } = this;
    const at = lexer.start;
    const symbol = lexer.match(/:(\p{L}+)/uy);
    if (symbol) lexer.seek(at + symbol[0].length, "name");
    this.calls++;
    try {
      return symbol ? { value: { kind: "string", at, text: symbol[1] } } : super.argument(bracket);
    } finally {
      this.calls--;
    }
  }

  protected primary(): Expression {
    const { lexer } = this;
    const kind = this.peek();
    const at = lexer.start;
    if (kind[0] === "." && kind.length > 2)
      throw this.source.error(
        "syntax",
        'entries are left out at "..."; print the matrix in full, or save it to a file',
        at,
      );
    if (kind === "[" || kind === "{") return this.brackets();
    if (kind === "name" && this.calls > 0 && lexer.token === "end" && lexer.take(kind)) return { kind: "last", at };
    // In a plain cell array, text is a name.
    if (kind === "string" && this.context === "row" && this.calls === 0 && !this.inCells) return this.quotedEntry();
    if (kind !== "(") return this.atom();
    // Tuples only make sense as arguments.
    if (this.calls === 0) return this.parenthesised();
    const items = this.separated(() => this.expression());
    return items.length === 1 ? this.grouped(items[0]) : { kind: "tuple", at, items };
  }

  /** An entry in quotation marks, as JSON writes it. */
  private quotedEntry(): Expression {
    const { start, token } = this.lexer;
    try {
      const entry = parseEntry(new Source(token.slice(1, -1)));
      this.lexer.next();
      return entry;
    } catch (error) {
      throw error instanceof McMillanError ? this.source.error(error.code, error.reason, start) : error;
    }
  }

  /** In `s^2 + 2 s + 1`, as papers print it, the space is a product. MATLAB would see two entries. */
  private looksLikeProduct(): boolean {
    const { text, kind, previous, previousStart, previousEnd, start } = this.lexer;
    if (previous !== "number" || kind !== "name" || start > previousEnd + 1) return false;
    return /^ [+-] $/.test(text.slice(Math.max(previousStart - 3, 0), previousStart));
  }

  private mixedSeparators(at: number): Error {
    return this.source.error(
      "ambiguous",
      `this space is ambiguous, as it may or may not separate two entries; ${SPACE_ADVICE}`,
      at,
    );
  }

  private line(close: Kind): Line {
    const { lexer } = this;
    const at = lexer.start;
    const run = this.numbers(true);
    const written = run?.kind === "numbers" ? run.text : "";
    if (written.includes(",") && /[\d.][ \t]+(?:[-+]|[\d.]+,\d)/.test(written)) throw this.mixedSeparators(at);
    const items = run ? [run] : [];
    let [commas, spaces, endsInComma, decimalComma, doubtfulSpace, lastSpace] = [false, false, false, false, -1, -1];
    while (!this.endsRow(close)) {
      this.entryStart = lexer.start;
      items.push(this.expression());
      endsInComma = lexer.is(",");
      if (endsInComma) {
        decimalComma ||= lexer.previous === "number" && isDigit(lexer.text.charCodeAt(lexer.end));
        lexer.next();
        commas ||= !this.endsRow(close);
      } else if (!this.endsRow(close)) {
        if (!lexer.spaced && !(lexer.previous === "]" && lexer.is("[")))
          throw lexer.unexpected("an operator or a separator");
        if (this.looksLikeProduct()) throw this.mixedSeparators(lexer.previousEnd);
        spaces = true;
        if (lexer.text.slice(lexer.previousEnd, lexer.start).includes("\n")) continue;
        lastSpace = lexer.previousEnd;
        if (!lexer.is("number")) doubtfulSpace = lastSpace;
      }
    }
    const doubt = decimalComma ? lastSpace : doubtfulSpace;
    if (commas && doubt >= 0) throw this.mixedSeparators(doubt);
    return { at, items, spaces, endsInComma, endsInSemicolon: lexer.is(";") };
  }

  /** `[...]` or `{...}` in the style of MATLAB, Julia, Python, Mathematica or NumPy's print-out. */
  private brackets(): Expression {
    const { kind: open, start: at } = this.lexer;
    const [outer, inner] = [[this.innerRow, this.inCells], this.context === "row" && this.entryStart === at];
    [this.innerRow, this.inCells] = [inner, open === "{" && !inner];
    const rows = this.rows((close) => this.line(close));
    [this.innerRow, this.inCells] = outer;
    const items = rows.flatMap((row) => row.items);
    const allBracketed = items.length > 0 && items.every(isBracket);
    if (open === "{") {
      const lists = items.flatMap((item): Expression[] =>
        item.kind === "cells" && item.rows.length === 1 ? [{ kind: "list", at, items: item.rows[0].items }] : [],
      );
      return allBracketed && lists.length === items.length
        ? { kind: "list", at, items: lists }
        : { kind: "cells", at, rows };
    }
    if (rows.some((row) => row.endsInSemicolon)) return { kind: "matrix", at, rows };
    // Python and NumPy's print-out wrap long lists; in MATLAB and Julia a new line is a new row.
    const commaEnded = rows.slice(0, -1).every((row) => row.endsInComma);
    const oneList =
      rows.length <= 1 || inner || (commaEnded && (allBracketed || rows.some((row) => width(row) !== width(rows[0]))));
    if (!oneList && !(allBracketed && rows.every((row) => row.items.length === 1))) return { kind: "matrix", at, rows };
    if (allBracketed && items.every(({ kind }) => kind === "list") && rows.some((row) => row.spaces)) {
      const advice = "put a semicolon or a comma between rows, or leave out the inner brackets of a single row";
      throw this.source.error(
        "ambiguous",
        `these brackets are ambiguous, as they may be one row or several; ${advice}`,
        at,
      );
    }
    return { kind: "list", at, items };
  }

  protected statement(): Statement {
    const { lexer } = this;
    const at = lexer.start;
    if (lexer.match(CONTROL))
      throw this.source.error(
        "syntax",
        `"${lexer.token}" is read only in a known language; name it with --language`,
        at,
      );
    if (lexer.match(/const +\p{L}/uy)) lexer.next();
    const word = lexer.is("name") && !lexer.match(/\w+[ \t]*(?:=|\()/y) ? lexer.token : "";
    if (isHousekeeping(word) || lexer.is("@") || lexer.match(/"""|'''/y)) {
      lexer.next();
      const rest = lexer.match(/[^,;%#\n]*/y)?.[0] ?? "";
      if (word === "" || word === "import" || word === "function" || rest.includes("(")) this.skip();
      else lexer.seek(lexer.start + rest.length, "=");
      return { kind: "command", at, name: word || "show", words: rest.match(/\S+/g) ?? [] };
    }
    const statement = this.displayed() ?? this.several() ?? this.simple();
    // A formula may end a sentence.
    if (lexer.match(/\.\s*$/y)) lexer.next();
    return this.finish(statement);
  }

  /** Rows without brackets under `A =`, as MATLAB and Octave display a matrix. */
  private displayed(): Statement | undefined {
    const { lexer } = this;
    const { start: at, token: name } = lexer;
    const head =
      lexer.is("name") && lexer.match(/[ \t]*=[ \t]*\n\s*(?:(1\.0e[+-]\d+) \*\n|(?=[-+]?\.?\d))/y, lexer.end);
    if (!head) return undefined;
    lexer.seek(lexer.end + head[0].length);
    const rows = this.bareRows(() => lexer.is("newline") && lexer.match(/\s*[-+]?\.?\d/y) !== null);
    const value = head[1] ? binary("*", at, { kind: "number", at, text: head[1] }, rows) : rows;
    return { kind: "assign", at, targets: [this.target({ kind: "name", at, name })], value };
  }

  /** `a, b = 1, 2` and `[z, ~] = f(x)`. Elsewhere a comma ends a statement. */
  private several(): Statement | undefined {
    const { lexer } = this;
    const at = lexer.start;
    const head = lexer.match(
      /[[(]?([\p{L}\p{N}_~]+(?:(?: *, *|(?<=\[.{0,200}) +)[\p{L}\p{N}_~]+){1,20})[\])]?[ \t]*=(?!=)/uy,
    );
    if (!head) return undefined;
    lexer.seek(at + head[0].length, "=");
    const names = head[1].split(/[, ]+/).map((name): Expression => ({ kind: "name", at, name }));
    const items = [this.expression()];
    while (head[0][0] !== "[" && items.length < names.length && lexer.take(",")) items.push(this.expression());
    const value: Expression = items.length > 1 ? { kind: "tuple", at, items } : items[0];
    return { kind: "assign", at, targets: [this.target({ kind: "tuple", at, items: names })], value };
  }
}

export function parseNotation(text: string): Program {
  const source = new Source(text);
  return { source, dialect: "notation", statements: new NotationParser(source, LEXICON).program() };
}

/** One expression, such as an entry of a table. It has no comments. */
export function parseEntry(source: Source): Expression {
  return new NotationParser(source, ENTRY_LEXICON).whole();
}

/** Rows as between MATLAB's brackets, but without them. */
export function parseBareRows(source: Source): Expression {
  return new NotationParser(source, LEXICON).bareRows(() => true);
}

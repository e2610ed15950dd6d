// The one tree that every language is parsed to. It holds what was written and where, and no values.
import type { McMillanError } from "../../errors.js";
import type { Source } from "./source.js";

/** A language with rules of its own. "notation" is text in no particular one, as a paper or a forum would write it. */
export type Dialect = "matlab" | "python" | "julia" | "scilab" | "notation";

export interface Program {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly statements: readonly Statement[];
}

/** `at` is the offset in the source to which an error of the node belongs: its operator, or else its start. */
type Nodes<Members> = {
  [Kind in keyof Members]: { readonly kind: Kind; readonly at: number } & Readonly<Members[Kind]>;
};

/** What could not be parsed. Parsing goes on after it. */
interface Unreadable {
  error: McMillanError;
  /** The names that it mentions. */
  names: readonly string[];
  /** Those of them that it may assign or change. */
  assigned: readonly string[];
}

export interface Argument {
  readonly keyword?: string;
  readonly value: Expression;
}

export interface Row {
  readonly at: number;
  readonly items: readonly Expression[];
}

export interface Parameter {
  readonly name: string;
  readonly fallback?: Expression;
  /** It gathers the remaining arguments. */
  readonly rest?: boolean;
}

/** `for target in over if test` */
export interface Clause {
  readonly target: Expression;
  readonly over: Expression;
  readonly test?: Expression;
}

export type Expressions = Nodes<{
  /** An unsigned decimal, such as `1.5e-3`. */
  number: { text: string; imaginary?: boolean };
  /** A run of items that are all signed decimals, with spaces or commas between. It keeps a large matrix small. */
  numbers: { text: string };
  string: { text: string };
  name: { name: string };
  /** MATLAB's `end` and Scilab's `$` in an index. */
  last: unknown;
  unary: { operator: "-" | "+" | "!"; operand: Expression };
  /** Operators have MATLAB's spelling where it has one: `^` is a power, and `.*` acts entry by entry. */
  binary: { operator: string; left: Expression; right: Expression };
  transpose: { conjugate: boolean; operand: Expression };
  /** A range or a slice. A lone colon has no part. */
  range: { start?: Expression; step?: Expression; stop?: Expression };
  /** A call or an index, which only the value of `callee` tells apart. `broadcast` is Julia's `f.(x)`. */
  call: { callee: Expression; bracket: "(" | "[" | "{"; given: readonly Argument[]; broadcast?: boolean };
  field: { owner: Expression; name: string };
  /** Blocks side by side and one below the other. */
  matrix: { rows: readonly Row[] };
  cells: { rows: readonly Row[] };
  /** Python's list, Julia's vector, and a bracket of one line in notation. */
  list: { items: readonly Expression[] };
  tuple: { items: readonly Expression[] };
  /** A dictionary whose keys are text, or a named tuple. */
  record: { fields: readonly Argument[] };
  comprehension: { item: Expression; clauses: readonly Clause[] };
  lambda: { parameters: readonly Parameter[]; body: Expression };
  conditional: { test: Expression; whenTrue: Expression; whenFalse: Expression };
  /** Python's `*items` and Julia's `items...` */
  spread: { operand: Expression };
  /** Julia's `begin`, `let` or `if` for the value of its last statement. */
  statement: { statement: Statement };
  unreadable: Unreadable;
}>;

export type Expression = Expressions[keyof Expressions];

export interface Branch {
  /** Absent for `else`. */
  readonly test?: Expression;
  readonly body: readonly Statement[];
}

export type Statements = Nodes<{
  /** `a = b = value`, or with an operator `a += value`. Several names on the left are a tuple. */
  assign: { targets: readonly Expression[]; operator?: string; value: Expression };
  expression: { value: Expression };
  /** A word and its arguments as text: `clear all`, `syms s`, `global k`, `del x`, `using Plots`. */
  command: { name: string; words: readonly string[] };
  /** Binds `alias` to a dotted path. The alias `*` brings in all of a module. */
  import: { bindings: readonly { readonly alias: string; readonly path: string }[] };
  /** `local` says that its assignments do not change global names, and `own` lists names that change no others. */
  block: { body: readonly Statement[]; local?: boolean; own?: readonly string[] };
  if: { branches: readonly Branch[] };
  for: { target: Expression; over: Expression; body: readonly Statement[] };
  while: { test: Expression; body: readonly Statement[] };
  try: { body: readonly Statement[]; rescue: readonly Statement[] };
  /** `outputs` are the names that MATLAB and Scilab return. */
  function: { name: string; parameters: readonly Parameter[]; outputs?: readonly string[]; body: readonly Statement[] };
  class: { name: string; body: readonly Statement[] };
  jump: { to: "return" | "break" | "continue" | "exit"; value?: Expression };
  unreadable: Unreadable;
}>;

export type Statement = Statements[keyof Statements];

/** The name at the start of `a.b(1).c`. */
export function rootOf(target: Expression): string | undefined {
  let node = target;
  while (node.kind === "field" || node.kind === "call") node = node.kind === "field" ? node.owner : node.callee;
  return node.kind === "name" ? node.name : undefined;
}

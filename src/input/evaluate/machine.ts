// What the parts of the evaluator know of each other, and what a language must say about itself.

import type { McMillanError } from "../../errors.js";
import type { Matrix } from "../algebra/matrix.js";
import type { Source } from "../syntax/source.js";
import type { Dialect, Expression, Expressions, Statement } from "../syntax/tree.js";
import type { Frame } from "./frames.js";
import type { Builtin } from "./library/builtin.js";
import type { Scope } from "./scope.js";
import type { Binding, Value } from "./value.js";

/** The positions that one index picks, counted from 0. */
export interface Subscript {
  readonly positions: readonly number[];
  /** One number, all of a dimension, a slice, or a list of positions that may be a column. */
  readonly form: "scalar" | "all" | "slice" | "row" | "column";
}

/** The meaning that one language gives to the tree. */
export interface Rules {
  /** The first index. With 0, slices leave out their end and negative indices count backwards. */
  readonly origin: 0 | 1;
  /** The bracket that holds the indices of a matrix. */
  readonly indexBracket: "(" | "[";
  /** Arrays are shared between names, and never grow by assignment. */
  readonly references?: boolean;
  /** What a function sees beside its own names: nothing, the place of its definition, or its caller's names. */
  readonly sight: "none" | "definition" | "caller";
  /** Loops have names of their own, and a block has the value of its last statement. */
  readonly scopedBlocks?: boolean;
  /** Names without a value that are taken for the variable. */
  readonly variables: RegExp;
  /** The text is in no particular language, so what is doubtful in it is refused and not passed over. */
  readonly strict?: boolean;
  /** The fields of a fraction that a single number picks, as `G(2)` does in Scilab. */
  readonly fieldsByNumber?: readonly string[];
  /** The value of a name that the text has not assigned. */
  constant(name: string, machine: Machine): Value | undefined;
  builtin(path: string, machine: Machine): Builtin | undefined;
  /** `owner.name(...)`, with the owner as the first argument. */
  method?(name: string): Builtin | undefined;
  /** `owner.name` */
  attribute(owner: Value, name: string, scope: Scope): Value;
  operate(operator: string, a: Value, b: Value, scope: Scope): Value;
  transpose(value: Value, conjugate: boolean, scope: Scope): Value;
  /** The value of `[a, b]`. */
  list(items: readonly Value[], written: readonly Expression[], scope: Scope): Value;
  /** The value of `a:b`, from its entries in a row. */
  range(row: Matrix): Value;
  /** The value of `[a b; c d]`. `column` holds the blocks if each row has just one. */
  joined(result: Matrix, column?: readonly Value[]): Value;
  /** The rows and columns that a single index picks, where it does not count down the columns. */
  single?(a: Matrix): "rows" | "along rows" | undefined;
  /** What is left of the entries that indices picked. */
  picked(result: Matrix, from: Matrix, subscripts: readonly Subscript[]): Value;
  /** What a loop over a matrix runs through. */
  iterate(a: Matrix, scope: Scope): Value[];
  /** The names that a command or a call that is not run may assign: some, all, or with undefined none. */
  clobbers(name: string, words: readonly (string | undefined)[], bare: boolean): readonly string[] | "all" | undefined;
  /** The arguments that a call that is not run may change in place. */
  changes(call: Expressions["call"], alone: boolean, machine: Machine): readonly Expression[];
  /** Whether a call that is not run is known to give a value that shares no storage with its arguments. */
  isFresh?(call: Expressions["call"], machine: Machine): boolean;
  /** Whether a module is one of the packages that we know, and so no file beside the script. */
  isFamiliar?(path: string): boolean;
  /** One index past the end of a number, or of nothing, makes a column and not a row. */
  readonly growsDown?: boolean;
}

/** How a statement ends if the next one is not to follow. "doubt" is a jump under a condition that is not known. */
export type Signal = "break" | "continue" | "return" | "doubt" | undefined;

export interface Machine {
  readonly scope: Scope;
  /** The text that is being followed. It changes while a file beside the script is. */
  source: Source;
  readonly dialect: Dialect;
  readonly rules: Rules;
  /** The script's own frame, and then those of the calls in progress. */
  readonly frames: Frame[];
  readonly frame: Frame;
  /** Functions that can be called from anywhere. */
  readonly routines: Map<string, Binding>;
  /** The modules of which every name was imported, the last one first. */
  readonly modules: string[];
  /** The names of each module that was found beside the script. */
  readonly imported: Map<string, Frame>;
  /** The names that the text assigns anywhere. */
  readonly assigned: Set<string>;
  /** The text calls `tf` or one of its kind. */
  readonly makesModels: boolean;
  /** Matrices that only one name refers to, so that an assignment to an entry may overwrite them. */
  readonly owned: WeakSet<Matrix>;
  /** What `end` stands for in the indices at hand. */
  readonly extents: number[];
  /** The value of the last statement. */
  last: Binding | undefined;
  /** Counts what could not be read. */
  failures: number;
  /** How many loops are in progress, and how many blocks with names of their own. */
  loops: number;
  locals: number;
  /** Why the last "doubt" was signalled. */
  jump: McMillanError | undefined;
  /** Gives an error the line and the column of an offset, unless it has its own. */
  locate(error: unknown, at: number): unknown;
  /** A value for arithmetic. It throws where that is not known. */
  evaluate(node: Expression): Value;
  /** A value with a trace of its own, which is unknown if it cannot be read. `outputs` is how many are asked for. */
  attempt(node: Expression, outputs?: number): Binding;
  execute(statements: readonly Statement[]): Signal;
  /** Makes unknown all that an assignment to this expression may change. */
  spoil(target: Expression, error: McMillanError): void;
  /** Hears of a statement that is just an expression, of the frame of each call that ends, and of `clear`. */
  noteExpression(node: Expression, binding: Binding): void;
  noteCall(name: string, frame: Frame): void;
  noteClear(): void;
}

// The evaluator's state. It follows a tree as far as values are known, and touches nothing outside the text.

import { McMillanError } from "../../errors.js";
import type { Matrix } from "../algebra/matrix.js";
import { located } from "../messages.js";
import type { Source } from "../syntax/source.js";
import type { Dialect, Expression, Statement } from "../syntax/tree.js";
import { asData } from "./calls.js";
import { doubt, spoil, unknownFrom } from "./doubt.js";
import { valueOfNode } from "./expressions.js";
import { Frame } from "./frames.js";
import { calledName, isAnalysis, natureOf } from "./inspect.js";
import type { Machine, Rules, Signal } from "./machine.js";
import { find } from "./names.js";
import type { Scope } from "./scope.js";
import { run } from "./statements.js";
import { namesVariable } from "./systems.js";
import { type Binding, isKind, type Value } from "./value.js";

/** Expressions and statements within each other, through all calls in progress. The stack holds this many. */
const DEPTH = 600;
/** The share of the work left that one statement may take, so that one which is too heavy leaves some for the rest. */
const STATEMENT_SHARE = 0.95;

export class Interpreter implements Machine {
  readonly frames: Frame[];
  readonly routines = new Map<string, Binding>();
  readonly modules: string[] = [];
  readonly imported = new Map<string, Frame>();
  readonly assigned = new Set<string>();
  readonly makesModels: boolean;
  readonly owned = new WeakSet<Matrix>();
  readonly extents: number[] = [];
  last: Binding | undefined;
  jump: McMillanError | undefined;
  failures = 0;
  loops = 0;
  locals = 0;
  private depth = 0;

  constructor(
    readonly scope: Scope,
    public source: Source,
    readonly rules: Rules,
    readonly dialect: Dialect = "notation",
  ) {
    this.frames = [new Frame(scope.names)];
    this.makesModels =
      !rules.strict && /\b(?:tf|zpk|d?ss|syslin|d?lti|TransferFunction|StateSpace) ?\(/.test(source.text);
    scope.budget.allow(source.text.length);
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  locate(error: unknown, at: number): unknown {
    return error instanceof McMillanError && error.place.line === undefined
      ? located(error, this.source.place(at))
      : error;
  }

  private value(node: Expression, outputs: number): Value {
    try {
      if (++this.depth > DEPTH) throw new McMillanError("limit", "the depth of nesting is past the limit");
      this.scope.budget.spend(1);
      return valueOfNode(node, outputs, this);
    } catch (error) {
      throw this.locate(error, node.at);
    } finally {
      this.depth--;
    }
  }

  evaluate(node: Expression): Value {
    return asData(this.value(node, 1), this);
  }

  attempt(node: Expression, outputs = 1): Binding {
    const { scope } = this;
    const binding = scope.traced(() => {
      const value = this.value(node, outputs);
      if (scope.tally.variable !== undefined && !namesVariable(value, scope.budget)) scope.tally.variable = undefined;
      return value;
    }, this.source.place(node.at).line);
    const finding = isAnalysis(node) && !find(calledName(node), this);
    binding.trace.finding = finding && !isKind(binding.value, "matrix") && !isKind(binding.value, "tuple");
    if (!isKind(binding.value, "unknown")) return binding;
    const { error } = binding.value;
    const failed = unknownFrom([node], error, natureOf(node, this), this);
    failed.trace.finding = finding;
    // The evaluation stopped halfway, so the calls in it may or may not have had their effects.
    doubt(
      [outputs === 0 && node.kind === "call" ? { kind: "expression", at: node.at, value: node } : node],
      error,
      this,
    );
    return failed;
  }

  execute(statements: readonly Statement[]): Signal {
    const { budget } = this.scope;
    for (const statement of statements) {
      // Only a text that has used up all its work is given up as a whole.
      if (this.depth === 0) budget.spend(10);
      else budget.charge(10);
      const signal = this.depth > 0 ? this.step(statement) : budget.within(STATEMENT_SHARE, () => this.step(statement));
      if (signal) return signal;
    }
    return undefined;
  }

  spoil(target: Expression, error: McMillanError): void {
    spoil(target, error, this);
    doubt([target], error, this);
  }

  private step(statement: Statement): Signal {
    this.depth++;
    try {
      return run(statement, this);
    } catch (error) {
      throw this.locate(error, statement.at);
    } finally {
      this.depth--;
    }
  }

  noteExpression(_node: Expression, _binding: Binding): void {}
  noteCall(_name: string, _frame: Frame): void {}
  noteClear(): void {}
}

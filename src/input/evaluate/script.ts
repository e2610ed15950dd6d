import { findCandidates } from "../choice/candidates.js";
import type { Argument, Dialect, Expression, Program, Statement, Statements } from "../syntax/tree.js";
import { enter } from "./calls.js";
import { prepare } from "./files.js";
import type { Frame } from "./frames.js";
import { hoist } from "./frames.js";
import { calledName, mayBeModel } from "./inspect.js";
import { Interpreter } from "./interpreter.js";
import { JULIA } from "./languages/julia.js";
import { MATLAB } from "./languages/matlab.js";
import { NOTATION } from "./languages/notation.js";
import { PYTHON } from "./languages/python.js";
import { SCILAB } from "./languages/scilab.js";
import type { Rules, Signal } from "./machine.js";
import { find } from "./names.js";
import type { Scope } from "./scope.js";
import { holdsVariable, isBareVariable } from "./systems.js";
import { Trace, USUAL_VARIABLE } from "./trace.js";
import { type Binding, isEntry, isKind } from "./value.js";

const RULES: Readonly<Record<Dialect, Rules>> = {
  matlab: MATLAB,
  python: PYTHON,
  julia: JULIA,
  scilab: SCILAB,
  notation: NOTATION,
};

/** So many expressions without a name are kept. */
const MOST_UNNAMED = 50;

const NAME_OF_A_PART = /^(?:[A-EGHMNPRa-e]|num|den)$/;

class Script extends Interpreter {
  /** The expressions that stood alone and may be the model. */
  private unnamed: Binding[] = [];
  /** Models that are written within a call, as in `bode(tf(1, [1 2]))`. */
  private inline: Binding[] = [];
  /** The names that each function had when its last call from the top level ended. */
  private readonly called = new Map<string, Frame>();
  private answer: Binding | undefined;

  run(statements: readonly Statement[]): void {
    const { scope } = this;
    const functions = prepare(statements, this);
    this.execute(statements);
    if (scope.beside?.fault) throw scope.beside.fault;
    scope.opaque ??= this.frame.opaque;
    if (this.answer && scope.names.get("ans") === this.answer) scope.names.delete("ans");
    // The models of a module count only through what the script makes of them.
    const modules = new Set<unknown>([...this.imported.values()].map(({ names }) => names));
    for (const [name, binding] of scope.names)
      if (!binding.stored && isKind(binding.value, "structure") && modules.has(binding.value.fields))
        scope.names.delete(name);
    // A `main` is a part of the script. Other functions count only where the script itself has no model.
    this.adopt([...this.called].filter(([, frame]) => frame.given === 0 && frame.wanted === 0));
    if (!this.hasModel()) this.callUnused(functions);
    if (!this.hasModel()) this.adopt([...this.called]);
    this.tidy();
    this.keepUnnamed();
  }

  /** Modules and functions are no values. A number in a script is a parameter, unless its name says that it is more. */
  private tidy(): void {
    const { names } = this.scope;
    for (const [name, binding] of names) {
      if (binding.stored) continue;
      const { value, trace } = binding;
      if (isKind(value, "library") || isKind(value, "routine") || name === "~") names.delete(name);
      else if (!this.rules.strict && isEntry(value) && !this.isModel(binding))
        trace.used ||= !NAME_OF_A_PART.test(name);
    }
  }

  /** In a language, a constant that stands alone counts only if it is all that there is. */
  private keepUnnamed(): void {
    const { scope, rules } = this;
    const blank = [...scope.names.values()].every((binding) => !binding.stored && isBareVariable(binding.value));
    const unnamed = this.hasModel() || this.inline.length === 0 ? this.unnamed : this.inline;
    for (const binding of unnamed) if (rules.strict || blank || this.isModel(binding)) scope.bindUnnamed(binding);
  }

  override execute(statements: readonly Statement[]): Signal {
    const { frame, frames, rules, scope } = this;
    if (rules.sight === "none" && frames.length > 1) hoist(statements, frame.names, this.source, frame);
    for (const statement of statements) {
      if (statement.kind === "assign" && frames.length === 1) scope.shown = undefined;
      const signal = super.execute([statement]);
      if (signal) return signal;
      const failed = this.last?.value;
      if (statement.kind === "assign" && isKind(failed, "unknown") && failed.nature !== "model")
        this.noteInline(statement.value);
    }
    return undefined;
  }

  private isModel({ value }: Binding): boolean {
    if (isKind(value, "unknown")) return value.nature === "model";
    return (
      holdsVariable(value, this.scope.budget) && !(this.rules.references && isKind(value, "list") && !value.nested)
    );
  }

  private hasModel(): boolean {
    const pencil = [...this.scope.posed.values()].some(({ kind }) => kind === "pencil");
    return pencil || findCandidates(this.scope).length > 0 || this.unnamed.some((binding) => this.isModel(binding));
  }

  /** Makes the names of these calls those of the script: as they are, or where several have models as structures. */
  private adopt(calls: readonly (readonly [string, Frame])[]): void {
    const { scope } = this;
    const useful = calls.filter(([, { names }]) => findCandidates({ names, budget: scope.budget }).length > 0);
    for (const [name, { names }] of useful) {
      const clash =
        useful.length > 1 ||
        findCandidates(scope).some(
          (model) => names.has(model.name) && names.get(model.name) !== scope.names.get(model.name),
        );
      if (clash) scope.bind(name, { value: { kind: "structure", fields: names }, trace: new Trace() });
      else for (const [key, binding] of names) scope.bind(key, binding);
    }
  }

  /** A file of functions is read by calling them. In MATLAB only the first can be called from outside. */
  private callUnused(functions: readonly Statements["function"][]): void {
    const entries = this.rules.sight === "none" ? functions.slice(0, 1) : functions;
    for (const { name } of entries.filter((definition) => !this.called.has(definition.name))) {
      const routine = find(name, this)?.value;
      if (!isKind(routine, "routine")) continue;
      const { value, trace } = this.scope.traced(() => {
        const { result } = this.scope.budget.within(0.5, () => enter(routine, [], new Map(), 0, this));
        return result ? this.scope.use(result) : 0;
      });
      const names = this.called.get(name)?.names;
      const result = [...(names ?? [])].find(([, binding]) => binding.value === value)?.[0];
      if (result !== undefined) this.scope.shown = entries.length === 1 ? result : undefined;
      else if (this.isModel({ value, trace }))
        names?.set(name, { value, trace, line: this.source.place(routine.at).line });
    }
  }

  override noteCall(name: string, frame: Frame): void {
    if (this.frames.length === 1 || frame.given + frame.wanted === 0) this.called.set(name, frame);
  }

  override noteClear(): void {
    this.unnamed = [];
    this.inline = [];
    this.scope.posed.clear();
  }

  override noteExpression(node: Expression, binding: Binding): void {
    const { scope, rules, frame } = this;
    const { value } = binding;
    if (node.kind === "name" && frame.find(node.name) && !isKind(frame.find(node.name)?.value, "routine")) {
      if (this.frames.length === 1) scope.shown = node.name;
      return;
    }
    if (isKind(value, "flag") && value.value === null) return;
    const examines = this.examines(node, binding);
    if (rules.origin === 1) {
      frame.names.set("ans", binding);
      this.answer = binding;
    }
    if (this.frames.length > 1 && frame.given > 0) return;
    if (isKind(value, "unknown") && node.kind === "call" && value.nature !== "model") {
      scope.firstFailure ??= value.error;
      this.noteInline(node);
    } else if (examines) {
      if (isKind(value, "roots")) this.noteInline(node);
    } else if (rules.strict) this.noteFormula(node, binding);
    else if (this.isModel(binding) ? !isBareVariable(value) : !this.unnamed.some((other) => this.isModel(other))) {
      this.unnamed = [
        ...this.unnamed.filter((other) => this.isModel(other) && other.line !== binding.line).slice(-MOST_UNNAMED),
        binding,
      ];
    }
  }

  /** Whether an expression only asks something about a model, as `tzero(G)` and `rank(ctrb(A, B))` do. */
  private examines(node: Expression, binding: Binding): boolean {
    const { value, trace } = binding;
    const isSubject = ({ value: given }: Argument): boolean =>
      given.kind === "name"
        ? !isEntry(find(given.name, this)?.value ?? 0)
        : isKind(value, "roots") && mayBeModel(given, this);
    if (node.kind === "call" && trace.finding && !isKind(value, "unknown"))
      return node.given.some(isSubject) || this.hasModel();
    // In no particular language a constant that stands alone is a rival of the model, unless a function gave it.
    if (!this.rules.strict || this.isModel(binding)) return false;
    const computed = isKind(value, "unknown")
      ? node.kind !== "call" && value.nature === "data"
      : node.kind === "call" && !this.frame.find(calledName(node));
    return computed && this.hasModel();
  }

  private noteInline(call: Expression): void {
    if (call.kind !== "call" || this.frames.length > 1 || this.inline.length >= MOST_UNNAMED) return;
    const written = call.given.find(({ value }) => value.kind !== "name" && mayBeModel(value, this))?.value;
    if (!written || this.hasNamedModel()) return;
    const binding = this.attempt(written);
    this.inline = [...this.inline.filter(({ line }) => line !== binding.line), binding];
  }

  private hasNamedModel(): boolean {
    this.scope.budget.charge(this.frame.names.size);
    return [...this.frame.names.values()].some((binding) => this.isModel(binding) && !isBareVariable(binding.value));
  }

  /** In no particular language, one expression may stand alone, or each may go on from the last by `ans`. */
  private noteFormula(node: Expression, binding: Binding): void {
    const { source } = this;
    const { value, trace } = binding;
    if (isKind(value, "words"))
      throw source.error("syntax", "expected a matrix or an expression, but found quoted text", node.at);
    if (node.kind === "name" && /^\w{2,}$/.test(trace.variable ?? "") && !USUAL_VARIABLE.test(node.name))
      throw source.error("syntax", `expected a matrix or an expression, but found the word ${node.name}`, node.at);
    const [earlier] = this.unnamed;
    if (earlier && !trace.sources.has(earlier.trace)) {
      for (const { value: failed } of [earlier, binding]) if (isKind(failed, "unknown")) throw failed.error;
      throw source.error(
        "ambiguous",
        "a second expression without a name is ambiguous; put the whole matrix in [ ]",
        node.at,
      );
    }
    this.unnamed = [binding];
    if (this.isModel(binding)) this.scope.shown = "ans";
  }
}

/** Defines in the scope what a program defines. The program can be evaluated again, in another scope. */
export function evaluateProgram({ source, dialect, statements }: Program, scope: Scope): void {
  if (dialect !== "notation") scope.dialect = dialect;
  new Script(scope, source, RULES[dialect], dialect).run(statements);
}

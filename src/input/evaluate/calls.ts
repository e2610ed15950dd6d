// Calls of the languages' own functions and of those that the text defines.

import { McMillanError } from "../../errors.js";
import { attempt, printable } from "../messages.js";
import type { Signals } from "../signals.js";
import type { Argument, Expression, Expressions } from "../syntax/tree.js";
import { assign, itemsOf } from "./assignment.js";
import { Frame, type Routine } from "./frames.js";
import { arrange, type Builtin, type Call, LABEL } from "./library/builtin.js";
import type { Machine } from "./machine.js";
import { signalsOfProperty, withNames } from "./models/names.js";
import { commonTime, transfer } from "./models/objects.js";
import { declare } from "./names.js";
import { checkVariable } from "./scalars.js";
import { replace, sharing } from "./storage.js";
import { holdsVariable, namesVariable } from "./systems.js";
import { lacksValue, Trace } from "./trace.js";
import {
  type Binding,
  flag,
  isEntry,
  isKind,
  isModelObject,
  sequence,
  spendOnNested,
  toMatrix,
  unknown,
  type Value,
} from "./value.js";
import { mayGiveView, noteLiteral } from "./views.js";

/** Calls within calls. */
const DEPTH = 24;

/** A value as data: several values become a list. */
export function asData(value: Value, machine: Machine): Value {
  if (!isKind(value, "tuple")) return value;
  machine.scope.budget.spend(value.items.length);
  return sequence(value.items.map((item) => asData(machine.scope.use(item), machine)));
}

/** MATLAB's trailing `'Name', value` pairs as keywords. */
function withPairs(given: readonly Argument[]): Argument[] {
  const first = given.findIndex(
    ({ value, keyword }, k) => k > 0 && k + 1 < given.length && value.kind === "string" && !keyword,
  );
  const all = given.slice(0, first < 0 ? undefined : first);
  for (let k = first; first > 0 && k < given.length; k += 2) {
    const key = given[k].value;
    all.push({ keyword: key.kind === "string" && given[k + 1] ? key.text : "", value: given[k + 1]?.value ?? key });
  }
  return all;
}

export interface Request {
  readonly name: string;
  readonly node: Expressions["call"];
  readonly outputs: number;
  /** The object whose method is called. */
  readonly receiver?: { readonly node: Expression; readonly value: Value };
}

function argumentsOf(
  builtin: Builtin,
  { node, receiver }: Request,
  machine: Machine,
): Pick<Call, "written"> & { values: Value[]; keywords: Map<string, Value>; names: Map<Signals, Value> } {
  const { scope } = machine;
  const { parameters, options } = builtin;
  const values: Value[] = receiver ? [receiver.value] : [];
  const written: Expression[] = receiver ? [receiver.node] : [];
  const [keywords, names] = [new Map<string, Value>(), new Map<Signals, Value>()];
  for (const { keyword, value } of options.includes("pairs") ? withPairs(node.given) : node.given) {
    if (keyword !== undefined) {
      const signals = signalsOfProperty(keyword);
      if (parameters.includes(keyword) || options.includes("*") || !(signals || LABEL.test(keyword)))
        keywords.set(keyword, machine.evaluate(value));
      // Names that cannot be read do not spoil the model.
      else if (signals) names.set(signals, scope.traced(() => machine.evaluate(value)).value);
    } else if (value.kind === "spread") {
      for (const item of itemsOf(machine.attempt(value.operand), machine))
        values.push(asData(scope.use(item), machine));
    } else {
      if (parameters[values.length] === "point") scope.tally.variable = undefined;
      values.push(machine.evaluate(value));
      written.push(value);
    }
  }
  return { values, written, keywords, names };
}

function runBuiltin(builtin: Builtin, request: Request, machine: Machine): Value {
  const { name, node, outputs } = request;
  const { scope, rules } = machine;
  const { budget } = scope;
  const { values, written, keywords, names } = argumentsOf(builtin, request, machine);
  budget.spend(10);
  const options = arrange(name, builtin, values, keywords);
  if (!builtin.inPlace && !/^len(?:gth)?$/.test(name)) spendOnNested(values, budget);
  const { broadcast } = node;
  let result = builtin.run({ name, values, options, written, outputs, machine, scope, budget, broadcast });
  for (const [key, given] of names) if (isModelObject(result)) result = withNames(result, key, given, scope.tally);
  if (builtin.inPlace && written.length > 0) {
    const changed = { value: result, trace: scope.tally, line: machine.source.place(node.at).line };
    if (!rules.references || written[0].kind !== "name") assign(written[0], changed, machine);
    if (rules.references) replace([[values[0], changed]], machine);
    return flag(null);
  }
  // What a function of matrices makes of models is a model with their sample time.
  const models = values.filter(isModelObject);
  const bare = isEntry(result) || result.kind === "matrix";
  if (bare && models.length > 0 && scope.tally.variable === undefined && holdsVariable(result, budget))
    return transfer(toMatrix(result, budget), commonTime(models));
  if (rules.references && (!isEntry(result) || name === "poly1d")) {
    // The models of SciPy and of Julia keep the very matrices that they are made of.
    const keeps = isKind(result, "system") && (rules.origin === 1 || builtin.parameters[0] === "system");
    if (keeps || mayGiveView(name, node, values, machine)) return sharing(result, values);
    if (name === "array" && values.length === 1) noteLiteral(result, written, scope);
  }
  // A result is never an argument under a second name.
  return isEntry(result) || !values.includes(result) ? result : { ...result };
}

/** The variable within a call need not be the one around it, as in `z*horner(G, 2)`. */
export function callBuiltin(builtin: Builtin, request: Request, machine: Machine): Value {
  const { tally, budget } = machine.scope;
  const { variable: outer, floating } = tally;
  if (!request.receiver) tally.variable = undefined;
  const result = attempt(() => runBuiltin(builtin, request, machine));
  if (result instanceof McMillanError) {
    // A name without a value is taken for the variable, which is then the likely cause.
    if (result.reason.includes("the variable") && !result.place.name) checkVariable(machine.scope);
    throw result;
  }
  if (!namesVariable(result, budget) && !builtin.inPlace) tally.variable = undefined;
  if (outer !== undefined) tally.noteVariable(outer);
  if (/^(?:int|len)$/.test(request.name)) tally.floating = floating;
  return result;
}

function bindParameters(
  routine: Routine,
  positional: readonly Binding[],
  keywords: ReadonlyMap<string, Binding>,
  frame: Frame,
  machine: Machine,
): void {
  const { scope } = machine;
  const { parameters } = routine;
  const open = parameters.some(({ rest }) => rest);
  if (
    !open &&
    (positional.length > parameters.length ||
      [...keywords.keys()].some((key) => !parameters.some(({ name }) => name === key)))
  )
    throw new McMillanError("syntax", `${printable(routine.name)} cannot take these arguments`);
  const gathered = parameters.findIndex(({ rest }) => rest);
  for (const [k, { name, fallback, rest }] of parameters.entries()) {
    const missing = (): Binding => ({
      value: unknown(
        lacksValue(
          name,
          `${printable(name)} is a parameter of ${printable(routine.name)} and has no value`,
          machine.source.place(routine.at),
        ),
      ),
      trace: new Trace(),
      missing: true,
    });
    const own =
      k === gathered && name !== "varargin"
        ? { value: { kind: "tuple", items: positional.slice(k) } as const, trace: new Trace() }
        : gathered >= 0 && k >= gathered
          ? undefined
          : positional[k];
    const binding =
      own ??
      (rest ? undefined : keywords.get(name)) ??
      scope.given.get(name) ??
      routine.fallbacks?.get(name) ??
      (fallback ? machine.attempt(fallback) : missing());
    declare(name, binding, frame);
  }
}

function resultOf(
  routine: Routine,
  frame: Frame,
  outputs: number,
  returned: boolean,
  machine: Machine,
): Binding | undefined {
  if (!routine.outputs) return returned || machine.rules.scopedBlocks ? machine.last : undefined;
  const items = routine.outputs.slice(0, Math.max(outputs, 1)).map((name) => frame.find(name));
  if (!items.every((item) => item !== undefined))
    throw new McMillanError("syntax", `${printable(routine.name)} does not assign its results`);
  return outputs > 1 ? { value: { kind: "tuple", items }, trace: new Trace() } : items[0];
}

/** Runs a function of the text in a frame of its own. It gives that frame too. */
export function enter(
  routine: Routine,
  positional: readonly Binding[],
  keywords: ReadonlyMap<string, Binding>,
  outputs: number,
  machine: Machine,
): { result?: Binding; frame: Frame } {
  const { frames, rules, scope } = machine;
  if (frames.length > DEPTH) throw new McMillanError("limit", `the depth of calls is past the limit of ${DEPTH}`);
  scope.budget.spend(40);
  const frame = new Frame(new Map(), rules.sight === "caller" ? machine.frame : routine.outer);
  frame.given = positional.length;
  frame.wanted = outputs;
  // A function within a function assigns to the names of the outer one, except in Python.
  if (routine.outer && routine.outer !== frames[0] && rules.origin === 1 && rules.sight !== "caller") {
    const own = new Set([...routine.parameters.map(({ name }) => name), ...(routine.outputs ?? [])]);
    scope.budget.spend(routine.outer.names.size);
    for (const name of routine.outer.names.keys()) if (!own.has(name)) frame.shared.set(name, routine.outer);
  }
  const [extents, { source }] = [machine.extents.splice(0), machine];
  frames.push(frame);
  machine.source = routine.source;
  try {
    bindParameters(routine, positional, keywords, frame, machine);
    machine.last = undefined;
    const signal = machine.execute(routine.body);
    if (frame.left) throw frame.left.error;
    return { result: resultOf(routine, frame, outputs, signal === "return", machine), frame };
  } finally {
    frames.pop();
    machine.source = source;
    machine.extents.push(...extents);
    machine.noteCall(routine.name, frame);
  }
}

/** An object of a class is a structure of its members, which `__init__` then changes. */
function construct(
  routine: Routine,
  positional: readonly Binding[],
  keywords: ReadonlyMap<string, Binding>,
  machine: Machine,
): Value {
  const { members, name } = routine;
  // It holds its class, so that a change to that makes it unknown.
  const fields = new Map(members).set("__class__", { value: routine, trace: new Trace() });
  const self: Binding = { value: { kind: "structure", fields }, trace: new Trace() };
  const start = members?.get("__init__")?.value;
  if (!isKind(start, "routine")) {
    if (positional.length + keywords.size === 0) return self.value;
    throw new McMillanError("syntax", `the class ${printable(name)} has no __init__ that is read`);
  }
  const { frame } = enter(start, [self, ...positional], keywords, 1, machine);
  return machine.scope.use(frame.find(start.parameters[0]?.name) ?? self);
}

export function callRoutine(routine: Routine, { node, outputs, receiver }: Request, machine: Machine): Value {
  if (node.broadcast) throw new McMillanError("syntax", `${printable(routine.name)} is not applied to each entry`);
  const positional: Binding[] = receiver && routine.method ? [{ value: receiver.value, trace: new Trace() }] : [];
  const keywords = new Map<string, Binding>();
  for (const { keyword, value } of node.given) {
    if (value.kind === "spread")
      for (const item of itemsOf(machine.attempt(value.operand), machine)) positional.push(item);
    else if (keyword === undefined) positional.push(machine.attempt(value));
    else keywords.set(keyword, machine.attempt(value));
  }
  if (routine.members) return construct(routine, positional, keywords, machine);
  const { result } = enter(routine, positional, keywords, outputs, machine);
  return result ? machine.scope.use(result) : flag(null);
}

// What each kind of statement does to the names.

import { isConstant } from "../algebra/matrix.js";
import { attempt, printable } from "../messages.js";
import { binary } from "../syntax/expressions.js";
import { type Expression, rootOf, type Statement, type Statements } from "../syntax/tree.js";
import { assign } from "./assignment.js";
import { runCommand, stop } from "./commands.js";
import { runBlock, runFor, runIf, runTry, runWhile } from "./control.js";
import { clobber, doubt, forget, spoil, unknownFrom } from "./doubt.js";
import { withFallbacks } from "./expressions.js";
import { functionBeside, importBeside } from "./files.js";
import { Frame, routineOf } from "./frames.js";
import { calledName, natureOf } from "./inspect.js";
import type { Machine, Signal } from "./machine.js";
import { bind, declare, find, opacity } from "./names.js";
import { replace } from "./storage.js";
import { isBareVariable } from "./systems.js";
import { Trace } from "./trace.js";
import { type Binding, isKind, type Value } from "./value.js";

const known = (value: Value): Binding => ({ value, trace: new Trace() });

/** The name in `G(s) = ...`, if s is the variable. */
function definedFunction(target: Expression, machine: Machine): Expression | undefined {
  if (target.kind !== "call" || target.bracket !== "(" || target.given.length !== 1) return undefined;
  const [{ value }] = target.given;
  const argument = value.kind === "binary" && value.operator === "^" ? value.left : value;
  if (argument.kind !== "name") return undefined;
  const [binding, old] = [find(argument.name, machine), find(rootOf(target) ?? "", machine)?.value];
  const variable = binding
    ? isBareVariable(binding.value)
    : machine.rules.variables.test(argument.name) &&
      !machine.assigned.has(argument.name) &&
      !opacity(machine) &&
      !(isKind(old, "matrix") && isConstant(old));
  return variable ? target.callee : undefined;
}

/** The whole right side of `a += b`, or of Julia's `a .= b`, which fills a. */
function rightSide({ targets: [first], operator, value, at }: Statements["assign"]): Expression {
  if (operator === undefined || (operator === "." && first.kind !== "name")) return value;
  if (operator !== ".") return binary(operator, at, first, { kind: "unary", at, operator: "+", operand: value });
  return binary(".+", at, binary(".*", at, first, { kind: "number", at, text: "0" }), value);
}

/** The object that a name, a field or an item of a list holds. A part of an array is none. */
function heldAt(place: Expression, machine: Machine): Value | undefined {
  if (place.kind === "name") return machine.frame.find(place.name)?.value;
  if (place.kind !== "field" && place.kind !== "call") return undefined;
  const owner = heldAt(place.kind === "field" ? place.owner : place.callee, machine);
  const key =
    place.kind === "field"
      ? place.name
      : place.given[0]?.value.kind === "string"
        ? place.given[0].value.text
        : undefined;
  if (key !== undefined && isKind(owner, "structure")) return owner.fields.get(key)?.value;
  return isKind(owner, "structure") || isKind(owner, "list")
    ? machine.scope.traced(() => machine.evaluate(place)).value
    : undefined;
}

function runAssignment(statement: Statements["assign"], machine: Machine): void {
  const { rules, source } = machine;
  const { targets, operator, at } = statement;
  const [first] = targets;
  // Python's `+=` and Julia's `.=` change an array under all its names.
  const inPlace = operator !== undefined && rules.references && (rules.origin === 0 || operator[0] === ".");
  const old = inPlace ? heldAt(first, machine) : undefined;
  const outputs = first.kind === "tuple" ? first.items.length : 1;
  const binding = { ...machine.attempt(rightSide(statement), outputs), line: source.place(at).line };
  for (const target of targets) assign(definedFunction(target, machine) ?? target, binding, machine);
  if (isKind(old, "list") || isKind(old, "unknown") || (isKind(old, "matrix") && !old.sympy))
    replace([[old, binding]], machine);
  machine.last = binding;
}

function runExpression({ value: node, at }: Statements["expression"], machine: Machine): Signal {
  const word = node.kind === "name" ? node.name : calledName(node);
  const own =
    node.kind === "call" && node.callee.kind === "field" ? word !== "exit" : find(word, machine) !== undefined;
  if (!own && /^(?:error|throw|exit|quit|abort)$/.test(word)) return stop(word, at, machine);
  if (
    !own &&
    node.kind === "name" &&
    !machine.rules.references &&
    word.length > 1 &&
    !machine.rules.strict &&
    !functionBeside(word, machine)
  )
    return runCommand({ kind: "command", at, name: word, words: [] }, machine);
  if (!own && node.kind === "call" && /^clear(?:vars)?$/.test(word) && !machine.rules.references) {
    const words = node.given.map(({ value }) => (value.kind === "string" ? value.text : "?"));
    return runCommand({ kind: "command", at, name: word, words }, machine);
  }
  if (node.kind === "string" && !machine.rules.strict) return undefined;
  // Julia writes `test && statement` for a condition.
  if (node.kind === "binary" && (node.operator === "&&" || node.operator === "||")) {
    const body: Statement[] = [
      node.right.kind === "statement" ? node.right.statement : { kind: "expression", at, value: node.right },
    ];
    return runIf(
      {
        kind: "if",
        at,
        branches: node.operator === "&&" ? [{ test: node.left, body }] : [{ test: node.left, body: [] }, { body }],
      },
      machine,
    );
  }
  if (node.kind === "statement") return machine.execute([node.statement]);
  const binding = machine.attempt(node, 0);
  machine.last = binding;
  machine.noteExpression(node, binding);
  return undefined;
}

/** A module, or one of its members, such as `pi`. */
function imported(path: string, { scope, rules }: Machine): Binding {
  const dot = path.lastIndexOf(".");
  return dot < 0
    ? known({ kind: "library", path })
    : scope.traced(() => rules.attribute({ kind: "library", path: path.slice(0, dot) }, path.slice(dot + 1), scope));
}

function runImport({ bindings, at }: Statements["import"], machine: Machine): void {
  for (const { alias, path } of bindings) {
    if (attempt(() => importBeside(alias, path, machine)) === true) continue;
    if (alias !== "*") declare(alias, imported(path, machine), machine.frame);
    else {
      machine.modules.unshift(path);
      clobber("import *", [path], false, at, machine);
    }
  }
}

function define(statement: Statements["function"], machine: Machine): void {
  const { rules, frame, source } = machine;
  const { name, at } = statement;
  // MATLAB's functions are known before the script starts.
  if (rules.sight === "none") return;
  const old = frame.names.get(name)?.value;
  const overloads = rules.scopedBlocks && old !== undefined && !(isKind(old, "routine") && old.at === at);
  if (overloads)
    forget(
      name,
      source.error("syntax", `${printable(name)} has several methods, which are not told apart`, at),
      machine,
      "data",
    );
  else declare(name, known(withFallbacks(routineOf(statement, source, frame), machine)), frame);
}

function defineClass({ name, body, at }: Statements["class"], machine: Machine): void {
  const { frames, frame } = machine;
  const inner = new Frame(new Map(), frame);
  frames.push(inner);
  try {
    machine.execute(body);
  } finally {
    frames.pop();
  }
  for (const [key, { value }] of inner.names)
    if (isKind(value, "routine")) inner.names.set(key, known({ ...value, outer: frame, method: true }));
  declare(
    name,
    known({ kind: "routine", at, source: machine.source, name, parameters: [], body: [], members: inner.names }),
    frame,
  );
}

function runUnreadable(statement: Statements["unreadable"], machine: Machine): void {
  const { scope, source, rules, frame } = machine;
  const { error, assigned, names, at } = statement;
  // In no particular language, only an assignment or a call can be passed over.
  const opening = source.text.slice(at, at + 80);
  const passable =
    assigned.length > 0
      ? !/^\w+ +\w|^(?:if|for|while) *\(/.test(opening)
      : /^(?!if|for|while|switch)[\w.]{2,}\(/.test(opening);
  if (rules.strict && !passable) throw error;
  if (rules.strict && !scope.firstFailure)
    scope.assumed.push(`Line ${error.place.line} is passed over: ${error.reason}.`);
  scope.firstFailure ??= error;
  const targets = new Set(assigned);
  const node: Expression = {
    kind: "unreadable",
    at,
    error,
    assigned: [],
    names: names.filter((name) => !targets.has(name)),
  };
  const nature = natureOf(node, machine);
  const failed = unknownFrom([node], error, nature, machine);
  for (const name of targets) {
    if (rules.references && frame.find(name)) spoil({ kind: "name", at, name }, error, machine);
    if (frame.find(name)) forget(name, error, machine, nature);
    else bind(name, failed, machine);
  }
  // A line that starts with an operator was meant to go on with the last.
  const previous = /[*/^]/.test(source.text[at]) ? [...frame.names.keys()].at(-1) : undefined;
  if (previous) forget(previous, error, machine);
  // Anything else may be a call such as `set(G, ...)` or `load(...)`.
  if (assigned.length === 0 && names.length > 0) {
    const given = names.slice(1).map((name) => ({ value: { kind: "name", at, name } as const }));
    const callee: Expression = { kind: "name", at, name: names[0] };
    doubt([{ kind: "expression", at, value: { kind: "call", at, callee, bracket: "(", given } }], error, machine);
  }
  machine.last = unknownFrom([], error, undefined, machine);
}

export function run(statement: Statement, machine: Machine): Signal {
  switch (statement.kind) {
    case "expression":
      return runExpression(statement, machine);
    case "command":
      return runCommand(statement, machine);
    case "block":
      return runBlock(statement, machine);
    case "if":
      return runIf(statement, machine);
    case "for":
      return runFor(statement, machine);
    case "while":
      return runWhile(statement, machine);
    case "try":
      return runTry(statement, machine);
    case "jump":
      if (statement.to === "return")
        machine.last = statement.value && machine.attempt(statement.value, machine.frame.wanted);
      return statement.to === "exit" ? stop("error", statement.at, machine) : statement.to;
    case "assign":
      return void runAssignment(statement, machine);
    case "import":
      return void runImport(statement, machine);
    case "function":
      return void define(statement, machine);
    case "class":
      return void defineClass(statement, machine);
    case "unreadable":
      return void runUnreadable(statement, machine);
  }
}

// The value of each kind of expression. What cannot be evaluated throws, and the statement around it makes that an unknown.

import { McMillanError } from "../../errors.js";
import { isRatio } from "../algebra/entry.js";
import { printable } from "../messages.js";
import { ambiguousDivision } from "../syntax/expressions.js";
import type { Expression, Expressions } from "../syntax/tree.js";
import { attributeOf, bracketError } from "./assignment.js";
import { callBuiltin, callRoutine, type Request } from "./calls.js";
import { functionBeside } from "./files.js";
import { Frame, lambdaOf, type Routine } from "./frames.js";
import { readIndexed } from "./indexing.js";
import { walk } from "./inspect.js";
import { textOf, unknownFunction } from "./library/builtin.js";
import { valuesAt } from "./library/polynomials.js";
import { cellsOf, comprehensionOf, matrixOf, numberOf, rangeOf, valuesOf } from "./literals.js";
import type { Machine } from "./machine.js";
import { find, unbound } from "./names.js";
import { isTrue, negate, unknownOperator } from "./operators.js";
import { impliedFactors } from "./products.js";
import type { Scope } from "./scope.js";
import { sharing } from "./storage.js";
import { holdsVariable, isBareVariable } from "./systems.js";
import { type Binding, flag, isEntry, isKind, list, toMatrix, type Value, wordsOf } from "./value.js";
import { noteLiteral } from "./views.js";

type CallNode = Expressions["call"];

function nameValue(node: Expressions["name"], outputs: number, machine: Machine): Value {
  const binding = find(node.name, machine) ?? (functionBeside(node.name, machine) && find(node.name, machine));
  if (!binding) return unbound(node.name, machine);
  const value = machine.scope.use(binding);
  if (isKind(value, "matrix")) machine.owned.delete(value);
  if (isKind(value, "list") && value.turns && value.turns.left-- < 1)
    throw new McMillanError("syntax", `${printable(node.name)} is an iterator, which may be used up`);
  // In MATLAB the name of a function calls it.
  if (!isKind(value, "routine") || machine.rules.sight !== "none" || !value.outputs) return value;
  return callRoutine(
    value,
    { name: node.name, node: { kind: "call", at: node.at, callee: node, bracket: "(", given: [] }, outputs },
    machine,
  );
}

function fieldValue(owner: Value, name: string, machine: Machine): Value {
  if (!isKind(owner, "structure")) return attributeOf(owner, name, machine);
  const field = owner.fields.get(name);
  if (field) return machine.scope.use(field);
  throw new McMillanError("syntax", `the field ${printable(name)} has no value`);
}

/** The value that the user has set for `p.mass`. */
function givenField({ owner, name }: Expressions["field"], { scope }: Machine): Binding | undefined {
  if (scope.given.size === 0) return undefined;
  let path = name;
  let node = owner;
  for (; node.kind === "field"; node = node.owner) path = `${node.name}.${path}`;
  return node.kind === "name" ? scope.given.get(`${node.name}.${path}`) : undefined;
}

/** A rational function with an argument: `G(s)` is G itself, and in Python and Julia `G(2)` is its value there. */
function applied(value: Value, node: CallNode, machine: Machine): Value | undefined {
  const { scope, rules } = machine;
  const [argument] = node.given;
  if (node.bracket !== "(" || node.given.length !== 1 || !holdsVariable(value, scope.budget)) return undefined;
  if (argument.value.kind === "name" && isBareVariable(machine.evaluate(argument.value))) return value;
  const field = argument.value.kind === "number" ? rules.fieldsByNumber?.[Number(argument.value.text)] : undefined;
  if (field) return rules.attribute(value, field, scope);
  if (rules.indexBracket === "[") {
    const result = valuesAt(toMatrix(value, scope.budget), machine.evaluate(argument.value), scope);
    return isKind(result, "matrix") && scope.dialect === "python" ? { ...result, numpy: true } : result;
  }
  if (!isEntry(value) || !isRatio(value)) return undefined;
  throw new McMillanError(
    "ambiguous",
    "this bracket is ambiguous, as it may give a value or a product; write * for a product",
  );
}

/** What a bracket does to a value: it calls it, picks a field by its name, or indexes it. */
function apply(value: Value, request: Request, machine: Machine): Value {
  const { rules, scope } = machine;
  const { node } = request;
  if (isKind(value, "routine")) return callRoutine(value, request, machine);
  if (isKind(value, "library")) {
    const builtin = node.bracket === "(" ? rules.builtin(value.path, machine) : undefined;
    if (!builtin) throw unknownFunction(value.path);
    return callBuiltin(
      builtin,
      { name: value.path.slice(value.path.lastIndexOf(".") + 1), node, outputs: request.outputs },
      machine,
    );
  }
  const [first] = node.given;
  if (node.given.length === 1 && (isKind(value, "structure") || first.value.kind === "string")) {
    const key = textOf(machine.evaluate(first.value));
    if (key === undefined) throw new McMillanError("syntax", "an array of structures is not read");
    return fieldValue(value, key, machine);
  }
  const result = applied(value, node, machine);
  if (result !== undefined) return result;
  if (node.bracket !== rules.indexBracket && !(node.bracket === "{" && isKind(value, "cells")))
    throw bracketError(machine);
  if (!isKind(value, "tuple")) return readIndexed(value, node, machine);
  const boxes = value.items.map((item): Value => ({ kind: "tuple", items: [item] }));
  const picked = readIndexed(list(boxes, false), node, machine);
  if (isKind(picked, "tuple")) return scope.use(picked.items[0]);
  throw new McMillanError("syntax", "a slice of several values is not read");
}

function callValue(node: CallNode, outputs: number, machine: Machine): Value {
  const { rules, scope } = machine;
  // The parameters of a Julia type change no value.
  const callee =
    node.callee.kind === "call" && node.callee.bracket === "{" && rules.references ? node.callee.callee : node.callee;
  const request = { name: callee.kind === "name" || callee.kind === "field" ? callee.name : "", node, outputs };
  if (callee.kind === "name") {
    const binding = find(callee.name, machine);
    if (binding) return apply(scope.use(binding), request, machine);
    const builtin = node.bracket === "(" ? rules.builtin(callee.name, machine) : undefined;
    if (builtin) return callBuiltin(builtin, request, machine);
    const constant = node.given.length === 0 ? rules.constant(callee.name, machine) : undefined;
    if (constant !== undefined) return constant;
    const beside = functionBeside(callee.name, machine);
    if (!beside) throw unknownFunction(callee.name);
    return callRoutine(beside, request, machine);
  }
  if (
    callee.kind === "field" &&
    callee.owner.kind === "name" &&
    !givenField(callee, machine) &&
    !find(callee.owner.name, machine) &&
    callee.owner.name.length > 1 &&
    rules.constant(callee.owner.name, machine) === undefined
  )
    throw unknownFunction(`${callee.owner.name}.${callee.name}`);
  if (callee.kind !== "field" || givenField(callee, machine))
    return apply(valueOfNode(callee, 1, machine), request, machine);
  const receiver = { node: callee.owner, value: machine.evaluate(callee.owner) };
  const own =
    isKind(receiver.value, "library") ||
    (isKind(receiver.value, "structure") && receiver.value.fields.has(callee.name));
  const method = own || node.bracket !== "(" ? undefined : rules.method?.(callee.name);
  if (method) return callBuiltin(method, { ...request, receiver }, machine);
  return apply(fieldValue(receiver.value, callee.name, machine), { ...request, receiver }, machine);
}

/** A long sum is as deep as it is long, so its left side is followed by a loop. */
function binaryValue(root: Expressions["binary"], machine: Machine): Value {
  const { rules, scope, source } = machine;
  const chain = [root];
  for (let node = root.left; node.kind === "binary" && !/\^|xor/.test(node.operator); node = node.left)
    chain.push(node);
  let value = machine.evaluate(chain[chain.length - 1].left);
  for (const { operator, at, right } of chain.reverse()) {
    try {
      if (operator === "&&" || operator === "||") {
        if (isTrue(value, scope) === (operator === "&&")) value = machine.evaluate(right);
        if (!rules.references) value = flag(isTrue(value, scope));
      } else if (operator.endsWith("/") && impliedFactors(right, machine)) throw ambiguousDivision(source, right.at);
      else value = rules.operate(operator, value, machine.evaluate(right), scope);
    } catch (error) {
      throw machine.locate(error, at);
    }
  }
  return value;
}

/** MATLAB's anonymous functions keep the values that their names had. */
function lambdaValue(node: Expressions["lambda"], machine: Machine): Routine {
  const [routine, { body }] = [lambdaOf(node, machine.source), node];
  if (machine.rules.sight !== "none") return withFallbacks({ ...routine, outer: machine.frame }, machine);
  const outer = new Frame();
  for (const node of walk([body])) {
    const binding = node.kind === "name" ? machine.frame.find(node.name) : undefined;
    if (node.kind === "name" && binding) outer.names.set(node.name, binding);
    if (isKind(binding?.value, "matrix")) machine.owned.delete(binding.value);
  }
  outer.opaque = machine.frame.opaque;
  return { ...routine, outer };
}

/** Python computes the defaults of parameters when a function is defined. */
export function withFallbacks(routine: Routine, machine: Machine): Routine {
  if (machine.rules.origin === 1) return routine;
  const defaults = routine.parameters.flatMap(({ name, fallback }) =>
    fallback ? [[name, machine.attempt(fallback)] as const] : [],
  );
  return { ...routine, fallbacks: new Map(defaults) };
}

function blockValue({ statement }: Expressions["statement"], machine: Machine): Value {
  machine.last = undefined;
  if (machine.execute([statement])) throw new McMillanError("syntax", "a jump within an expression is not followed");
  return machine.last ? machine.scope.use(machine.last) : flag(null);
}

/** Only in Julia is a bracket an array with a type. */
function literal(value: Value, node: Expression, scope: Scope): Value {
  return scope.dialect === "julia" && isKind(value, "matrix") ? noteLiteral(value, [node], scope) : value;
}

/** The value of an expression, where several values are still a tuple. */
export function valueOfNode(node: Expression, outputs: number, machine: Machine): Value {
  const { scope, rules } = machine;
  const factors = node.kind === "call" || node.kind === "binary" ? impliedFactors(node, machine) : undefined;
  if (factors) return rules.operate("*", machine.evaluate(factors[0]), machine.evaluate(factors[1]), scope);
  switch (node.kind) {
    case "number":
      return numberOf(node, scope);
    case "string":
      return wordsOf(node.text);
    case "name":
      return nameValue(node, outputs, machine);
    case "last":
      if (machine.extents.length === 0) throw new McMillanError("syntax", "the last index has no meaning here");
      return machine.extents[machine.extents.length - 1];
    case "unary": {
      const operand = machine.evaluate(node.operand);
      // In Julia a tuple or a vector of arrays stays one.
      if (node.operator === "-" && isKind(operand, "list") && scope.dialect === "julia")
        return list(
          operand.items.map((item) => negate(item, scope)),
          operand.nested,
        );
      if (node.operator !== "+") return node.operator === "-" ? negate(operand, scope) : flag(!isTrue(operand, scope));
      // A sign makes a new array, but parentheses do not.
      const signed = node.at !== node.operand.at;
      if (signed && isKind(operand, "list") && scope.dialect === "julia") throw unknownOperator("+");
      return isKind(operand, "matrix") && signed ? { ...operand } : operand;
    }
    case "binary":
      return binaryValue(node, machine);
    case "transpose": {
      const operand = machine.evaluate(node.operand);
      const turned = rules.transpose(operand, node.conjugate, scope);
      return rules.references && isKind(operand, "matrix") ? sharing(turned, [operand]) : turned;
    }
    case "range":
      return rangeOf(node, machine);
    case "call":
      return callValue(node, outputs, machine);
    case "field": {
      const given = givenField(node, machine);
      return given ? scope.use(given) : fieldValue(machine.evaluate(node.owner), node.name, machine);
    }
    case "matrix":
      return literal(matrixOf(node.rows, machine), node, scope);
    case "cells":
      return cellsOf(node.rows, machine);
    case "list":
      return literal(rules.list(valuesOf(node.items, machine), node.items, scope), node, scope);
    case "tuple":
      return { kind: "tuple", items: node.items.map((item) => machine.attempt(item)) };
    case "record":
      return {
        kind: "structure",
        fields: new Map(node.fields.map(({ keyword = "", value }) => [keyword, machine.attempt(value)])),
      };
    case "comprehension":
      return comprehensionOf(node, machine);
    case "lambda":
      return lambdaValue(node, machine);
    case "conditional":
      return machine.evaluate(isTrue(machine.evaluate(node.test), scope) ? node.whenTrue : node.whenFalse);
    case "statement":
      return blockValue(node, machine);
    case "unreadable":
      throw node.error;
    default:
      throw new McMillanError("syntax", "several values cannot stand here");
  }
}

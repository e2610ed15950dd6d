// Whether a call that is run gives a view of its first argument, or a new array.
import type { Expression, Expressions } from "../syntax/tree.js";
import { walk } from "./inspect.js";
import type { Machine } from "./machine.js";
import type { Scope } from "./scope.js";
import { SHARING } from "./storage.js";
import { isKind, toMatrix, type Value } from "./value.js";

/** The arrays that were written as integers. What is computed from one is not among them, as its type may differ. */
const integral = new WeakSet<object>();

/** Notes the type of an array, if these nodes spell it out. */
export function noteLiteral(value: Value, nodes: readonly Expression[], { tally }: Scope): Value {
  if (typeof value !== "object" || tally.floating) return value;
  for (const { kind } of walk(nodes)) if (!/^(?:numbers?|list|matrix|unary)$/.test(kind)) return value;
  integral.add(value);
  return value;
}

/** Integers that become floating point take a new array. */
function isConversion(name: string, [first, type]: readonly Value[]): boolean {
  const target = /^(?:asarray|astype|array)$/.test(name) ? (isKind(type, "library") ? type.path : "") : name;
  return (
    typeof first === "object" && integral.has(first) && /(?:^|\.)(?:float(?:64)?|double|complex(?:128)?)$/.test(target)
  );
}

export function mayGiveView(
  name: string,
  call: Expressions["call"],
  values: readonly Value[],
  machine: Machine,
): boolean {
  if (isConversion(name, values)) return false;
  if (call.given.some(({ keyword }) => keyword === "copy")) return true;
  if (call.broadcast || name === "astype") return false;
  const isVector = (): boolean => toMatrix(values[0], machine.scope.budget).flat === true;
  if (name === "diag") return machine.rules.origin === 0 && !isVector();
  return name === "Diagonal" ? isVector() : SHARING.has(name);
}

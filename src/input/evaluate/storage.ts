// Which values may share storage, in the languages whose arrays are changed in place. A change makes unknown all that
// may share the changed array, except its own names, which follow it.

import { McMillanError } from "../../errors.js";
import { words } from "../syntax/lexer.js";
import type { Expression, Expressions } from "../syntax/tree.js";
import type { Machine } from "./machine.js";
import { type Binding, isKind, isModelObject, list, unknown, type Value } from "./value.js";

/** Functions and methods whose result may be a view of an argument, or that argument itself. */
export const SHARING = words(`asarray asanyarray ascontiguousarray asfortranarray asmatrix mat require astype view
  reshape ravel squeeze transpose swapaxes moveaxis rollaxis expand_dims broadcast_to atleast_1d atleast_2d flip flipud
  fliplr rot90 diag diagonal split hsplit vsplit array_split trim_zeros nditer real imag conj conjugate float64 double
  matrix_power poly1d lti dlti get pop items values setdefault vec adjoint float Diagonal fill`);

/** The storage of a value that is not its own. Any object stands for a piece of storage. */
const borrowed = new WeakMap<object, readonly object[]>();
/** The storage of the arrays that a model has handed out, by their names. */
const lent = new WeakMap<object, Map<string, object>>();

const storageOf = (value: Value): readonly object[] =>
  typeof value === "object" ? (borrowed.get(value) ?? [value]) : [];

function inside(value: Value): readonly Value[] {
  if (isKind(value, "list")) return value.items;
  if (isKind(value, "tuple")) return value.items.map((item) => item.value);
  const named = isKind(value, "structure")
    ? value.fields
    : isKind(value, "routine")
      ? (value.members ?? value.fallbacks)
      : undefined;
  return [...(named?.values() ?? [])].map((binding) => binding.value);
}

/** The storage of some values and of all within them. That of the `spared` ones is not counted. */
function reach(values: readonly Value[], { scope }: Machine, spared?: ReadonlySet<Value>): object[] {
  const all = new Set<Value & object>(values.filter((value) => typeof value === "object"));
  for (const value of all) {
    const items = inside(value);
    scope.budget.charge(1 + items.length / 8);
    // What changes a list or an object leaves the models in it alone, unless it takes them by their names.
    for (const item of items) if (typeof item === "object" && (spared || !isModelObject(item))) all.add(item);
  }
  return [...all].flatMap((value) =>
    spared?.has(value) ? [] : [...storageOf(value), ...(lent.get(value)?.values() ?? [])],
  );
}

/** The entries of a list or of a SymPy matrix are copied into whatever is made of it. */
export const hasNoViews = (value: Value | undefined): boolean =>
  isKind(value, "list") || (isKind(value, "matrix") && value.sympy === true);

/** A new value that may share storage with those others that can have views. */
export function sharing(value: Value, others: readonly Value[]): Value {
  const storage = others.flatMap((other) => (hasNoViews(other) ? [] : storageOf(other)));
  if (typeof value !== "object" || storage.length === 0) return value;
  const view = { ...value };
  borrowed.set(view, storage);
  return view;
}

/** An array of a model, such as its A. */
export function partOfModel(part: Value, model: object, name: string): Value {
  const parts = lent.get(model) ?? new Map<string, object>();
  const [view, storage] = [typeof part === "object" ? { ...part } : part, parts.get(name) ?? {}];
  lent.set(model, parts.set(name, storage));
  const lend = (value: Value): void => {
    if (typeof value === "object") borrowed.set(value, [storage]);
    for (const item of inside(value)) lend(item);
  };
  lend(view);
  return view;
}

/** Notes that an unknown value may be any of these, or a part of one. */
export function mayShare(value: Value, others: readonly Value[], machine: Machine): void {
  if (typeof value === "object") borrowed.set(value, [value, ...new Set(reach(others, machine))]);
  for (const other of others) if (isKind(other, "matrix")) machine.owned.delete(other);
}

/** The names whose storage the value of an expression may share. `isFresh` knows the calls that make new arrays. */
export function sharedNamesIn(root: Expression, isFresh: (call: Expressions["call"]) => boolean): string[] {
  const names: string[] = [];
  for (let pending = [root], node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "name") names.push(node.name);
    else if (node.kind === "unreadable")
      pending.push(...node.names.slice(0, 100).map((name) => ({ kind: "name", at: root.at, name }) as const));
    else if (node.kind === "field") pending.push(node.owner);
    else if (node.kind === "call" && node.bracket !== "(") pending.push(node.callee);
    else if (node.kind === "call")
      pending.push(...(isFresh(node) ? [] : [node.callee, ...node.given.map(({ value }) => value)]));
    else if (node.kind === "comprehension") pending.push(node.item, ...node.clauses.map(({ over }) => over));
    else if (node.kind === "conditional") pending.push(node.whenTrue, node.whenFalse);
    else if (node.kind === "record") pending.push(...node.fields.map(({ value }) => value));
    else if (node.kind === "binary" && /^(?:&&|\|\||=>)$/.test(node.operator)) pending.push(node.left, node.right);
    else if ("items" in node) pending.push(...node.items);
    else if ("operand" in node && !(node.kind === "unary" && node.operator !== "+")) pending.push(node.operand);
  }
  return names;
}

/** The same value in storage of its own, at every depth. */
export function deepCopy(value: Value): Value {
  if (isKind(value, "list")) return list(value.items.map(deepCopy), value.nested);
  if (!isKind(value, "structure")) return typeof value === "object" ? { ...value } : value;
  const fields = [...value.fields].map(([key, field]) => [key, { ...field, value: deepCopy(field.value) }] as const);
  return { ...value, fields: new Map(fields) };
}

/** An object, and what it has been changed into. */
export type Change = readonly [old: Value, now: Binding];

/** Objects were changed in place. With `deep`, so may have been all that is within them. */
export function replace(changes: readonly Change[], machine: Machine, deep = false): void {
  const objects = changes.filter(
    ([old, now]) => typeof old === "object" && (old !== now.value || isKind(old, "unknown")),
  );
  if (objects.length === 0) return;
  const [replacements, olds] = [new Map(objects), objects.map(([old]) => old)];
  const touched = new Set(deep ? reach(olds, machine) : olds.flatMap(storageOf));
  const spared = new Set(objects.map(([, now]) => now.value));
  for (const [old, { value }] of objects) {
    if (typeof value !== "object") continue;
    borrowed.set(value, isKind(value, "unknown") ? reach([old], machine) : storageOf(old));
    lent.set(value, lent.get(old as object) ?? new Map());
  }
  const { line } = objects[0][1];
  for (const frame of new Set([
    ...machine.frames,
    ...machine.imported.values(),
    machine.frame.outer ?? machine.frame,
  ])) {
    for (const [name, binding] of frame.names) {
      const now = replacements.get(binding.value) ?? binding;
      const storage = isKind(now.value, "unknown") ? [] : reach([now.value], machine, spared);
      if (now !== binding) frame.names.set(name, now);
      if (!storage.some((piece) => touched.has(piece))) continue;
      const reason = `this changes an array whose storage ${name} may share, which is not followed`;
      const value = unknown(
        new McMillanError("syntax", reason, { line }),
        isModelObject(now.value) ? "model" : undefined,
      );
      mayShare(value, [now.value], machine);
      frame.names.set(name, { ...now, value });
    }
  }
}

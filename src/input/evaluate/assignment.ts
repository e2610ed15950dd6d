// Assignments to names, to parts of values, and to several targets at once.

import { McMillanError } from "../../errors.js";
import { isComplex } from "../algebra/coefficient.js";
import { type Entry, isRatio } from "../algebra/entry.js";
import { fromEntries } from "../algebra/matrix.js";
import { located } from "../messages.js";
import type { Expression, Expressions } from "../syntax/tree.js";
import { readIndexed, withIndexed } from "./indexing.js";
import { checkLogic } from "./languages/numpy-truth.js";
import { LABEL, textOf } from "./library/builtin.js";
import { withProperty } from "./library/models.js";
import type { Machine } from "./machine.js";
import { signalsOfProperty, withNames } from "./models/names.js";
import { bind, bindCounter, find, opacity, unbound } from "./names.js";
import { wholeExponent } from "./scalars.js";
import { type Change, partOfModel, replace, sharing } from "./storage.js";
import { holdsVariable } from "./systems.js";
import { type Binding, isEntry, isKind, isModelObject, type Nature, toMatrix, unknown, type Value } from "./value.js";

type Step = Expressions["field"] | Expressions["call"];

/** The items of a value that is unpacked or looped over. */
export function itemsOf(binding: Binding, { rules, scope }: Machine): readonly Binding[] {
  const { value } = binding;
  if (isKind(value, "tuple")) return value.items;
  const part = (item: Value): Binding => ({ ...binding, value: item });
  if (isKind(value, "list") && rules.references) return value.items.map(part);
  if (isKind(value, "cells") && value.rows.length === 1)
    return value.rows[0].map((item) => part({ kind: "cells", rows: [[item]] }));
  if (isModelObject(value)) throw new McMillanError("syntax", "a model is not a list of values");
  return rules.iterate(toMatrix(value, scope.budget), scope).map(part);
}

/** NumPy cuts what goes into an array of integers or of truth values. */
function checkFits(owner: Value, old: Binding | undefined, item: Value, { scope }: Machine): void {
  if (!isKind(owner, "matrix") || owner.sympy) return;
  checkLogic([owner], item, scope);
  if (!old || old.trace.floating) return;
  const isWhole = (x: Entry): boolean => !isRatio(x) && !isComplex(x) && wholeExponent(x) !== null;
  if (!toMatrix(item, scope.budget).entries.every(isWhole))
    throw new McMillanError(
      "ambiguous",
      "this is ambiguous, as an array of integers would cut the value; make it with dtype=float",
    );
  scope.tally.floating = false;
}

/** The name of the field that a step picks, if it picks one. */
function keyOf(step: Step, owner: Value | undefined, machine: Machine): string | undefined {
  if (step.kind === "field") return step.name;
  const byText =
    isKind(owner, "structure") || (step.bracket === "[" && !machine.rules.references && !machine.rules.strict);
  if (!byText) return undefined;
  const key = step.given.length === 1 ? textOf(machine.evaluate(step.given[0].value)) : undefined;
  if (key === undefined) throw new McMillanError("syntax", "an array of structures is not read");
  return key;
}

/** What `old` becomes when the part at the end of the steps is replaced by `item`. */
function updated(
  old: Binding | undefined,
  steps: readonly Step[],
  item: Binding,
  changes: Change[],
  machine: Machine,
): Binding {
  const { scope, rules } = machine;
  const [step, ...rest] = steps;
  if (!step) return item;
  const withSource = (part: () => Value): Value => {
    if (old) scope.tally.absorb(old.trace);
    return part();
  };
  const inner = (part: () => Value): Value =>
    scope.use(
      updated(rest.length > 0 ? scope.traced(() => withSource(part)) : undefined, rest, item, changes, machine),
    );
  if (old && isKind(old.value, "unknown")) changes.push([old.value, old]);
  if (old && (isKind(old.value, "unknown") || isKind(old.value, "library"))) return old;
  if (step.kind === "field" && isModelObject(old?.value)) {
    const [model, signals] = [old.value, signalsOfProperty(step.name)];
    if (LABEL.test(step.name)) return old;
    if (signals) {
      // Names leave a model's place among the others as it is, and do not spoil it if they cannot be read.
      const names = scope.traced(() => inner(() => rules.attribute(model, step.name, scope))).value;
      const named = { ...old, value: withNames(model, signals, names, old.trace) };
      changes.push([model, named]);
      return named;
    }
  }
  const result = scope.traced((): Value => {
    const owner = old ? scope.use(old) : fromEntries(0, 0, []);
    const key = keyOf(step, old?.value, machine);
    if (key === undefined) {
      if (step.kind !== "call" || (step.bracket !== "{" && step.bracket !== rules.indexBracket))
        throw bracketError(machine);
      const value = inner(() => readIndexed(owner, step, machine));
      if (rules.origin === 0) checkFits(owner, old, value, machine);
      return withIndexed(owner, step, value, machine);
    }
    if (isModelObject(owner))
      return withProperty(
        owner,
        key,
        inner(() => attributeOf(owner, key, machine)),
        scope,
      );
    const blank = isKind(owner, "matrix") && owner.entries.length === 0;
    if (!blank && !isKind(owner, "structure")) {
      // An expression in the variable may stand for a model, too.
      if (holdsVariable(owner, scope.budget) && !rules.references)
        return withProperty(
          { kind: "transfer", matrix: toMatrix(owner, scope.budget), dt: 0 },
          key,
          inner(() => 0),
          scope,
        );
      throw new McMillanError("syntax", "this value has no fields");
    }
    const module = [...machine.imported.values()].find(
      ({ names }) => isKind(owner, "structure") && names === owner.fields,
    );
    const fields = module?.names ?? new Map(isKind(owner, "structure") ? owner.fields : []);
    scope.budget.spend(2 * fields.size);
    return { kind: "structure", fields: fields.set(key, updated(fields.get(key), rest, item, changes, machine)) };
  }, item.line);
  if (old) changes.push([old.value, result]);
  return result;
}

/** `owner.name`, which may be a view of its owner. */
export function attributeOf(owner: Value, name: string, { rules, scope }: Machine): Value {
  const value = rules.attribute(owner, name, scope);
  if (!rules.references || isKind(owner, "library") || isEntry(value)) return value;
  return isModelObject(owner)
    ? partOfModel(value, owner, name)
    : /^(?:I|shape)$/.test(name)
      ? value
      : sharing(value, [owner]);
}

export function bracketError({ rules }: Machine): McMillanError {
  if (rules.indexBracket === "[") return new McMillanError("syntax", "this value cannot be called; indices go in [ ]");
  return new McMillanError(
    "ambiguous",
    "an index in [ ] is ambiguous, as Python counts from 0 and Julia from 1; write A(i, j)",
  );
}

function assignPart(target: Step, item: Binding, machine: Machine): void {
  const { scope, rules, source, owned } = machine;
  const steps: Step[] = [];
  let root: Expression = target;
  for (; root.kind === "field" || root.kind === "call"; root = root.kind === "field" ? root.owner : root.callee)
    steps.unshift(root);
  // The target may be a view, as in `vec(A)[1] = 0`, or the names themselves, as in `globals()["k"] = 0`.
  if (
    root.kind !== "name" ||
    (rules.references && steps.some((step) => step.kind === "call" && step.bracket === "("))
  ) {
    const error = source.error("syntax", "an assignment to the result of an expression is not followed", target.at);
    machine.spoil(target, error);
    return;
  }
  const { name } = root;
  // After `load`, a matrix that seems new may have other entries.
  const old =
    find(name, machine) ??
    (rules.references || (opacity(machine) && steps[0].kind === "call")
      ? scope.traced(() => unbound(name, machine))
      : undefined);
  const changes: Change[] = [];
  if (
    rules.sight === "caller" &&
    old &&
    !machine.frame.names.has(name) &&
    machine.frames.length > 1 &&
    !machine.frame.shared.has(name)
  )
    return void bind(
      name,
      {
        ...item,
        value: unknown(
          source.error(
            "ambiguous",
            `this is ambiguous, as only some versions of Scilab start from the caller's ${name}`,
            target.at,
          ),
        ),
      },
      machine,
    );
  let result = updated(old, steps, item, changes, machine);
  if (isKind(result.value, "unknown") && result !== old) {
    const model = [
      old?.value,
      steps.length === 1 && steps[0].kind === "call" && steps[0].bracket !== "{" ? item.value : undefined,
    ].some((value) => isModelObject(value) || (isKind(value, "unknown") && value.nature === "model"));
    result = {
      ...result,
      value: unknown(
        located(result.value.error, source.place(target.at)) as McMillanError,
        model ? "model" : undefined,
      ),
    };
    if (old) changes.push([old.value, result]);
  }
  if (isKind(result.value, "matrix")) owned.add(result.value);
  if (!rules.references) bind(name, result, machine);
  else if (!scope.given.has(name)) {
    machine.frame.holder(name)?.names.set(name, result);
    replace(changes, machine, isKind(result.value, "unknown"));
  }
}

function unpack({ items, at }: Expressions["tuple"], binding: Binding, machine: Machine, counter: boolean): void {
  const { rules, scope, source } = machine;
  const found = scope.traced(() => {
    const parts =
      items.length === 1 && !rules.references && !isKind(binding.value, "tuple")
        ? [binding]
        : itemsOf(binding, machine);
    const fits =
      rules.origin === 0
        ? parts.length === items.length
        : parts.length >= items.length &&
          (rules.references || rules.strict || items.length === 1 || isKind(binding.value, "tuple"));
    if (!fits || items.some(({ kind }) => kind === "spread"))
      throw source.error("syntax", `expected ${items.length} values`, at);
    return { kind: "tuple", items: parts };
  }).value;
  const failure = isKind(binding.value, "unknown") ? binding.value : found;
  const lost = (nature?: Nature): Value =>
    isKind(failure, "unknown") ? sharing(unknown(failure.error, nature), [binding.value]) : failure;
  for (const [k, target] of items.entries()) {
    // Of several results, the first is the one that may be a model.
    const told = isKind(failure, "unknown") ? failure.nature : undefined;
    const nature = items.length === 1 || (told && told !== "model") ? told : k > 0 ? "data" : undefined;
    const part = isKind(found, "tuple") ? found.items[k] : { ...binding, value: lost(nature) };
    assign(target.kind === "spread" ? target.operand : target, { ...part, line: binding.line }, machine, counter);
  }
}

/** `counter` says that the target is that of a loop. */
export function assign(target: Expression, binding: Binding, machine: Machine, counter = false): void {
  if (target.kind === "name" && counter) bindCounter(target.name, binding, machine);
  else if (target.kind === "name") bind(target.name, binding, machine);
  else if (target.kind === "tuple") unpack(target, binding, machine, counter);
  else if (target.kind === "field" || target.kind === "call") assignPart(target, binding, machine);
}

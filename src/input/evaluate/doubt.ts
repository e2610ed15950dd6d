// Code that cannot be followed makes unknown all that it may have changed.

import { McMillanError } from "../../errors.js";
import { printable } from "../messages.js";
import type { Expression, Expressions } from "../syntax/tree.js";
import { rootOf } from "../syntax/tree.js";
import { assign } from "./assignment.js";
import type { Routine } from "./frames.js";
import { lambdaOf } from "./frames.js";
import { calledName, type Node, natureOf, targetsOf, walk } from "./inspect.js";
import type { Machine } from "./machine.js";
import { bind, declare, find } from "./names.js";
import { mayShare, replace, sharedNamesIn } from "./storage.js";
import { holdsVariable, isBareVariable } from "./systems.js";
import { Trace } from "./trace.js";
import { type Binding, isEntry, isKind, isModelObject, type Nature, unknown } from "./value.js";

/** What a name is known to be after it may have changed. */
function natureKept(old: Binding | undefined, { scope }: Machine): Nature | undefined {
  if (!old) return undefined;
  const { value } = old;
  if (isKind(value, "unknown")) return value.nature;
  return !isKind(value, "list") && holdsVariable(value, scope.budget) && !isBareVariable(value) ? "model" : undefined;
}

/** An unknown value that depends on the names in these nodes. */
export function unknownFrom(
  nodes: readonly Node[],
  error: McMillanError,
  nature: Nature | undefined,
  machine: Machine,
): Binding {
  const trace = new Trace();
  machine.failures++;
  machine.scope.budget.charge(100);
  for (const node of walk(nodes)) {
    machine.scope.budget.charge(1);
    for (const name of node.kind === "name" ? [node.name] : node.kind === "unreadable" ? node.names : []) {
      const source = find(name, machine);
      if (source) trace.follow(source.trace);
    }
  }
  const value = unknown(error, nature);
  const shared = machine.rules.references ? nodes.flatMap((node) => sources(node as Expression, machine)) : [];
  mayShare(
    value,
    shared.flatMap((name) => find(name, machine)?.value ?? []),
    machine,
  );
  return { value, trace, line: nodes[0] ? machine.source.place(nodes[0].at).line : error.place.line };
}

export function forget(name: string, error: McMillanError, machine: Machine, nature?: Nature): void {
  const old = machine.frame.find(name);
  const binding = unknownFrom([], error, nature ?? natureKept(old, machine), machine);
  if (old && machine.rules.references) mayShare(binding.value, [old.value], machine);
  // It takes the old value's place in the chain of what is computed from what.
  for (const source of old?.trace.sources ?? []) binding.trace.follow(source);
  binding.trace.used = old?.trace.used ?? false;
  bind(name, binding, machine);
}

/** Functions that assign to the names of their caller, or of the script. */
const REACHING_OUT = /^(?:assignin|evalin|resume)$/;

/** Forgets what a command such as `load` may have assigned. */
export function clobber(
  name: string,
  words: readonly (string | undefined)[],
  bare: boolean,
  at: number,
  machine: Machine,
): void {
  const { rules, frame, frames, source } = machine;
  if (REACHING_OUT.test(name) && frames.length > 1) {
    frames.pop();
    clobber(name, words, bare, at, machine);
    frames.push(frame);
  }
  const names = find(name, machine) ? undefined : rules.clobbers(name, words, bare);
  if (!names) return;
  const reason = bare ? `${printable(name)} may be a script, which is not run` : `${printable(name)} is not run`;
  const error = source.error("syntax", reason, at);
  if (names === "all") frame.opaque = error;
  const kept = ({ value }: Binding): boolean =>
    isKind(value, "library") || isKind(value, "routine") || isKind(value, "unknown") || isBareVariable(value);
  machine.scope.budget.charge(3 * frame.names.size);
  for (const each of names === "all" ? [...frame.names].filter(([, old]) => !kept(old)).map(([key]) => key) : names)
    forget(each, source.error("syntax", `${reason}, and may have changed ${printable(each)}`, at), machine);
}

/** The names whose storage the value of an expression may share. */
function sources(node: Expression, machine: Machine): string[] {
  // Julia's copy of a vector of arrays, or of its transpose, holds those same arrays.
  const mayHoldArrays = (value: Expression): boolean =>
    isKind(find(rootOf(value.kind === "transpose" ? value.operand : value) ?? "", machine)?.value, "list");
  const isFresh = (call: Expressions["call"]): boolean =>
    !routineCalled(call.callee, machine) &&
    machine.rules.isFresh?.(call, machine) === true &&
    !(machine.rules.origin === 1 && call.given.some(({ value }) => mayHoldArrays(value)));
  return sharedNamesIn(node, isFresh);
}

/** These change which items a list holds, and leave the items alone. */
const REARRANGING =
  /^(?:sort|reverse|append|extend|insert|pop|remove|clear|push|pushfirst|popfirst|deleteat|__imul__)!?$/;

/**
 * Forgets what an expression may stand for, under all its names, since it may have been changed in place.
 * `by` is the function that does it.
 */
export function spoil(node: Expression, error: McMillanError, machine: Machine, by = ""): void {
  for (const name of sources(node, machine)) {
    const old = machine.frame.find(name);
    if (!old || isKind(old.value, "library") || isKind(old.value, "routine")) continue;
    const binding = isKind(old.value, "unknown") ? old : unknownFrom([node], error, natureKept(old, machine), machine);
    if (!machine.rules.references) declare(name, binding, machine.frame);
    else if (!isEntry(old.value) || old.trace.poly1d) {
      const isShallow = node.kind === "name" && isKind(old.value, "list") && REARRANGING.test(by);
      replace([[old.value, binding]], machine, !isShallow);
    }
  }
}

/** The names that some code may change in place, itself or through the names that it gives to their parts. */
function changedIn(nodes: readonly Node[], machine: Machine): Set<string> {
  const all = [...walk(nodes)];
  machine.scope.budget.charge(all.length);
  const places = all.flatMap((node) => {
    if (node.kind === "call") return machine.rules.changes(node, false, machine);
    return targetsOf(node).filter(({ kind }) => kind !== "name" || (node.kind === "assign" && node.operator));
  });
  const changed = new Set(places.flatMap((place) => sources(place, machine)));
  const links = all.flatMap((node) =>
    node.kind === "comprehension"
      ? node.clauses
      : node.kind === "for"
        ? [node]
        : node.kind === "assign"
          ? node.targets.map((target) => ({ target, over: node.value }))
          : [],
  );
  for (const { target, over } of changed.size > 0 ? links.reverse() : [])
    if (target.kind !== "call" && sources(target, machine).some((name) => changed.has(name)))
      for (const name of sources(over, machine)) changed.add(name);
  return changed;
}

/** The names that a function may assign outside of itself, and those that it may change in place. */
function reach(routine: Routine, machine: Machine): { globals: string[]; changed: Set<string>; reachesOut: boolean } {
  const nested = routine.outer !== undefined && routine.outer !== machine.frames[0] && machine.rules.origin === 1;
  const bodies = [...reachable(routine, machine)].flatMap(({ body }) => body);
  const all = [...walk(bodies)];
  const globals = all.flatMap((node) => {
    if (node.kind === "command") return /^(?:global|nonlocal)$/.test(node.name) ? node.words : [];
    return nested ? targetsOf(node).map((target) => rootOf(target) ?? "") : [];
  });
  return {
    globals,
    changed: changedIn(bodies, machine),
    reachesOut: all.some((node) => REACHING_OUT.test(calledName(node))),
  };
}

/** A function and those that it calls. */
function reachable(routine: Routine, machine: Machine): Set<Routine> {
  const all = new Set([routine]);
  for (const { body } of all) {
    for (const node of walk(body)) {
      const callee = node.kind === "call" ? routineCalled(node.callee, machine) : undefined;
      if (callee) all.add(callee);
    }
  }
  return all;
}

function routineCalled(callee: Expression, machine: Machine): Routine | undefined {
  const named = callee.kind === "field" ? callee.owner : callee;
  const value = named.kind === "name" ? find(named.name, machine)?.value : undefined;
  const member = callee.kind === "field" && isKind(value, "structure") ? value.fields.get(callee.name)?.value : value;
  return isKind(member, "routine") ? member : undefined;
}

/** The names that a function assigns as its own. */
function ownNames({ body, parameters }: Routine): Set<string> {
  const targets = [...walk(body)].flatMap((node) => (node.kind === "assign" && node.operator ? [] : targetsOf(node)));
  return new Set([...parameters, ...targets.filter((target) => target.kind === "name")].map(({ name }) => name));
}

/** Forgets what a function of the text may change if it is called with these arguments. */
function doubtRoutine(routine: Routine, given: readonly Expression[], error: McMillanError, machine: Machine): void {
  const [top] = machine.frames;
  const { globals, changed, reachesOut } = reach(routine, machine);
  if (reachesOut) clobber("evalin", [], false, routine.at, machine);
  for (const name of globals) {
    const binding = unknownFrom([], error, natureKept(top.find(name), machine), machine);
    declare(name, binding, routine.outer?.holder(name) ?? top);
  }
  if (!machine.rules.references) return;
  const isArray = (value: Expression): boolean =>
    !(value.kind === "name" && isModelObject(find(value.name, machine)?.value));
  const own = ownNames(routine);
  const outer = [...changed]
    .filter((name) => !own.has(name))
    .map((name) => ({ kind: "name", at: routine.at, name }) as const);
  const arrays = routine.parameters.some(({ name }) => changed.has(name)) ? given.filter(isArray) : [];
  for (const value of [...arrays, ...outer]) spoil(value, error, machine);
}

function doubtCall(node: Expressions["call"], alone: boolean, error: McMillanError, machine: Machine): void {
  const { callee } = node;
  const given = node.given.map(({ value }) => value);
  const routine = routineCalled(callee, machine);
  if (routine)
    doubtRoutine(routine, routine.method && callee.kind === "field" ? [callee.owner, ...given] : given, error, machine);
  else for (const value of machine.rules.changes(node, alone, machine)) spoil(value, error, machine, calledName(node));
  // The result of `x = load(...)` is all that it assigns.
  const texts = given.map((value) => (value.kind === "string" ? value.text : undefined));
  if (callee.kind === "name" && (alone || callee.name !== "load")) clobber(callee.name, texts, false, node.at, machine);
  // A function that is handed over may be called, with any of the other arguments.
  for (const value of given) {
    const handed = value.kind === "lambda" ? lambdaOf(value, machine.source) : routineCalled(value, machine);
    if (handed) doubtRoutine(handed, given, error, machine);
  }
}

/** The jumps that lead out of some code. */
export interface Jumps {
  readonly loop: boolean;
  readonly frame: boolean;
}

/** Makes unknown all that these nodes may assign or change, for the reason that `error` gives. */
export function doubt(nodes: readonly Node[], error: McMillanError, machine: Machine): Jumps {
  const alone = new Set<Node>();
  let frame = false;
  for (const node of walk(nodes)) {
    machine.scope.budget.charge(1);
    for (const target of targetsOf(node)) {
      const value = node.kind === "assign" ? node.value : node.kind === "for" ? node.over : undefined;
      const old = target.kind === "name" ? machine.frame.find(target.name) : undefined;
      const single = node.kind === "assign" && node.targets.includes(target);
      const nature = (value && single ? natureOf(value, machine) : undefined) ?? natureKept(old, machine);
      const inPlace = node.kind === "assign" && node.operator && machine.rules.references;
      if (inPlace && target.kind === "name") spoil(target, error, machine);
      const binding = unknownFrom(value ? [value] : [], error, nature, machine);
      // The name may as well keep the array that it has.
      if (old && machine.rules.references)
        mayShare(binding.value, inPlace ? [old.value] : [old.value, binding.value], machine);
      assign(target, binding, machine);
    }
    if (node.kind === "expression") {
      alone.add(node.value);
      if (node.value.kind === "name") clobber(node.value.name, [], true, node.at, machine);
    } else if (node.kind === "call") doubtCall(node, alone.has(node), error, machine);
    else if (node.kind === "comprehension")
      for (const name of changedIn([node], machine)) spoil({ kind: "name", at: node.at, name }, error, machine);
    else if (node.kind === "command") clobber(node.name, node.words, false, node.at, machine);
    else if (node.kind === "import") machine.execute([node]);
    else if (node.kind === "function" && machine.rules.sight !== "none") forget(node.name, error, machine, "data");
    else if (node.kind === "unreadable") for (const name of node.assigned) forget(name, error, machine);
    else if (node.kind === "jump") frame ||= node.to === "return";
  }
  const outside = walk(nodes, ({ kind }) => kind !== "for" && kind !== "while");
  return {
    frame,
    loop: [...outside].some((node) => node.kind === "jump" && (node.to === "break" || node.to === "continue")),
  };
}

/** Why the statements under a condition or in a loop are not followed. */
export function unfollowed(
  what: string,
  { code, reason, place }: McMillanError,
  at: number,
  { source }: Machine,
): McMillanError {
  const { line } = source.place(at);
  if (reason.startsWith("the ") && reason.includes(" cannot be followed: "))
    return new McMillanError(code, reason, place);
  return new McMillanError(
    code === "limit" ? code : "syntax",
    `the ${what} in line ${line} cannot be followed: ${reason}`,
    { line, ...place },
  );
}

// Conditions and loops. They are followed while their values are known, and else make unknown what they may assign.

import { McMillanError } from "../../errors.js";
import type { Expression, Statement, Statements } from "../syntax/tree.js";
import { type Expressions, rootOf } from "../syntax/tree.js";
import { assign, itemsOf } from "./assignment.js";
import { doubt, forget, unfollowed, unknownFrom } from "./doubt.js";
import { toInteger } from "./indexing.js";
import { calledName, type Node, targetsOf, walk } from "./inspect.js";
import type { Machine, Signal } from "./machine.js";
import { bind } from "./names.js";
import { isTrue } from "./operators.js";
import { type Binding, flag, isKind, toEntry } from "./value.js";

/** The share of the work left that one loop may take. Most long loops are simulations, which no model needs. */
const LOOP_SHARE = 0.2;

/** Gives up on some code, and says how the code around it goes on. */
function abandon(nodes: readonly Node[], error: McMillanError, machine: Machine): Signal {
  const { frame } = machine;
  const jumps = doubt(nodes, error, machine);
  machine.last = unknownFrom([], error, undefined, machine);
  if (jumps.frame) {
    machine.scope.budget.charge(2 * frame.names.size);
    frame.left = { error, names: new Set(frame.names.keys()) };
  }
  if (!jumps.loop) return undefined;
  machine.jump = error;
  return "doubt";
}

function decide(test: Expression, machine: Machine): boolean | McMillanError {
  const { scope } = machine;
  const binding = machine.attempt(test);
  const { value } = scope.traced(() => flag(isTrue(scope.use(binding), scope)));
  return isKind(value, "unknown") ? value.error : isTrue(value, scope);
}

export function runIf({ branches, at }: Statements["if"], machine: Machine): Signal {
  for (const [k, { test, body }] of branches.entries()) {
    const holds = test ? decide(test, machine) : true;
    if (holds === true) return machine.execute(body);
    if (holds !== false)
      return abandon(
        [{ kind: "if", at, branches: branches.slice(k) }],
        unfollowed("condition", holds, at, machine),
        machine,
      );
  }
  return undefined;
}

/** Runs the body once for each turn that `turns` yields. */
function repeat(loop: Statements["for" | "while"], turns: () => Iterable<unknown>, machine: Machine): Signal {
  const { budget } = machine.scope;
  const outermost = machine.loops++ === 0;
  try {
    return budget.within(outermost ? LOOP_SHARE : 1, () => {
      for (const _ of turns()) {
        budget.spend(20);
        const signal = machine.execute(loop.body);
        if (signal === "doubt") throw machine.jump;
        if (signal === "break") break;
        if (signal === "return") return signal;
      }
      return undefined;
    });
  } catch (error) {
    if (!(error instanceof McMillanError)) throw error;
    return abandon([loop], unfollowed("loop", error, loop.at, machine), machine);
  } finally {
    machine.loops--;
  }
}

/** The names that some code assigns as a whole, without declaring them global. */
function localNames(nodes: readonly Statement[], machine: Machine): Set<string> {
  const all = [...walk(nodes)];
  machine.scope.budget.charge(all.length);
  const globals = new Set(all.flatMap((node) => (node.kind === "command" && node.name === "global" ? node.words : [])));
  const targets = all.flatMap(targetsOf).filter(({ kind }) => kind === "name");
  return new Set(targets.map((target) => rootOf(target) ?? "").filter((name) => !globals.has(name)));
}

/** Runs `work`, after which these names have the values that they had before, if they had one. */
function shadowing(names: Iterable<string>, work: () => Signal, { frame }: Machine): Signal {
  const before = [...names].map((name) => [name, frame.names.get(name)] as const);
  const signal = work();
  for (const [name, binding] of before) if (binding) frame.names.set(name, binding);
  return signal;
}

/** In Julia, a loop at the top level changes a global name in a notebook, but not in a file. */
function scoped(loop: Statements["for" | "while" | "try"], work: () => Signal, machine: Machine): Signal {
  const { rules, frames, frame, source } = machine;
  if (!rules.scopedBlocks) return work();
  const own = new Set(targetsOf(loop).map((target) => rootOf(target) ?? ""));
  const global = frames.length === 1 && machine.loops === 0 && machine.locals === 0;
  const unclear = global
    ? [...localNames(loop.body, machine)].filter((name) => frame.names.has(name) && !own.has(name))
    : [];
  const signal = shadowing(own, work, machine);
  for (const name of unclear)
    forget(
      name,
      source.error("ambiguous", `${name} is ambiguous after this block, which assigns it without "global"`, loop.at),
      machine,
    );
  return signal;
}

/** What a loop runs through. A range that is too long for a matrix is counted turn by turn. */
function* itemsOver(over: Expression, machine: Machine): Generator<Binding> {
  const { scope, rules } = machine;
  const whole = machine.attempt(over);
  const counts = over.kind === "call" && rules.origin === 0 && calledName(over) === "range";
  if (!isKind(whole.value, "unknown") || whole.value.error.code !== "limit" || !(counts || over.kind === "range"))
    return yield* itemsOf(whole, machine);
  const given =
    over.kind === "range"
      ? [over.start, over.stop, over.step]
      : (over as Expressions["call"]).given.map(({ value }) => value);
  const bounds = given.map((node) => (node ? toInteger(toEntry(machine.evaluate(node), scope.budget)) : 1));
  const [start, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  for (let k = start; (stop - k) * Math.sign(step) >= Number(counts); k += step) yield { ...whole, value: k };
}

export function runFor(loop: Statements["for"], machine: Machine): Signal {
  function* turns(): Generator<void> {
    let turned = machine.rules.references;
    for (const item of itemsOver(loop.over, machine)) {
      turned = true;
      yield assign(loop.target, item, machine, true);
    }
    if (!turned)
      forget(
        rootOf(loop.target) ?? "",
        machine.source.error("syntax", "this loop has no turn", loop.at),
        machine,
        "data",
      );
  }
  const signal = scoped(loop, () => repeat(loop, turns, machine), machine);
  // After the loop, a value that the user has set wins over the counter's last one.
  for (const name of targetsOf(loop).map((target) => rootOf(target) ?? "")) {
    const given = machine.scope.given.get(name);
    if (given) bind(name, given, machine);
  }
  return signal;
}

export function runWhile(loop: Statements["while"], machine: Machine): Signal {
  function* turns(): Generator<void> {
    for (let holds = decide(loop.test, machine); holds; holds = decide(loop.test, machine)) {
      if (holds !== true) throw holds;
      yield;
    }
  }
  return scoped(loop, () => repeat(loop, turns, machine), machine);
}

export function runBlock({ body, local, own = [] }: Statements["block"], machine: Machine): Signal {
  if (!local || machine.frames.length > 1 || machine.locals > 0)
    return shadowing(own, () => machine.execute(body), machine);
  machine.locals++;
  try {
    return shadowing(localNames(body, machine), () => machine.execute(body), machine);
  } finally {
    machine.locals--;
  }
}

/** What we cannot read may fail when it is run. Then the rest of the body is left out, and the rescue runs. */
function tried({ body, rescue, at }: Statements["try"], machine: Machine): Signal {
  const { frame, source } = machine;
  const before = machine.failures;
  for (const [k, statement] of body.entries()) {
    const { left } = frame;
    const signal = machine.execute([statement]);
    // The script's own error does not end it here.
    if (signal === "return" && frame.left && frame.left !== left) {
      const { error } = frame.left;
      frame.left = left;
      return abandon(rescue, error, machine);
    }
    if (signal) return signal;
    if (machine.failures === before) continue;
    const error = source.error("syntax", "it is not known whether this try block fails", at);
    const changed = [...localNames(body.slice(k + 1), machine)].filter((name) => frame.names.has(name));
    const rest = machine.execute(body.slice(k + 1));
    for (const name of changed) forget(name, error, machine);
    return abandon(rescue, error, machine) ?? rest;
  }
  return undefined;
}

export function runTry(statement: Statements["try"], machine: Machine): Signal {
  return scoped(statement, () => tried(statement, machine), machine);
}

// What a name stands for, and what happens when it is given a value.

import { McMillanError } from "../../errors.js";
import { checkLimit } from "../limits.js";
import { notFinite, printable } from "../messages.js";
import type { Frame } from "./frames.js";
import type { Machine } from "./machine.js";
import { noteBlock } from "./models/cancellation.js";
import { sharing } from "./storage.js";
import { lacksValue, Trace } from "./trace.js";
import { type Binding, isKind, unknown, type Value } from "./value.js";

/** The binding of a name that the text or the user has given a value. */
export function find(name: string, { frame, scope, routines }: Machine): Binding | undefined {
  return frame.find(name) ?? scope.given.get(name) ?? routines.get(name);
}

/** Why names may exist that the text does not show. */
export function opacity({ frame }: Machine): McMillanError | undefined {
  for (let at: Frame | undefined = frame; at; at = at.outer) if (at.opaque) return at.opaque;
  return undefined;
}

/** The value of a name without a binding: a constant of the language, or the variable. */
export function unbound(name: string, machine: Machine): Value {
  const { rules, scope, assigned } = machine;
  const constant = rules.constant(name, machine);
  if (constant !== undefined) return constant;
  if (/^%?(?:nan|inf|infinity|oo|zoo)$/i.test(name)) throw notFinite(name);
  const shown = printable(name);
  const opaque = opacity(machine);
  if (opaque) throw lacksValue(name, `${opaque.reason}, so ${shown} is not known`, opaque.place);
  if (assigned.has(name) && !/^[szλ]$/.test(name)) throw lacksValue(name, `${shown} has no value yet where it is used`);
  // Beside `tf` and its kind, a p or an x is far more likely a constant that another script defines.
  if (rules.variables.test(name) && (rules.strict || /^[szλ]$/.test(name) || !machine.makesModels))
    return scope.variable(name);
  throw lacksValue(name, `${shown} has no value`);
}

/** The first name that an unknown value gets is the one that the user can best supply. */
function withAdvice(name: string, binding: Binding): Binding {
  const { value } = binding;
  if (!isKind(value, "unknown") || value.error.code !== "syntax" || value.error.reason.includes("--set"))
    return binding;
  const { code, reason, place } = value.error;
  const advice = `${reason}; ${printable(name)} can be given a value with --set ${printable(name)}=VALUE`;
  return { ...binding, value: sharing(unknown(new McMillanError(code, advice, place), value.nature), [value]) };
}

/** Gives a name its value in a frame, whatever the user has set. */
export function declare(name: string, binding: Binding, frame: Frame): void {
  const { names } = frame.shared.get(name) ?? frame;
  // Deleting first keeps the names in the order of their last assignments.
  names.delete(name);
  names.set(name, withAdvice(name, binding));
  if (!binding.stored) noteBlock(binding.value);
  checkLimit("names", names.size);
}

/** Assigns to a name. A value that the user has set wins. */
export function bind(name: string, binding: Binding, { frame, scope }: Machine): void {
  const given = scope.given.get(name);
  if (given) given.trace.used = true;
  const doubtful = frame.left?.names.has(name) && !isKind(binding.value, "unknown") ? frame.left.error : undefined;
  const own = doubtful
    ? {
        ...binding,
        value: unknown(
          doubtful,
          isKind(binding.value, "transfer") || isKind(binding.value, "system") ? "model" : undefined,
        ),
      }
    : binding;
  declare(name, given ? { ...given, line: binding.line } : own, frame);
}

/** Assigns to the counter of a loop, which must count even if the user has set its name. */
export function bindCounter(name: string, binding: Binding, { frame, scope }: Machine): void {
  const given = scope.given.get(name);
  if (!given) return void declare(name, binding, frame);
  given.trace.used = true;
  const [mark, trace] = [scope.counters.get(name) ?? new Trace(), new Trace()];
  scope.counters.set(name, mark);
  trace.absorb(binding.trace);
  trace.follow(mark);
  declare(name, { ...binding, trace }, frame);
}

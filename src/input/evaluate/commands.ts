// Commands: statements that are a word and its arguments as text, such as `clear all`.

import { attempt, printable } from "../messages.js";
import type { Statements } from "../syntax/tree.js";
import { clobber, forget } from "./doubt.js";
import { ranBeside } from "./files.js";
import type { Machine, Signal } from "./machine.js";
import { bind } from "./names.js";

function clear(words: readonly string[], at: number, machine: Machine): void {
  const { names } = machine.frame;
  const except = words.findIndex((word) => word === "-except" || word === "-x");
  const matches = (patterns: readonly string[], name: string): boolean =>
    patterns.some((pattern) => (pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : pattern === name));
  const [chosen, spared] = except < 0 ? [words, []] : [words.slice(0, except), words.slice(except + 1)];
  const all = chosen.length === 0 || chosen.some((word) => /^(?:-a|-v|-?all|-?variables|classes)$/.test(word));
  const unread = !all && chosen.some((word) => /^-r|\*.|\?/.test(word));
  machine.scope.budget.spend(names.size * (words.length + 1));
  for (const name of [...names.keys()]) {
    if (unread) forget(name, machine.source.error("syntax", "this pattern of clear is not read", at), machine);
    else if ((all || matches(chosen, name)) && !matches(spared, name)) names.delete(name);
  }
  if (all) machine.frame.opaque = undefined;
  if (all && machine.frames.length === 1) machine.noteClear();
}

function declareSymbols(words: readonly string[], at: number, machine: Machine): void {
  const { scope, source } = machine;
  for (const word of words.filter((each) => !/^(?:real|positive|integer|rational|clear)$/.test(each))) {
    const [name] = word.split("(");
    const symbol = scope.traced(() => scope.variable(name), source.place(at).line);
    if (name === word) bind(name, symbol, machine);
    else forget(name, source.error("syntax", `${printable(word)} is an unknown function`, at), machine, "data");
  }
}

export function runCommand({ name, words, at }: Statements["command"], machine: Machine): Signal {
  const { frame, frames, source, scope } = machine;
  const top = [...machine.imported.values()].find((module) => module === frame.outer) ?? frames[0];
  switch (name) {
    case "exit":
    case "quit":
    case "abort":
      return stop(name, at, machine);
    case "clear":
    case "clearvars":
    case "del":
      clear(words, at, machine);
      break;
    case "global":
    case "nonlocal":
      for (const word of words) frame.shared.set(word, (name === "nonlocal" && frame.outer?.holder(word)) || top);
      break;
    case "persistent":
      for (const word of words) forget(word, source.error("syntax", "a persistent name is not followed", at), machine);
      break;
    case "syms":
      declareSymbols(words, at, machine);
      break;
    default:
      if (scope.beside && /^(?:load|run|source|exec)$/.test(name)) {
        const given = words.map((text) => ({ value: { kind: "string", at, text } as const }));
        machine.attempt({ kind: "call", at, callee: { kind: "name", at, name }, bracket: "(", given }, 0);
      } else if (words.length > 0 || attempt(() => ranBeside(name, machine)) !== true)
        clobber(name, words, words.length === 0, at, machine);
  }
  return undefined;
}

/** The script ends here. Within a function, the call has no result. */
export function stop(name: string, at: number, { frame, source }: Machine): Signal {
  frame.left = { error: source.error("syntax", `the script stops at this ${name}`, at), names: new Set() };
  return "return";
}

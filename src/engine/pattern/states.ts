// The states that the zeros of a system's matrices alone show to be hidden.
import { entryAt } from "../../input/paired.js";
import type { ConstantData, SystemProblem } from "../../input/problem.js";
import { once } from "../load/facts.js";

const isEntry = (a: ConstantData, i: number, j: number): boolean => entryAt(a, i * a.columns + j) !== 0;

/** Those of the `free` states to which a chain of links leads from a port. */
function connected(
  free: readonly number[],
  isAtPort: (state: number) => boolean,
  isLinked: (from: number, to: number) => boolean,
): number[] {
  const found: number[] = [];
  const admit = (states: readonly number[], test: (state: number) => boolean): number[] =>
    states.filter((state) => !(test(state) && found.push(state)));
  let rest = admit(free, isAtPort);
  for (const from of found) rest = admit(rest, (to) => isLinked(from, to));
  return found.sort((a, b) => a - b);
}

/**
 * The states on some path from an input to an output, which alone make up the transfer function. Null if that is all.
 * The others must have a diagonal, invertible E: then they are regular, and each counts once in the rank of E.
 */
export const connectedStates: (system: SystemProblem) => readonly number[] | null = once((system: SystemProblem) => {
  const { A, B, C, E } = system;
  const all = (length: number): number[] => Array.from({ length }, (_, k) => k);
  const [states, inputs, outputs] = [A.rows, B.columns, C.rows].map(all);
  const drives = (from: number, to: number): boolean => isEntry(A, to, from) || (E !== null && isEntry(E, to, from));
  const reached = connected(states, (i) => inputs.some((j) => isEntry(B, i, j)), drives);
  const kept = connected(
    reached,
    (j) => outputs.some((i) => isEntry(C, i, j)),
    (to, from) => drives(from, to),
  );
  if (kept.length === A.rows) return null;
  const isKept = new Set(kept);
  const others = states.filter((state) => !isKept.has(state));
  return !E || others.every((i) => others.every((j) => isEntry(E, i, j) === (i === j))) ? kept : null;
});

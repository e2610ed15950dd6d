// Files that each hold one matrix of a model, such as A.csv.
import type { AttachedFile } from "./protocol.js";

const WHOLE_SETS = [
  ["a", "b", "c"],
  ["m", "n"],
  ["num", "den"],
];

/** The matrix that the name of a table stands for, in lower case: a for `A.csv`, `plant_a.mtx` or `plantA.txt`. */
export function partOf(file: string): string | undefined {
  const stem = /^(.*)\.(?:[ct]sv|txt|dat|mtx|npy)$/i.exec(file)?.[1] ?? "";
  const word =
    stem
      .split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/)
      .at(-1)
      ?.toLowerCase() ?? "";
  return /^(?:[a-emn]|num|den)$/.test(word) ? word : undefined;
}

/** Matrices that make no model by themselves join those that are open, in place of any of their own names. */
export function joined(open: readonly AttachedFile[], added: readonly AttachedFile[]): readonly AttachedFile[] {
  const parts = added.map(({ name }) => partOf(name));
  const isWhole = WHOLE_SETS.some((set) => set.every((part) => parts.includes(part)));
  if (isWhole || ![...open, ...added].every(({ name }) => partOf(name))) return added;
  return [...open.filter(({ name }) => !parts.includes(partOf(name))), ...added];
}

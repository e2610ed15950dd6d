// What a data file holds, whatever its format. Nothing is decoded until it is asked for, so a variable that the
// model does not need may hold anything.
import { McMillanError } from "../../errors.js";
import { fromEntries, type Matrix } from "../algebra/matrix.js";
import type { Value } from "../evaluate/value.js";

export interface SavedNumbers {
  readonly kind: "numbers";
  /** Known before the array is allocated. */
  sizes(): readonly number[];
  load(): Value;
  /** Whether its last element is infinite, which `load` would refuse. */
  endsInInfinity?(): boolean;
}

export interface SavedText {
  readonly kind: "text";
  /** Its rows, each on a line of its own. */
  text(): string;
}

/** An array of values, column by column. */
interface Collection<Item> {
  readonly sizes: readonly number[];
  /** It is too costly to unpack on the mere chance that it holds a model. */
  readonly large?: boolean;
  items(): readonly Item[];
}

export interface SavedCells extends Collection<Saved> {
  readonly kind: "cells";
}

/** Structures, or objects if they have a class. */
export interface SavedRecords extends Collection<SavedFields> {
  readonly kind: "records";
  readonly className?: string;
}

export interface SavedOther {
  readonly kind: "other";
  /** What a message calls it, such as "a function handle". */
  readonly what: string;
}

export type Saved = SavedNumbers | SavedText | SavedCells | SavedRecords | SavedOther;

/** The variables of a file, or the fields of a structure or an object. */
export type SavedFields = ReadonlyMap<string, Saved>;

export function countOf(sizes: readonly number[]): number {
  return sizes.reduce((product, size) => product * size, 1);
}

export function isStructure(saved: Saved): saved is SavedRecords {
  return saved.kind === "records" && saved.className === undefined && countOf(saved.sizes) === 1;
}

export function notNumeric(what: string): McMillanError {
  return new McMillanError("model", `expected a numeric matrix, but found ${what}`);
}

/** The text of a matrix of characters, which are listed column by column. */
export function textByColumns(characters: readonly string[], rows: number): string {
  const lines = new Array<string>(Math.min(rows, characters.length)).fill("");
  for (const [k, character] of characters.entries()) lines[k % rows] += character;
  return lines.map((line) => line.replaceAll("\0", "").trimEnd()).join("\n");
}

/** A value that is already known. */
export function savedMatrix(matrix: Matrix): SavedNumbers {
  return { kind: "numbers", sizes: () => [matrix.rows, matrix.columns], load: () => matrix };
}

export const EMPTY = savedMatrix(fromEntries(0, 0, []));

/** Remembers the result of `compute`, or its failure. */
export function once<T>(compute: () => T): () => T {
  let outcome: { value: T } | { error: unknown } | undefined;
  return () => {
    try {
      outcome ??= { value: compute() };
    } catch (error) {
      outcome = { error };
    }
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  };
}

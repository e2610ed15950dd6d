// From saved arrays to the values that scripts also have.

import { McMillanError } from "../../errors.js";
import type { Scope } from "../evaluate/scope.js";
import { isKind, toMatrix, type Value } from "../evaluate/value.js";
import { checkLimit } from "../limits.js";
import { attempt, printable } from "../messages.js";
import { checkSizes } from "./arrays.js";
import { countOf, notNumeric, type Saved, type SavedCells } from "./saved.js";

/** What a message calls a value that holds no numbers. */
function describe(saved: Exclude<Saved, { kind: "numbers" | "cells" }>): string {
  if (saved.kind !== "records") return saved.kind === "text" ? "text" : saved.what;
  if (saved.className !== undefined) return `an object of the class ${printable(saved.className)}`;
  return countOf(saved.sizes) === 1 ? "a structure" : "an array of structures";
}

function vectorOf(saved: Saved): Value {
  if (saved.kind === "cells") throw notNumeric("a cell that holds no plain vector");
  if (saved.kind === "numbers" && saved.sizes().filter((size) => size > 1).length > 1)
    throw new McMillanError("shape", "each cell must hold a vector of coefficients");
  return numericValue(saved);
}

function vectorCells(cells: SavedCells): Value {
  if (cells.sizes.length > 2) throw notNumeric("a cell array of more than two dimensions");
  checkLimit("entries", checkSizes(cells.sizes));
  const [rows, columns] = cells.sizes;
  const items = cells.items();
  const row = (_: unknown, i: number): Value[] =>
    Array.from({ length: columns }, (_, j) => vectorOf(items[i + rows * j]));
  return { kind: "cells", rows: Array.from({ length: rows }, row) };
}

/** An array of numbers, or a cell array of vectors. */
export function numericValue(saved: Saved): Value {
  if (saved.kind === "numbers") return saved.load();
  if (saved.kind === "cells") return vectorCells(saved);
  throw notNumeric(describe(saved));
}

/** Real numbers that describe a model but are none of its coefficients, so that their digits do not count. */
export function settingOf(saved: Saved, scope: Scope): number[] {
  const { value } = scope.traced(() => numericValue(saved));
  if (isKind(value, "unknown")) throw value.error;
  const parts = isKind(value, "cells") ? value.rows.flat() : [value];
  const entries = parts.flatMap((part) => [...toMatrix(part, scope.budget).entries]);
  if (entries.every((entry) => typeof entry === "number")) return entries;
  throw new McMillanError("model", "expected real numbers");
}

/** The names in a text, or in a cell array of texts. They never cost the user the model, so a fault gives null. */
export function savedNames(saved: Saved): readonly string[] | null {
  const names = attempt(() => {
    if (saved.kind === "text")
      return saved
        .text()
        .split("\n")
        .map((name) => name.trimEnd());
    if (saved.kind !== "cells") return saved.kind === "numbers" && countOf(saved.sizes()) === 0 ? [] : null;
    const lists = saved.items().map((item) => (item.kind === "cells" ? null : savedNames(item)));
    return lists.includes(null) ? null : lists.map((list) => list?.[0] ?? "");
  });
  return names instanceof McMillanError ? null : names;
}

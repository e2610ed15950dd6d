// Reading and writing parts of matrices, lists and cell arrays.

import { McMillanError } from "../../errors.js";
import { narrow } from "../algebra/coefficient.js";
import { type Entry, isRatio } from "../algebra/entry.js";
import * as matrix from "../algebra/matrix.js";
import { checkLimit } from "../limits.js";
import { listed, sizeOf } from "../messages.js";
import type { SignalNames } from "../model.js";
import type { Argument, Expressions } from "../syntax/tree.js";
import { mayBeLogical } from "./languages/numpy-truth.js";
import { sizeOfValue } from "./library/arrays.js";
import type { Machine, Subscript } from "./machine.js";
import { subsystem } from "./models/connections.js";
import { deferred } from "./models/delays.js";
import { between, namesIn } from "./models/names.js";
import { asModels, type ModelObject, sizeOfModel, transfer } from "./models/objects.js";
import type { Scope } from "./scope.js";
import {
  type Cells,
  isEntry,
  isKind,
  isModelObject,
  type List,
  list,
  toEntry,
  toMatrix,
  toVector,
  type Value,
} from "./value.js";

type Matrix = matrix.Matrix;
type Size = { readonly rows: number; readonly columns: number };

export function toInteger(value: Entry): number {
  const whole = isRatio(value) ? value : narrow(value);
  if (Number.isInteger(whole)) return whole as number;
  throw new McMillanError("shape", "an index must be a whole number");
}

/** Python's start:stop:step, which is cut to what there is. */
function slice({ start, step, stop }: Expressions["range"], extent: number, machine: Machine): number[] {
  const [from, by = 1, to] = [start, step, stop].map(
    (node) => node && toInteger(toEntry(machine.evaluate(node), machine.scope.budget)),
  );
  if (by === 0) throw new McMillanError("shape", "the step of a slice is zero");
  const [low, high] = by > 0 ? [0, extent] : [-1, extent - 1];
  const cut = (index: number): number => Math.min(Math.max(index < 0 ? index + extent : index, low), high);
  const [first, last] = [
    from === undefined ? (by > 0 ? low : high) : cut(from),
    to === undefined ? (by > 0 ? high : low) : cut(to),
  ];
  return matrix.upTo(Math.max(Math.ceil((last - first) / by), 0)).map((k) => first + k * by);
}

function subscript(given: Argument, extent: number, machine: Machine, names?: readonly string[]): Subscript {
  const { value: node, keyword } = given;
  const { rules, scope, extents } = machine;
  if (keyword !== undefined) throw new McMillanError("syntax", "an index has no keyword");
  if (node.kind === "range" && (rules.origin === 0 || !node.start)) {
    scope.budget.spend(extent / 4);
    return { positions: slice(node, extent, machine), form: node.start || node.stop || node.step ? "slice" : "all" };
  }
  extents.push(extent);
  let value: Value;
  try {
    value = machine.evaluate(node);
  } finally {
    extents.pop();
  }
  const named = names && namesIn(value)?.map((name) => names.indexOf(name));
  if (named?.includes(-1)) throw new McMillanError("shape", `this is none of the names ${listed(names ?? [])}`);
  if (named?.length) return { positions: named, form: "row" };
  const isMask = isKind(value, "list") && value.items.some((item) => isKind(item, "flag"));
  if (isKind(value, "flag") || isMask || (node.kind !== "number" && mayBeLogical([value], scope)))
    throw new McMillanError("syntax", "an index by truth values is not read");
  const positions = toVector(value, scope.budget).map((index) => {
    const whole = toInteger(index);
    return rules.origin === 0 && whole < 0 ? whole + extent : whole - rules.origin;
  });
  if (positions.some((position) => position < 0))
    throw new McMillanError("shape", `indices are counted from ${rules.origin}`);
  return { positions, form: isEntry(value) ? "scalar" : toMatrix(value, scope.budget).rows > 1 ? "column" : "row" };
}

/** Where indices point: to each of these rows in each of these columns, or else to single entries. */
interface Region extends Size {
  readonly subscripts: readonly Subscript[];
  at(i: number, j: number): readonly [row: number, column: number];
}

function regionOf(
  size: Size & SignalNames,
  given: readonly Argument[],
  machine: Machine,
  mode?: "rows" | "along rows",
): Region {
  if (machine.rules.origin === 0 && given.length === 1 && given[0].value.kind === "tuple")
    return regionOf(
      size,
      given[0].value.items.map((value) => ({ value })),
      machine,
      mode,
    );
  if (given.length < 1 || given.length > 2) throw new McMillanError("shape", "expected one or two indices");
  if (given.length === 2 || mode === "rows") {
    const down = subscript(given[0], size.rows, machine, size.outputNames);
    const across = subscript(given[1] ?? { value: { kind: "range", at: 0 } }, size.columns, machine, size.inputNames);
    // NumPy pairs the positions of two lists, where the others take every row in every column.
    if (
      machine.rules.origin === 0 &&
      [down, across].every(({ form }) => form === "row" || form === "column") &&
      mode === "rows"
    )
      throw new McMillanError("syntax", "an index by two lists is not read");
    const at = (i: number, j: number) => [down.positions[i], across.positions[j]] as const;
    return { rows: down.positions.length, columns: across.positions.length, subscripts: [down, across], at };
  }
  const only = subscript(given[0], size.rows * size.columns, machine);
  const { positions, form } = only;
  const upright = mode
    ? false
    : form === "all" || (size.columns === 1 && size.rows > 1) || (size.rows !== 1 && form === "column");
  const at = (i: number, j: number): readonly [number, number] => {
    const k = positions[i + j];
    if (machine.rules.growsDown && !mode && size.rows * size.columns <= 1) return [k, 0];
    if (size.rows <= 1) return [0, k];
    return mode || size.columns === 1
      ? [Math.floor(k / size.columns), k % size.columns]
      : [k % size.rows, Math.floor(k / size.rows)];
  };
  return { rows: upright ? positions.length : 1, columns: upright ? 1 : positions.length, subscripts: [only], at };
}

/** The size that holds all of the region. */
function reach(region: Region, size: Size): Size {
  let { rows, columns } = size;
  if (region.rows * region.columns === 0) return size;
  const grow = ([i, j]: readonly [number, number]): void => {
    [rows, columns] = [Math.max(rows, i + 1), Math.max(columns, j + 1)];
  };
  for (let i = 0; i < region.rows; i++) grow(region.at(i, 0));
  for (let j = 0; j < region.columns; j++) grow(region.at(0, j));
  return { rows, columns };
}

function checkInside(region: Region, size: Size): void {
  const { rows, columns } = reach(region, size);
  if (rows > size.rows || columns > size.columns)
    throw new McMillanError("shape", `this index is outside the matrix, which is ${sizeOf(size)}`);
}

function listPositions(owner: List, given: readonly Argument[], machine: Machine): Subscript {
  const region = regionOf(
    { rows: 1, columns: owner.items.length },
    given.length === 1 ? given : [],
    machine,
    "along rows",
  );
  checkInside(region, { rows: 1, columns: owner.items.length });
  return region.subscripts[0];
}

/** Python's numbers have no items, and those of a `poly1d` are its coefficients. */
function checkIndexable(owner: Value, { rules }: Machine): void {
  if (rules.origin === 0 && (isEntry(owner) || isKind(owner, "flag")))
    throw new McMillanError("syntax", "this index is not read");
}

/** `owner(i, j)`, `owner{i}` or `owner[i]` */
export function readIndexed(owner: Value, { given, bracket }: Expressions["call"], machine: Machine): Value {
  const { rules, scope } = machine;
  if (isKind(owner, "list") && rules.references) {
    const { positions, form } = listPositions(owner, given, machine);
    return form === "scalar"
      ? owner.items[positions[0]]
      : list(
          positions.map((k) => owner.items[k]),
          owner.nested,
        );
  }
  checkIndexable(owner, machine);
  const size = sizeOfValue(owner, scope);
  const a = isModelObject(owner) || isKind(owner, "cells") ? undefined : toMatrix(owner, scope.budget);
  const region = regionOf(isModelObject(owner) ? { ...size, ...owner } : size, given, machine, a && rules.single?.(a));
  checkInside(region, size);
  const single = region.rows * region.columns === 1;
  // A truth value keeps its type, which a matrix cannot hold.
  if (isKind(owner, "flag") && region.rows * region.columns > 0) {
    if (single && (!rules.references || region.subscripts.every(({ form }) => form === "scalar"))) return owner;
    throw new McMillanError("syntax", "an array of truth values is not read");
  }
  if (a) {
    const part = matrix.tabulate(
      region.rows,
      region.columns,
      (i, j) => matrix.get(a, ...region.at(i, j)),
      scope.budget,
    );
    // The part may share its storage.
    if (!single) machine.owned.delete(a);
    return rules.picked(part, a, region.subscripts);
  }
  if (isKind(owner, "cells") && single) {
    const [i, j] = region.at(0, 0);
    return bracket === "{" ? owner.rows[i][j] : { kind: "cells", rows: [[owner.rows[i][j]]] };
  }
  if (!isModelObject(owner) || (given.length === 1 && Math.min(size.rows, size.columns) > 1))
    throw new McMillanError("syntax", "this index is not read");
  const rows = matrix.upTo(region.rows).map((i) => region.at(i, 0)[0]);
  const columns = matrix.upTo(region.columns).map((j) => region.at(0, j)[1]);
  const part = (model: ModelObject): ModelObject => subsystem(model, rows, columns, scope.budget);
  return owner.kind === "transfer" && owner.approximate
    ? deferred([owner], scope, ([model]) => part(model))
    : part(owner);
}

function withCell(owner: Value, region: Region, item: Value, scope: Scope): Cells {
  const before = isKind(owner, "cells") ? owner.rows : [];
  const { rows, columns } = reach(region, sizeOfValue(owner, scope));
  if (region.rows * region.columns !== 1)
    throw new McMillanError("syntax", "this assignment to several cells is not read");
  checkLimit("order", Math.max(rows, columns));
  scope.budget.spend(rows * columns);
  const [i, j] = region.at(0, 0);
  const empty = matrix.fromEntries(0, 0, []);
  const cell = (r: number, c: number): Value => (r === i && c === j ? item : (before[r]?.[c] ?? empty));
  return { kind: "cells", rows: matrix.upTo(rows).map((r) => matrix.upTo(columns).map((c) => cell(r, c))) };
}

/** `a(i, :) = []` */
function without(a: Matrix, { subscripts }: Region, scope: Scope): Matrix {
  const [down, across] =
    subscripts.length === 2 ? subscripts : a.rows === 1 ? [undefined, subscripts[0]] : [subscripts[0], undefined];
  const kept = (count: number, gone?: Subscript): number[] => {
    const dropped = new Set(gone?.form === "all" ? [] : gone?.positions);
    return matrix.upTo(count).filter((k) => !dropped.has(k));
  };
  const lines =
    subscripts.length === 2
      ? subscripts.filter(({ form }) => form === "all").length === 1
      : Math.min(a.rows, a.columns) === 1 && subscripts[0].form !== "all";
  if (!lines) throw new McMillanError("shape", "only whole rows or columns can be deleted");
  return matrix.select(a, kept(a.rows, down), kept(a.columns, across), scope.budget);
}

/** The entry of `item` that goes to each place of the region. */
function filling(item: Matrix, { rows, columns }: Size, broadcasts: boolean): (i: number, j: number) => Entry {
  if (item.entries.length === 1) return () => item.entries[0];
  if (item.rows === rows && item.columns === columns) return (i, j) => matrix.get(item, i, j);
  const vectors = Math.min(rows, columns) === 1 && Math.min(item.rows, item.columns) === 1;
  if (vectors && item.entries.length === rows * columns) return (i, j) => item.entries[i + j];
  if (broadcasts && item.rows === 1 && item.columns === columns) return (_, j) => item.entries[j];
  throw new McMillanError("shape", `a ${sizeOf(item)} matrix does not fit a ${sizeOf({ rows, columns })} part`);
}

function withEntries(a: Matrix, given: readonly Argument[], item: Matrix, machine: Machine): Matrix {
  const { rules, scope, owned } = machine;
  // A colon into a matrix that does not exist yet takes the size of what is assigned.
  const vector =
    Math.min(item.rows, item.columns) === 1 &&
    given.filter(({ value }) => value.kind === "range" && !value.start).length === 1;
  const blank = vector ? { rows: item.entries.length, columns: item.entries.length } : item;
  const fresh =
    a.rows + a.columns === 0 &&
    given.length === 2 &&
    given.every(({ value }) => value.kind !== "last" && value.kind !== "binary");
  if (given.length === 1 && a.rows === 0 && (a.columns > 0 || (rules.growsDown && vector)))
    throw new McMillanError("syntax", "this index is not read");
  const region = regionOf(
    fresh ? blank : a,
    given,
    machine,
    rules.growsDown && a.entries.length < 2 && item.columns > 1 ? "along rows" : rules.single?.(a),
  );
  if (item.rows + item.columns === 0 && !rules.references) return without(a, region, scope);
  if (rules.references) checkInside(region, a);
  const [{ rows, columns }, at] = [reach(region, a), filling(item, region, rules.origin === 0)];
  const fits = Array.isArray(a.entries) || item.entries.every((x: Entry) => typeof x === "number");
  let result = a;
  if (!owned.has(a) || !fits || rows > a.rows || columns > a.columns) {
    const copy = matrix.tabulate(
      rows,
      columns,
      (i, j) => (i < a.rows && j < a.columns ? matrix.get(a, i, j) : 0),
      scope.budget,
    );
    const numbers = item.entries.every((x: Entry) => typeof x === "number");
    if (!numbers) scope.budget.spend(2 * rows * columns);
    result = {
      ...a,
      ...copy,
      flat: a.flat && Math.min(rows, columns) <= 1,
      entries: numbers ? copy.entries : Array.from<Entry>(copy.entries),
    };
  }
  scope.budget.spend((region.rows * region.columns) / 4);
  for (let i = 0; i < region.rows; i++) {
    for (let j = 0; j < region.columns; j++) {
      const [row, column] = region.at(i, j);
      (result.entries as Entry[])[row * columns + column] = at(i, j);
    }
  }
  return result;
}

/** What `owner` becomes by `owner(i, j) = item`. */
export function withIndexed(
  owner: Value,
  { given, bracket }: Expressions["call"],
  item: Value,
  machine: Machine,
): Value {
  const { rules, scope } = machine;
  const { budget } = scope;
  if (isKind(owner, "list") && rules.references) {
    const { positions, form } = listPositions(owner, given, machine);
    if (form !== "scalar") throw new McMillanError("syntax", "an assignment to a slice of a list is not read");
    budget.spend(owner.items.length / 4);
    return rules.list(owner.items.with(positions[0], item), [], scope);
  }
  const boxed = isKind(owner, "cells") && isKind(item, "cells") && item.rows.flat().length === 1;
  const content = bracket === "{" ? item : boxed ? item.rows[0][0] : undefined;
  if (content !== undefined)
    return withCell(owner, regionOf(sizeOfValue(owner, scope), given, machine), content, scope);
  checkIndexable(owner, machine);
  if (isKind(owner, "flag")) throw new McMillanError("syntax", "an array of truth values is not read");
  if (!isModelObject(owner) && !isModelObject(item))
    return withEntries(toMatrix(owner, budget), given, toMatrix(item, budget), machine);
  const { models, dt } = asModels([owner, item], scope);
  // The indices may have other values by the time that a dead time is approximated, so it is noted where entries go.
  const [old, added] = models.map(sizeOfModel);
  const count = old.rows * old.columns;
  const numbered = ({ rows, columns }: Size, from: number): Matrix =>
    matrix.tabulate(rows, columns, (i, j) => from + i * columns + j, budget);
  const places = withEntries(numbered(old, 1), given, numbered(added, count + 1), machine);
  return deferred(models, scope, (parts) => {
    const entries = [0, ...parts.flatMap((part) => [...toMatrix(part, budget).entries])];
    return between(
      transfer(
        matrix.map(places, (k) => entries[k as number], budget),
        dt,
      ),
      models[0],
      models[0],
    );
  });
}

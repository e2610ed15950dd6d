// Numbers, ranges and brackets.

import { McMillanError } from "../../errors.js";
import { IMAGINARY_UNIT, isComplex } from "../algebra/coefficient.js";
import * as entry from "../algebra/entry.js";
import { fromEntries, identity, type Matrix, scale, tabulate } from "../algebra/matrix.js";
import { decimalEnd, readDecimal } from "../decimal.js";
import { checkLimit } from "../limits.js";
import { located, raggedRow } from "../messages.js";
import type { Clause, Expression, Expressions, Row } from "../syntax/tree.js";
import { assign, itemsOf } from "./assignment.js";
import { Frame } from "./frames.js";
import { join, progression, sizeOfValue } from "./library/arrays.js";
import { textOf } from "./library/builtin.js";
import type { Machine } from "./machine.js";
import { isTrue } from "./operators.js";
import { toReal } from "./scalars.js";
import type { Scope } from "./scope.js";
import { isEntry, isKind, isModelObject, toEntry, type Value, wordsOf } from "./value.js";

type Entry = entry.Entry;

export function numberOf({ text, imaginary }: Expressions["number"], { tally, budget }: Scope): Entry {
  const value = readDecimal(text, 0, text.length, tally);
  tally.floating ||= imaginary === true || /[.e]/i.test(text);
  return imaginary ? entry.multiply(value, IMAGINARY_UNIT, budget) : value;
}

function appendNumbers(text: string, values: Value[], { tally }: Scope): void {
  tally.floating ||= /[.e]/i.test(text);
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "," || text[at] <= " ") continue;
    const end = decimalEnd(text, text[at] === "-" || text[at] === "+" ? at + 1 : at);
    values.push(readDecimal(text, at, end, tally));
    at = end;
  }
}

/** The values of the items in a bracket. */
export function valuesOf(items: readonly Expression[], machine: Machine): Value[] {
  const values: Value[] = [];
  for (const item of items) {
    if (item.kind === "numbers") appendNumbers(item.text, values, machine.scope);
    else if (item.kind !== "spread") values.push(machine.evaluate(item));
    else for (const part of itemsOf(machine.attempt(item.operand), machine)) values.push(machine.scope.use(part));
    // A list of coefficients is one longer than its degree.
    checkLimit("order", values.length - 1);
  }
  return values;
}

/** Julia's `I` takes the height of the blocks beside it. */
function withSizes(blocks: readonly Value[], scope: Scope): Value[] {
  const sized = blocks.find((block) => !isKind(block, "identity"));
  const fitted = (factor: Entry, like: Value): Value =>
    scale(identity(sizeOfValue(like, scope).rows, scope.budget), factor, scope.budget);
  return blocks.map((block) =>
    isKind(block, "identity") && sized !== undefined ? fitted(block.factor, sized) : block,
  );
}

function rowOf(items: readonly Value[], scope: Scope): Value {
  if (items.length > 0 && items.every((item) => isKind(item, "words")))
    return wordsOf(items.map(({ text }) => text).join(""));
  // As an index, such a row would be a mask.
  if (items.length > 1 && items.every((item) => isKind(item, "flag")))
    throw new McMillanError("syntax", "a row of truth values is not read");
  if (!items.every(isEntry)) return join(withSizes(items, scope), false, scope);
  return tabulate(Math.min(items.length, 1), items.length, (_, j) => items[j], scope.budget);
}

/** `[a b; c d]`. An error points at the row that does not fit. */
export function matrixOf(rows: readonly Row[], machine: Machine): Value {
  const { scope, source, rules } = machine;
  checkLimit("order", rows.length - 1);
  const blocks: Value[] = [];
  /** One item of each row that has no other, which is all that a language needs to know of them. */
  const column: Value[] = [];
  let first: Matrix | undefined;
  for (const { items, at } of rows) {
    const values = valuesOf(items, machine);
    if (values.length === 1) column.push(values[0]);
    if (rules.scopedBlocks && values.some((value) => isKind(value, "list") && !value.items.some(isModelObject)))
      throw source.error("syntax", "a tuple or a vector of arrays is not read as a block", at);
    try {
      let block = rowOf(values, scope);
      if (isKind(block, "words") && source.text[at] === '"')
        block = { ...block, parts: values.map((value) => textOf(value) ?? "") };
      if (isKind(block, "matrix") && block.entries.length > 0) {
        first ??= block;
        if (block.columns !== first.columns) throw raggedRow(blocks.length, block.columns, first.columns);
      }
      blocks.push(block);
    } catch (error) {
      throw located(error, source.place(at));
    }
  }
  if (blocks.length > 1 && blocks.every((block) => isKind(block, "words")))
    return { ...wordsOf(blocks.map(({ text }) => text).join("\n")), parts: blocks.map(({ text }) => text.trimEnd()) };
  const whole = blocks.length === 1 ? blocks[0] : join(blocks, true, scope);
  return isKind(whole, "matrix") ? rules.joined(whole, column.length === rows.length ? column : undefined) : whole;
}

export function cellsOf(rows: readonly Row[], machine: Machine): Value {
  const cells = rows.map(({ items }) => valuesOf(items, machine));
  const odd = cells.findIndex((row) => row.length !== cells[0].length);
  if (odd >= 0) throw raggedRow(odd, cells[odd].length, cells[0].length, machine.source.place(rows[odd].at));
  return { kind: "cells", rows: cells };
}

/** start:step:stop as a row. */
export function inclusiveRange(start: Entry, step: Entry, stop: Entry, scope: Scope): Matrix {
  const { budget } = scope;
  if (step === 0) return fromEntries(1, 0, []);
  const steps = toReal(entry.divide(entry.subtract(stop, start, budget), step, budget), "a range");
  // The languages allow for rounding in the last step.
  return progression(start, step, Math.floor(steps + 1e-10) + 1, scope);
}

export function rangeOf({ start, step, stop }: Expressions["range"], machine: Machine): Value {
  const { scope, rules } = machine;
  if (!start || !stop) throw new McMillanError("syntax", "a colon stands alone only in an index");
  const [from, by, to] = [start, step, stop].map((node) => (node ? toEntry(machine.evaluate(node), scope.budget) : 1));
  if (!entry.isRatio(from) && isComplex(from)) throw new McMillanError("syntax", "a range needs real numbers");
  return rules.range(inclusiveRange(from, by, to, scope));
}

/** `[item for x in xs if test]`, whose names are its own. */
export function comprehensionOf({ item, clauses }: Expressions["comprehension"], machine: Machine): Value {
  const { scope, frames, rules } = machine;
  const values: Value[] = [];
  const loop = ([clause, ...inner]: readonly Clause[]): void => {
    if (!clause) return void checkLimit("order", values.push(machine.evaluate(item)) - 1);
    const over = machine.attempt(clause.over);
    if (rules.scopedBlocks && isKind(over.value, "matrix") && !over.value.flat)
      throw new McMillanError("syntax", "a comprehension over a matrix is not read");
    for (const part of itemsOf(over, machine)) {
      scope.budget.spend(10);
      assign(clause.target, part, machine, true);
      if (!clause.test || isTrue(machine.evaluate(clause.test), scope)) loop(inner);
    }
  };
  frames.push(new Frame(new Map(), machine.frame));
  try {
    loop(clauses);
  } finally {
    frames.pop();
  }
  return rules.list(values, [], scope);
}

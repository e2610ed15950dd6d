import { isComplex } from "../../algebra/coefficient.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { ONE } from "../../algebra/polynomial.js";
import { isDecimal, readDecimal } from "../../decimal.js";
import { toInteger } from "../indexing.js";
import {
  ARRAYS,
  diagonal,
  evenlySpaced,
  filled,
  join,
  overVector,
  powersOfTen,
  progression,
  reshaped,
  sizesOf,
} from "../library/arrays.js";
import {
  type Call,
  chosen,
  matrices,
  type Run,
  rowOf,
  several,
  table,
  textOf,
  unreadForm,
  wrapped,
} from "../library/builtin.js";
import { ELEMENTARY, extreme } from "../library/elementary.js";
import { descending, POLYNOMIALS, polynomialOf } from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import { remembered, stepOf } from "../models/cancellation.js";
import { operate } from "../operators.js";
import { checkIntegers, toReal, wholeExponent } from "../scalars.js";
import type { Scope } from "../scope.js";
import { holdsVariable } from "../systems.js";
import {
  isEntry,
  isKind,
  isModelObject,
  list,
  sequence,
  toEntry,
  toMatrix,
  toVector,
  type Value,
  wordsOf,
} from "../value.js";
import { asNumbers, checkLogic, mayBeLogical, unreadLogic } from "./numpy-truth.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** An array of one dimension is held as a row. */
export function asArray(value: Value): Value {
  if (!isKind(value, "matrix")) return value;
  const whole = { ...value, numpy: true, sympy: false };
  return value.flat ? { ...whole, rows: 1, columns: value.entries.length } : whole;
}

/** A matrix, which may be written as text such as "1 2; 3 4". */
export function spelledMatrix(value: Value, { tally, budget }: Scope): Value {
  const rows = textOf(value)
    ?.replace(/[[\]]/g, "")
    .split(";")
    .map((row) => row.trim().split(/[\s,]+/));
  if (!rows?.every((row) => row.every((word) => isDecimal(word)))) return value;
  tally.floating ||= /[.e]/i.test(textOf(value) ?? "");
  return matrix.stacked(
    rows.map((row) => rowOf(row.map((word) => readDecimal(word, 0, word.length, tally)))),
    budget,
  );
}

export function holdsModels(value: Value): boolean {
  return holdsAny(value, isModelObject);
}

/** The dimensions of a value as NumPy counts them. */
function dimensions(value: Value): number {
  if (isKind(value, "list")) return 1 + (value.items.length > 0 ? dimensions(value.items[0]) : 0);
  return isKind(value, "matrix") ? (value.flat ? 1 : 2) : 0;
}

/** Notes the type of the entries. An integer type would cut them. */
function typed(a: Matrix, { options, scope: { tally }, name }: Call, given = options.get("dtype")): Matrix {
  const type = isKind(given, "library") ? given.path : textOf(given);
  if (given === undefined || (isKind(given, "flag") && given.value === null)) return a;
  tally.floating = /(?:^|\.)(?:float(?:64|_)?|double|complex(?:128|_)?|object|d|f8)$/.test(type ?? "");
  const whole = (x: Entry): boolean => wholeExponent(x) !== null;
  const fits = tally.floating
    ? /complex|object/.test(type ?? "") || !a.entries.some(isComplexEntry)
    : /(?:^|\.)(?:int(?:32|64|_)?|float32)$/.test(type ?? "") && a.entries.every(whole);
  if (!fits) throw unreadForm({ name });
  return a;
}

export function array(call: Call): Value {
  const { name, scope, budget } = call;
  const [given, type] = call.values;
  const value = spelledMatrix(given, scope);
  if (holdsModels(value) || (dimensions(value) > 2 && !(isKind(value, "list") && value.depth > 2)))
    throw unreadForm(call);
  if (isEntry(value) && name.endsWith("array")) return typed(toMatrix(value, budget), call, type).entries[0];
  if (isKind(value, "list") && value.depth > 2) return value;
  const a = typed(toMatrix(value, budget), call, type);
  return name.endsWith("array")
    ? { ...a, numpy: true, sympy: false }
    : { ...a, flat: false, numpy: false, sympy: false };
}

function shaped(call: Call): Value {
  const { name, values, budget } = call;
  const [rows, columns] = name.endsWith("_like")
    ? []
    : sizesOf(call, /eye|identity/.test(name) ? values.filter((value) => value !== undefined) : [values[0]]);
  if (rows === undefined)
    return typed({ ...matrix.map(toMatrix(values[0], budget), () => Number(name === "ones_like"), budget) }, call);
  const flat = columns === undefined && /zeros|ones/.test(name);
  return typed(
    { ...filled(call, flat ? 1 : rows, columns ?? rows), flat },
    call,
    /zeros|ones/.test(name) ? values[1] : undefined,
  );
}

/** The blocks of `hstack([a, b])`, and whether all have at most one dimension. */
function stack(how: (flat: boolean, call: Call) => "beside" | "below" | "columns"): Run {
  return (call) => {
    const { scope, budget } = call;
    const [blocks] = call.values;
    if (!isKind(blocks, "list") || holdsModels(blocks)) throw unreadForm(call);
    const flat = blocks.items.every((block) => dimensions(block) <= 1);
    const way = how(flat, call);
    const all = blocks.items.map((block) =>
      way === "columns" && dimensions(block) === 1 ? matrix.transpose(toMatrix(block, budget), budget) : block,
    );
    const whole = toMatrix(join(all, way === "below", scope), budget);
    return likeBlocks({ ...whole, flat: flat && way === "beside" }, blocks.items);
  };
}

/** One `np.matrix` among the blocks makes the result one too. */
function likeBlocks(a: Matrix, blocks: readonly Value[]): Matrix {
  return { ...a, numpy: !blocks.some((block) => isKind(block, "matrix") && !block.numpy) };
}

export function blocks({ values: [given], scope, name }: Call): Value {
  // Only lists nest the blocks. A range is one block.
  const rows = mapItems(given, (item) =>
    isKind(item, "list") && item.turns ? asArray(toMatrix(item, scope.budget)) : undefined,
  );
  if (!isKind(rows, "list") || (name === "block" && rows.depth > 2)) throw unreadForm({ name });
  if (!rows.items.every((row) => isKind(row, "list"))) {
    const whole = join(rows.items, false, scope);
    return isKind(whole, "matrix")
      ? likeBlocks(
          { ...whole, flat: name === "block" && rows.items.every((item) => dimensions(item) <= 1) },
          rows.items,
        )
      : whole;
  }
  const whole = join(
    rows.items.map((row) => join(row.items, false, scope)),
    true,
    scope,
  );
  return isKind(whole, "matrix") && name === "block"
    ? likeBlocks(
        whole,
        rows.items.flatMap((row) => row.items),
      )
    : whole;
}

/** The same entries in another shape. The result shares their storage. */
function reshape(call: Call): Value {
  const { name, values, budget } = call;
  const [a] = matrices({ values: values.slice(0, 1), budget });
  const count = a.entries.length;
  const sizes =
    name === "reshape"
      ? values
          .slice(1)
          .flatMap((value) => toVector(value, budget))
          .map(toInteger)
      : [count];
  if (name === "squeeze" && Math.min(a.rows, a.columns) > 1) return a;
  if (name === "squeeze" && count === 1) return a.entries[0];
  if (sizes.length > 2 || sizes.length === 0) throw unreadForm(call);
  const [rows, columns] = sizes.length === 1 ? [1, sizes[0]] : sizes;
  const result = reshaped(call, a, rows < 0 ? count / columns : rows, columns < 0 ? count / rows : columns, true);
  const numpy = a.numpy || !isKind(values[0], "matrix");
  return {
    ...result,
    numpy,
    sympy: a.sympy,
    flat: numpy && sizes.length === 1,
  };
}

/** `a @ b`, where a vector is a row on the left and a column on the right. */
export function matrixProduct(left: Value, right: Value, scope: Scope): Value {
  const { budget } = scope;
  if (isModelObject(left) || isModelObject(right) || isEntry(left) || isEntry(right))
    return likeOperands(operate("*", left, right, scope), left, right);
  const [a, b] = [toMatrix(left, budget), toMatrix(right, budget)];
  const column = b.flat ? matrix.transpose(b, budget) : b;
  const result = remembered(matrix.product(a, column, budget), stepOf("*", [a, column]));
  scope.tally.drifts = true;
  if (a.flat && b.flat) return result.entries[0] ?? 0;
  const vector = a.flat || b.flat;
  return likeOperands(
    vector ? { ...result, rows: 1, columns: result.entries.length, flat: true } : result,
    left,
    right,
  );
}

/** A result of the kind of its operands: SymPy's matrices and NumPy's win over arrays. */
export function likeOperands(result: Value, ...operands: Value[]): Value {
  if (!isKind(result, "matrix")) return result;
  const given = operands.filter((operand) => isKind(operand, "matrix"));
  const numpy = given.every((operand) => operand.numpy);
  return {
    ...result,
    numpy,
    sympy: given.some((operand) => operand.sympy),
    flat: numpy && result.flat,
  };
}

function arange(call: Call): Value {
  const { values, scope, budget } = call;
  const [start, stop, step = 1] = (values.length === 1 ? [0, values[0]] : values).map((value) =>
    toEntry(value, budget),
  );
  // NumPy counts the steps in doubles.
  const count = Math.ceil((toReal(stop, "a range") - toReal(start, "a range")) / toReal(step, "a range"));
  return progression(start, step, count, scope);
}

export function integers(call: Call): Value {
  return { ...list([...toMatrix(arange(call), call.budget).entries], false), turns: { left: Infinity } };
}

const arrays = (result: Value, { values }: Call): Value => {
  const own = isKind(result, "matrix") && result.numpy !== undefined;
  return own ? result : values.some((value) => isKind(value, "matrix") && !value.numpy) ? result : asArray(result);
};

/** It drops leading zeros, and takes `poly1d` objects too. */
function polymul({ values, scope, budget }: Call): Value {
  const isObject = (value: Value): boolean => holdsVariable(value, budget);
  const [a, b] = values.map((value) =>
    isObject(value) ? toEntry(value, budget) : entry.fromPolynomial(polynomialOf(value, budget), budget),
  );
  const result = toEntry(operate("*", a, b, scope), budget);
  if (result === 0) throw unreadForm({ name: "polymul" });
  return values.some(isObject) ? result : descending(entry.asRatio(result).num);
}

const isComplexEntry = (x: Entry): boolean => !entry.isRatio(x) && isComplex(x);

/** Whether a value is or holds one that passes a test. */
function holdsAny(value: Value, test: (item: Value) => boolean): boolean {
  return test(value) || (isKind(value, "list") && value.items.some((item) => holdsAny(item, test)));
}

/** The value, or its items at any depth, replaced where `change` gives a new one. */
function mapItems(value: Value, change: (item: Value) => Value | undefined): Value {
  const changed = change(value);
  if (changed !== undefined || !isKind(value, "list")) return changed ?? value;
  const items = value.items.map((item) => mapItems(item, change));
  return items.every((item, k) => item === value.items[k]) ? value : sequence(items);
}

export const holdsComplex = (value: Value): boolean =>
  holdsAny(value, (x) => (isEntry(x) ? isComplexEntry(x) : isKind(x, "matrix") && x.entries.some(isComplexEntry)));

/** Whether a function of arrays would take a value for something else than we hold: a `poly1d`, or truth values. */
export function isForeign(value: Value, { scope, budget }: Call): boolean {
  return holdsAny(
    value,
    (x) =>
      (isKind(x, "flag") && x.value !== null) || (scope.tally.poly1d && !isModelObject(x) && holdsVariable(x, budget)),
  );
}

/** These take a list of matrices, or look at its entries alone. To the others it is an array of three dimensions. */
const TAKES_BLOCKS = /stack$|^(?:concatenate|block|bmat|(?:as)?array|append|a?max|a?min|sum|prod|size|ravel)$/;

/** The arguments on which NumPy's functions have been compared with ours. */
function admitted(call: Call): Call {
  const { name, values, budget } = call;
  const isRefused = (value: Value, place: number): boolean => {
    if (/^(?:eig|qz|transpose$)/.test(name) && !isForeign(value, call)) return false;
    if (!/^(?:polymul|roots)$/.test(name) ? isForeign(value, call) || holdsModels(value) : isKind(value, "flag"))
      return true;
    if (dimensions(value) > 2 && !TAKES_BLOCKS.test(name)) return true;
    // An empty list is a block of one row.
    if (name === "block_diag") return isKind(value, "list") && value.items.length === 0;
    if (/^(?:poly(?!$)|convolve|roots)/.test(name))
      return dimensions(value) > 1 && (name !== "polyval" || place === 0 || (isKind(value, "matrix") && !value.numpy));
    return /^(?:pow|float64|double)$/.test(name) && isKind(value, "matrix") && !value.numpy;
  };
  if (values.some(isRefused)) throw unreadForm(call);
  // The rows of a vector are its entries.
  return name === "flipud" && toMatrix(values[0], budget).flat ? { ...call, name: "flip" } : call;
}

const FUNCTIONS = table(
  {
    "array asarray matrix mat asmatrix(object dtype?)": array,
    "zeros ones(shape dtype?)": shaped,
    "zeros_like ones_like(a; dtype)": shaped,
    "eye identity(N M?; dtype)": shaped,
    "diag(v k?)": (call) => {
      const [{ rows, columns }] = matrices(call);
      if (dimensions(call.values[0]) === 2 && Math.min(rows, columns) === 1) throw unreadForm(call);
      return asArray(diagonal(call));
    },
    "hstack(tup)": stack(() => "beside"),
    "vstack row_stack(tup)": stack(() => "below"),
    "column_stack(tup)": stack(() => "columns"),
    "concatenate(arrays axis?)": stack((flat, call) =>
      flat || toInteger(toEntry(call.values[1] ?? 0, call.budget)) % 2 !== 0 ? "beside" : "below",
    ),
    "append(arr values)": (call) => ({
      ...rowOf(matrices(call).flatMap(({ entries }) => [...entries])),
      numpy: true,
    }),
    "block bmat(arrays)": (call) => {
      const whole = blocks(call);
      return isKind(whole, "matrix") ? { ...whole, numpy: whole.numpy === true && call.name === "block" } : whole;
    },
    "reshape(a shape ...)": reshape,
    "ravel flatten squeeze(a)": reshape,
    "atleast_2d(a)": (call) => {
      const [a] = matrices(call);
      return { ...a, flat: false };
    },
    "dot matmul(a b)": ({ values: [a, b], scope }) => matrixProduct(a, b, scope),
    "multiply(a b)": ({ values: [a, b], scope }) => likeOperands(operate(".*", a, b, scope), a, b),
    "outer(a b)": ({ values, budget }) =>
      asArray(
        matrix.product(
          matrix.transpose(rowOf(toVector(values[0], budget)), budget),
          rowOf(toVector(values[1], budget)),
          budget,
        ),
      ),
    "solve(a b)": (call) =>
      matrixProduct(asArray(matrix.invert(matrices(call)[0], call.budget)), call.values[1], call.scope),
    "matrix_power(a n)": (call) => ({
      ...matrix.power(matrices(call)[0], toInteger(toEntry(call.values[1], call.budget)), call.budget),
    }),
    "kron(a b)": ({ values: [a, b], scope, budget }) => {
      const whole = toMatrix(operate("kron", a, b, scope), budget);
      const numpy = ![a, b].some((x) => isKind(x, "matrix") && !x.numpy && !x.sympy);
      return { ...whole, numpy, flat: dimensions(a) <= 1 && dimensions(b) <= 1 };
    },
    "arange(start stop? step?)": arange,
    "linspace(start stop num?)": (call) => evenlySpaced(call, 50),
    "logspace(start stop num?)": (call) => powersOfTen(evenlySpaced(call, 50), call.scope),
    "shape(a)": ({ values, scope }) => shapeOf(values[0], scope),
    "max amax(a)": overVector(extreme(1)),
    "min amin(a)": overVector(extreme(-1)),
    "square(x)": ({ values: [x], scope }) => operate(".*", x, x, scope),
    "float64 double copy(x)": (call) => {
      return array({
        ...call,
        name: "array",
        values: call.name === "copy" ? call.values : [call.values[0], wordsOf("float")],
      });
    },
    "polymul(a b)": polymul,
    "poly1d(c)": ({ values, scope, budget }) => {
      scope.variable("s");
      scope.tally.poly1d = true;
      return { num: polynomialOf(values[0], budget), den: ONE };
    },
  },
  ELEMENTARY,
  chosen(
    ARRAYS,
    "transpose inv det expm sum prod norm fliplr flipud flip block_diag→blkdiag matrix_rank→rank size→numel",
  ),
  chosen(POLYNOMIALS, "convolve→conv polyadd polysub poly polyder polyval roots"),
  chosen(PROBLEMS, "eig eigvals→eig eigh→eig eigvalsh→eig qz→eig"),
);

const isSympy = (value: Value): boolean => isKind(value, "matrix") && value.sympy === true;

/** On truth values alone, these give floats of 16 bits or integers of 8. */
const isNarrowing = (name: string): boolean =>
  /^(?:square|expm)$/.test(name) || (ELEMENTARY.get(name) !== undefined && !/^(?:abs|absolute|real|imag)$/.test(name));
/** These count truth values as integers, or only look at the shape. */
const COUNTING = /^(?:sum|size|shape|norm|matrix_rank|det|inv|poly|roots|arange|linspace|logspace|poly1d)$/;
const BROADCASTING = /^(?:multiply|square|polyval)$/;

/** A function of entries gives an array of as many dimensions as its arguments have, however few its entries. */
function withDimensions(result: Value, { name, values, budget }: Call): Value {
  if (!ELEMENTARY.get(name) && !BROADCASTING.test(name)) return result;
  const given = name === "polyval" ? values.slice(1) : values;
  const most = Math.max(...given.map(dimensions));
  if (most === 0 || !(isEntry(result) || isKind(result, "matrix"))) return result;
  return likeOperands({ ...toMatrix(result, budget), flat: most === 1 }, ...given);
}

export const ARRAY_METHODS = wrapped(FUNCTIONS, (given, run) => {
  const { name, scope } = given;
  const call = { ...given, values: given.values.map((value) => asNumbers(value, scope)) };
  if (isNarrowing(name) && mayBeLogical(call.values, scope)) throw unreadLogic();
  // SymPy's `dot` is that of two vectors, however they lie.
  if (call.name === "dot" && isSympy(call.values[0])) throw unreadForm(call);
  const checked = admitted(call);
  const result = checked === call ? run(call) : (FUNCTIONS.get(checked.name)?.run(checked) as Value);
  if (!COUNTING.test(name)) checkLogic(name === "matrix_power" ? [call.values[0]] : call.values, result, scope);
  if (/^(?:power|square|multiply|dot|matmul|matrix_power|outer|kron|prod|convolve)$/.test(name))
    checkIntegers(result, scope);
  return arrays(withDimensions(result, call), call);
});

/** NumPy's functions make arrays of SymPy's matrices. */
export const NUMPY = wrapped(ARRAY_METHODS, (call, run) => {
  return run({
    ...call,
    values: call.values.map((value) => mapItems(value, (x) => (isSympy(x) ? asArray(x) : undefined))),
  });
});

export function shapeOf(value: Value, scope: Scope): Value {
  const { rows, columns, flat } = toMatrix(value, scope.budget);
  return several(isEntry(value) ? [] : flat ? [columns] : [rows, columns], scope);
}

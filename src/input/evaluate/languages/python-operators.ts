// Python's operators on lists, arrays and models.

import { McMillanError } from "../../../errors.js";
import { isRatio } from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { checkLimit } from "../../limits.js";
import type { Subscript } from "../machine.js";
import { isSingle } from "../models/objects.js";
import { broadcast, operate, transpose, unknownOperator } from "../operators.js";
import { checkIntegers, floor, remainder, wholeExponent } from "../scalars.js";
import type { Scope } from "../scope.js";
import { sharing } from "../storage.js";
import { flag, isEntry, isKind, isModelObject, sequence, toEntry, toMatrix, type Value } from "../value.js";
import { asArray, likeOperands, matrixProduct } from "./numpy.js";
import { checkLogic, mayBeLogical, unreadLogic } from "./numpy-truth.js";
import { ledBy, zeroOverOne } from "./python-control.js";

type Matrix = matrix.Matrix;

export function rowsOf(a: Matrix, { budget }: Scope): Value[] {
  if (!a.numpy && !a.sympy && !a.flat && a.entries.length === 1)
    throw new McMillanError("syntax", "this value has no items that are read");
  if (a.flat || a.sympy) return [...a.entries];
  const row = (i: number): Matrix => matrix.select(a, [i], matrix.upTo(a.columns), budget);
  return matrix.upTo(a.rows).map((i) => sharing({ ...row(i), numpy: a.numpy, flat: a.numpy }, [a]));
}

export function itemsOf(value: Value, scope: Scope): readonly Value[] {
  if (isEntry(value)) throw new McMillanError("syntax", "this value has no items that are read");
  return isKind(value, "list") ? value.items : rowsOf(toMatrix(value, scope.budget), scope);
}

export function transposeInPython(value: Value, _conjugate: boolean, scope: Scope): Value {
  const a = isKind(value, "list") ? asArray(toMatrix(value, scope.budget)) : value;
  if (!isKind(a, "matrix")) return transpose(a, false, scope);
  return { ...a, ...(a.flat ? {} : matrix.transpose(a, scope.budget)) };
}

/** `+` joins lists and `*` repeats them. */
function onLists(operator: string, a: Value, b: Value, { budget }: Scope): Value | undefined {
  if (operator === "+" && isKind(a, "list") && isKind(b, "list")) {
    checkLimit("order", a.items.length + b.items.length - 1);
    budget.spend(a.items.length + b.items.length);
    return sequence([...a.items, ...b.items]);
  }
  const [items, count] = isKind(a, "list") ? [a.items, b] : [isKind(b, "list") ? b.items : undefined, a];
  if (operator !== "*" || !items || typeof count !== "number" || !Number.isInteger(count)) return undefined;
  checkLimit("order", Math.max(items.length, 1) * count - 1);
  budget.spend(Math.max(items.length * count, 0));
  return sequence(matrix.upTo(Math.max(count, 0)).flatMap(() => items));
}

export function operateInPython(operator: string, a: Value, b: Value, scope: Scope): Value {
  const joined = onLists(operator, a, b, scope);
  if (joined) return joined;
  // A list is no number, even if it holds just one.
  if (/^[=!]=$/.test(operator) && (isKind(a, "list") ? isEntry(b) : isEntry(a) && isKind(b, "list")))
    return flag(operator === "!=");
  const narrows = operator === "^" && b === 2 ? [a] : /^(?:\^|%|\/\/)$/.test(operator) ? [a, b] : undefined;
  if (narrows && mayBeLogical(narrows, scope)) throw unreadLogic();
  const result = onArrays(operator, a, b, scope);
  if (operator !== "/") checkLogic(operator === "^" && !isEntry(a) ? [a] : [a, b], result, scope);
  return ledBy(a, result);
}

function onArrays(operator: string, a: Value, b: Value, scope: Scope): Value {
  const { budget, tally } = scope;
  if (operator === "xor") {
    if (![a, b].every((x) => !isModelObject(x) && toMatrix(x, budget).entries.every((y) => wholeExponent(y) !== null)))
      return operateInPython("^", a, b, scope);
    throw new McMillanError(
      "ambiguous",
      "^ is ambiguous here, as in Python it is the exclusive or of integers; write ** for a power",
    );
  }
  if ((operator === "&" || operator === "|") && !(isKind(a, "flag") && isKind(b, "flag")))
    throw unknownOperator(operator);
  if (operator === "//" || operator === "%") {
    const divided = broadcast(
      toMatrix(a, budget),
      toMatrix(b, budget),
      (x, y) =>
        operator === "%" ? remainder(x, y, floor, scope) : floor(toEntry(operate("/", x, y, scope), budget), scope),
      scope,
    );
    return isEntry(a) && isEntry(b) ? divided.entries[0] : likeOperands(divided, a, b);
  }
  tally.floating ||= operator === "/";
  // To python-control, a transfer matrix to the power 0 is the number 1, and states that are ours may stand for one.
  if (operator === "^" && b === 0 && isModelObject(a) && !isSingle(a) && (a.kind === "transfer" || a.ownStates))
    throw unknownOperator(operator);
  // A quotient of `poly1d` objects is one with a remainder, and beside an array it is its coefficients.
  if (
    tally.poly1d &&
    [a, b].some((x) => isEntry(x) && isRatio(x)) &&
    (operator === "/" ? isEntry(b) && isRatio(b) : ![a, b].every(isEntry))
  )
    throw unknownOperator(operator);
  if (operator === "@") return matrixProduct(a, b, scope);
  const operands = [a, b].filter((x) => isKind(x, "matrix"));
  // A `poly1d` would take a list for a polynomial.
  if (
    operands.every((x) => !x.sympy) &&
    [a, b].some((x) => isEntry(x) && isRatio(x)) &&
    [a, b].some((x) => !isEntry(x) && !isModelObject(x) && toMatrix(x, budget).flat)
  )
    throw unknownOperator(operator);
  const byEntry =
    /^[*/^]$/.test(operator) &&
    !isModelObject(a) &&
    !isModelObject(b) &&
    operands.every((x) => x.numpy || (operator === "/" && !x.sympy));
  const result = likeOperands(operate(byEntry ? `.${operator}` : operator, a, b, scope), a, b);
  if (!isKind(result, "matrix") || result.sympy) return zeroOverOne(result);
  checkIntegers(result, scope);
  return { ...result, flat: result.flat && operands.every((x) => x.flat) };
}

export function picked(result: Matrix, from: Matrix, subscripts: readonly Subscript[]): Value {
  const scalars = subscripts.filter(({ form }) => form === "scalar").length;
  if (scalars === subscripts.length) return result.entries[0];
  if (from.sympy && subscripts.length === 1) {
    if (subscripts[0].form === "row" || subscripts[0].form === "column")
      throw new McMillanError("syntax", "this index is not read");
    return sequence([...result.entries]);
  }
  const lists = subscripts.filter(({ form }) => form === "row" || form === "column").length;
  const kept = { ...result, numpy: from.numpy, sympy: from.sympy };
  const part = from.numpy && scalars + 1 === subscripts.length ? asArray({ ...kept, flat: true }) : kept;
  return lists > 0 ? part : sharing(part, [from]);
}

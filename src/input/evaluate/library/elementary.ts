// Functions of numbers, which act on each entry of a matrix.

import { McMillanError } from "../../../errors.js";
import { IMAGINARY_UNIT, isComplex } from "../../algebra/coefficient.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { asModel, transfer } from "../models/objects.js";
import { broadcast, conjugated, operate, simplest } from "../operators.js";
import {
  checkVariable,
  compare,
  floor,
  inexactComplex,
  parts,
  power,
  remainder,
  toConstant,
  toReal,
  truncate,
} from "../scalars.js";
import type { Scope } from "../scope.js";
import { holdsVariable } from "../systems.js";
import { deadTime, isEntry, isKind, type Transfer, toCount, toEntry, toMatrix, type Value } from "../value.js";
import { type Call, matrices, type Run, table } from "./builtin.js";

type Entry = entry.Entry;

function each(change: (x: Entry, scope: Scope, name: string) => Entry): Run {
  return ({ name, values: [value], scope, budget }) => {
    const a = toMatrix(value, budget);
    if (!matrix.isConstant(a)) checkVariable(scope);
    const result = matrix.map(a, (x) => change(x, scope, name), budget);
    return isEntry(value) ? result.entries[0] : result;
  };
}

function pairwise(combine: (x: Entry, y: Entry, scope: Scope) => Entry): Run {
  return (call) => {
    const [a, b] = matrices(call);
    return simplest(broadcast(a, b, (x, y) => combine(x, y, call.scope), call.scope));
  };
}

/** A function in doubles. Its value at 0 or 1 is exact where that is an integer. */
function numerically(compute: (x: number) => number, x: Entry, scope: Scope, name: string): Entry {
  scope.budget.spend(10);
  scope.tally.floating = true;
  const result = compute(toReal(x, name));
  return (x === 0 || x === 1) && Number.isInteger(result) ? result + 0 : scope.inexact(result);
}

const numerical = (compute: (x: number) => number): Run =>
  each((x, scope, name) => numerically(compute, x, scope, name));

/** exp(−T·s), which `pade` may yet make rational. */
function deadTimeOf(exponent: Value, scope: Scope): Transfer {
  const { budget } = scope;
  const [{ entries }, { dt }] = [toMatrix(exponent, budget), asModel(exponent, 0, scope)];
  const T =
    entries.length === 1 && dt === 0
      ? entry.divide(entries[0], entry.negate(entry.VARIABLE, budget), budget, false)
      : entry.VARIABLE;
  if (entry.isRatio(T)) throw deadTime();
  return { ...transfer(toMatrix(1, budget), 0, entry.asRatio(1)), delay: T };
}

const exponentials = each((x, scope) => {
  if (entry.isRatio(x)) throw deadTime();
  if (!isComplex(x)) return numerically(Math.exp, x, scope, "exp");
  const [re, im] = parts(x).map((part) => toReal(part, "exp"));
  return inexactComplex(Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im), scope);
});

function modulus(x: Entry, scope: Scope): Entry {
  const { budget } = scope;
  if (isComplex(toConstant(x, "abs"))) return power(entry.multiply(x, conjugated(x), budget), 0.5, scope);
  return toReal(x, "abs") < 0 ? entry.negate(x, budget) : x;
}

/** Languages differ on which way a half goes. */
function nearest(x: Entry, scope: Scope): Entry {
  const shifted = entry.add(x, 0.5, scope.budget);
  if (Number.isInteger(toReal(shifted, "rounding")))
    throw new McMillanError("ambiguous", "rounding a half is ambiguous");
  return floor(shifted, scope);
}

function factorial(x: Entry, { budget }: Scope): Entry {
  let product: Entry = 1;
  for (let k = toCount(x, budget); k > 1; k--) product = entry.multiply(product, k, budget);
  return product;
}

export function extreme(sign: 1 | -1): (x: Entry, y: Entry, scope: Scope) => Entry {
  return (x, y, { budget }) => (sign * toReal(entry.subtract(x, y, budget), "a comparison") >= 0 ? x : y);
}

const DEGREE = Math.PI / 180;

export function quotient({ values: [a, b = 1], scope }: Call): Value {
  return operate("./", a, b, scope);
}

export const ELEMENTARY = table({
  "sqrt(x)": each((x, scope) => power(toConstant(x, "a square root (a fractional power)"), 0.5, scope)),
  "exp(x)": (call) =>
    isKind(call.values[0], "transfer") ||
    (/\bpade\b/.test(call.machine.source.text) && holdsVariable(call.values[0], call.budget))
      ? deadTimeOf(call.values[0], call.scope)
      : exponentials(call),
  "log ln(x)": numerical(Math.log),
  "log10(x)": numerical(Math.log10),
  "log2(x)": numerical(Math.log2),
  "sin(x)": numerical(Math.sin),
  "cos(x)": numerical(Math.cos),
  "tan(x)": numerical(Math.tan),
  "asin arcsin(x)": numerical(Math.asin),
  "acos arccos(x)": numerical(Math.acos),
  "atan arctan(x)": numerical(Math.atan),
  "sinh(x)": numerical(Math.sinh),
  "cosh(x)": numerical(Math.cosh),
  "tanh(x)": numerical(Math.tanh),
  "sind(x)": numerical((x) => (x % 180 === 0 ? 0 : Math.sin(x * DEGREE))),
  "cosd(x)": numerical((x) => ((x + 90) % 180 === 0 ? 0 : Math.cos(x * DEGREE))),
  "tand(x)": numerical((x) => (x % 180 === 0 ? 0 : x % 90 === 0 ? Infinity : Math.tan(x * DEGREE))),
  "atand(x)": numerical((x) => Math.atan(x) / DEGREE),
  "deg2rad radians(x)": numerical((x) => x * DEGREE),
  "rad2deg degrees(x)": numerical((x) => x / DEGREE),
  "db2mag(x)": each((x, scope) => power(10, entry.divide(x, 20, scope.budget), scope)),
  "atan2 arctan2(y x)": pairwise((y, x, scope) => scope.inexact(Math.atan2(toReal(y, "atan2"), toReal(x, "atan2")))),
  "angle(x)": each((x, scope) => scope.inexact(Math.atan2(toReal(parts(x)[1], "angle"), toReal(parts(x)[0], "angle")))),
  "abs fabs absolute(x)": each(modulus),
  "real(x)": each((x) => parts(x)[0]),
  "imag(x)": each((x) => parts(x)[1]),
  "conj conjugate(x)": each((x) => conjugated(toConstant(x, "the conjugate"))),
  "sign(x)": each((x, scope) => compare(x, 0, scope)),
  "floor(x)": each(floor),
  "ceil(x)": each((x, scope) => entry.negate(floor(entry.negate(x, scope.budget), scope), scope.budget)),
  "fix trunc(x)": each(truncate),
  "round(x)": each(nearest),
  "factorial(x)": each(factorial),
  "mod(x y)": pairwise((x, y, scope) => remainder(x, y, floor, scope)),
  "rem(x y)": pairwise((x, y, scope) => remainder(x, y, truncate, scope)),
  "power pow(x y)": pairwise(power),
  "complex(x y?)": ({ values: [re, im = 0], scope, budget }) =>
    operate("+", re, entry.multiply(toEntry(im, budget), IMAGINARY_UNIT, budget), scope),
});

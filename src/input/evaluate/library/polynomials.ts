// Polynomials as lists of coefficients with the highest power first, and conversions that work on such lists.

import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { derivative, over } from "../../algebra/polynomial.js";
import type { PolynomialData } from "../../problem.js";
import { type Blocks, blocksOf } from "../models/objects.js";
import { characteristic, controllerForm, fractions } from "../models/realization.js";
import { substitute } from "../scalars.js";
import type { Scope } from "../scope.js";
import { holdsVariable, polynomials, stateSpace, variableInList, withRoots } from "../systems.js";
import { isEntry, isKind, type Roots, toEntry, toMatrix, toVector, type Value } from "../value.js";
import { type Call, rowOf, table, unreadForm } from "./builtin.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** The coefficients from the highest power down, with leading zeros up to `length`. */
export function descending(p: PolynomialData, length = Math.max(p.length, 1)): Matrix {
  return rowOf(matrix.upTo(Math.max(length, p.length)).map((k, _, all) => p[all.length - 1 - k] ?? 0));
}

/** The polynomials that a list, or each row of a matrix, holds. */
export function polynomialRows(value: Value, budget: Budget): PolynomialData[] {
  if (holdsVariable(value, budget)) throw variableInList();
  return Array.from<Entry, PolynomialData>(
    polynomials(value, "descending", budget).entries,
    (x) => entry.asRatio(x).num,
  );
}

export function polynomialOf(value: Value, budget: Budget): PolynomialData {
  return polynomialRows(rowOf(toVector(value, budget)), budget)[0];
}

export function rootsOf(polynomial: () => PolynomialData, budget: Budget): Roots {
  const monic = (): Entry => {
    const p = polynomial();
    return p.length === 0 ? 1 : entry.fromPolynomial(over(p, p[p.length - 1], budget), budget);
  };
  return { kind: "roots", monic };
}

/** The zeros, the poles and the gain of num/den. */
export function factorsOf({ num, den }: entry.Ratio, budget: Budget): Value[] {
  return [
    rootsOf(() => num, budget),
    rootsOf(() => den, budget),
    entry.divide(num.at(-1) ?? 0, den.at(-1) ?? 0, budget),
  ];
}

/** The numerator and the denominator that have these zeros, poles and gain. */
export function expanded([zeros, poles, gain]: readonly Value[], budget: Budget): entry.Ratio {
  const [num, den] = [zeros, poles].map((roots) => toEntry(withRoots(roots, budget), budget));
  return { num: entry.asRatio(entry.multiply(num, toEntry(gain, budget), budget)).num, den: entry.asRatio(den).num };
}

/** A, B, C and D of `tf2ss`, which MATLAB and SciPy define alike. */
export function controllerBlocks(nums: readonly PolynomialData[], den: PolynomialData, budget: Budget): Matrix[] {
  const { A, B, C, D } = controllerForm(nums, den, budget);
  return [A, B, C, D];
}

/** The numerators from one input, one in each row, and the denominator of `ss2tf`. */
export function inputFractions({ values, scope, budget }: Call, input: number): [Matrix, Matrix] {
  const system: Blocks = blocksOf(stateSpace(values.slice(0, 4), budget, scope.tally.variable), budget);
  const { rows, columns } = system.D;
  if (!(input >= 0 && input < columns)) throw new McMillanError("shape", "the system has no such input");
  const { nums, den } = fractions(system, budget);
  return [
    matrix.stacked(
      matrix.upTo(rows).map((i) => descending(nums[i * columns + input], den.length)),
      budget,
    ),
    descending(den),
  ];
}

/** Leading zeros stay, since they are delays in a list that ascends in 1/z. */
function convolve({ name, values, budget }: Call): Value {
  const [a, b] = values.map((value) => toVector(value, budget));
  if (a.length * b.length === 0 && a.length + b.length > 1) throw unreadForm({ name });
  budget.spend((a.length * b.length) / 4);
  const sums = new Array<Entry>(Math.max(a.length + b.length - 1, 0)).fill(0);
  for (const [j, x] of a.entries())
    for (const [k, y] of b.entries()) sums[j + k] = entry.add(sums[j + k], entry.multiply(x, y, budget), budget);
  // The result lies as the longer one does, or else as the second.
  const upright = toMatrix(values[a.length > b.length ? 0 : 1], budget).columns === 1;
  return upright ? { ...matrix.transpose(rowOf(sums), budget), flat: true } : rowOf(sums);
}

function summed(sign: 1 | -1): (call: Call) => Value {
  return ({ values, budget }) => {
    const length = Math.max(...values.map((value) => toVector(value, budget).length));
    const [a, b] = values.map((value) => descending(polynomialOf(value, budget), length));
    return { ...matrix.add(a, matrix.scale(b, sign, budget), budget), flat: true };
  };
}

/** The monic polynomial with these roots, or with the eigenvalues of this matrix. */
export function monicOf(value: Value, budget: Budget): PolynomialData {
  const a = isKind(value, "roots") ? undefined : toMatrix(value, budget);
  if (a && a.rows > 1 && a.columns > 1) return characteristic(a, budget).polynomial;
  return entry.asRatio(toEntry(withRoots(a ?? value, budget), budget)).num;
}

/** A rational matrix at a point, or a rational function at each of several points. */
export function valuesAt(R: Matrix, points: Value, scope: Scope): Value {
  const { budget } = scope;
  if (R.entries.length !== 1) return matrix.map(R, (x) => substitute(x, toEntry(points, budget), scope), budget);
  if (isEntry(points)) return substitute(R.entries[0], points, scope);
  return matrix.map(toMatrix(points, budget), (point) => substitute(R.entries[0], point, scope), budget);
}

export const POLYNOMIALS = table({
  "conv(a v)": convolve,
  "polyadd(a b)": summed(1),
  "polysub(a b)": summed(-1),
  "poly(roots)": ({ values, budget }) => descending(monicOf(values[0], budget)),
  "polyder(p)": (call) => {
    const { length } = toVector(call.values[0], call.budget);
    // NumPy gives an empty array for a constant.
    if (length < (call.machine.rules.origin === 0 ? 2 : 1)) throw unreadForm(call);
    return descending(derivative(polynomialOf(call.values[0], call.budget), call.budget), Math.max(length - 1, 1));
  },
  "polyval(p x)": ({ values, scope, budget }) =>
    valuesAt(toMatrix(entry.fromPolynomial(polynomialOf(values[0], budget), budget), budget), values[1], scope),
  "roots(p)": ({ values, budget }) => {
    const p = entry.asRatio(toEntry(polynomials(values[0], "descending", budget), budget)).num;
    return rootsOf(() => p, budget);
  },
});

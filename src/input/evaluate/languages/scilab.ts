// Scilab. Its polynomials and rational functions are values of their own, and `syslin` gives them a time domain.

import { McMillanError } from "../../../errors.js";
import { IMAGINARY_UNIT } from "../../algebra/coefficient.js";
import { surelyCoprime } from "../../algebra/coprime.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { derivative } from "../../algebra/polynomial.js";
import { FILE_FUNCTIONS } from "../files.js";
import { ARRAYS, filled, sizeOfValue } from "../library/arrays.js";
import { adapted, type Call, chosen, results, rowOf, table, textOf, unreadForm, wrapped } from "../library/builtin.js";
import { ELEMENTARY } from "../library/elementary.js";
import { structure, unchanged } from "../library/general.js";
import { converted, fromBlocks, fromFactors, MODELS, modelOf, propertyOf, sampleTime } from "../library/models.js";
import { monicOf, POLYNOMIALS, valuesAt } from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import type { Machine, Rules } from "../machine.js";
import { feedback } from "../models/connections.js";
import { ownBlocks, transfer } from "../models/objects.js";
import { sample } from "../models/sampling.js";
import { operate, simplest, transpose, unknownOperator } from "../operators.js";
import { parts, toReal } from "../scalars.js";
import type { Scope } from "../scope.js";
import { holdsVariable, polynomials } from "../systems.js";
import {
  flag,
  isEntry,
  isKind,
  isModelObject,
  type SampleTime,
  sampleTimeOf,
  toCount,
  toEntry,
  toMatrix,
  toVector,
  UNSPECIFIED,
  type Value,
  wordsOf,
} from "../value.js";
import { loaded, MATLAB } from "./matlab.js";

function domain(value: Value, scope: Scope): SampleTime {
  const word = textOf(value);
  if (word === "c" || word === "d") return word === "c" ? 0 : UNSPECIFIED;
  return toMatrix(value, scope.budget).entries.length === 0
    ? sampleTimeOf(scope.tally.variable)
    : sampleTime(value, scope);
}

function syslin({ values: [time, ...rest], scope, budget }: Call): Value {
  const dt = domain(time, scope);
  if (rest.length > 2) return fromBlocks(rest.slice(0, 4), dt, scope);
  if (isKind(rest[0], "system") && rest.length === 1) return { ...rest[0], dt };
  const [num, den] = rest.map((part) => toMatrix(part, budget));
  return transfer(den ? matrix.zip(num, den, entry.divide, budget) : num, dt);
}

/** `poly(v, "s")` has the roots v, and `poly(v, "s", "coeff")` the ascending coefficients v. */
function poly(call: Call): Value {
  const { values, scope, budget } = call;
  const [name, form = "roots"] = values.slice(1).map(textOf);
  if (name === undefined || !/^[rc]/.test(form) || (values.length > 2 && textOf(values[2]) === undefined))
    throw unreadForm(call);
  scope.variable(name.trim());
  if (form[0] === "c") return toEntry(polynomials(rowOf(toVector(values[0], budget)), "ascending", budget), budget);
  return entry.fromPolynomial(monicOf(values[0], budget), budget);
}

/** With one argument, these take the size of that matrix, so `zeros(3)` is 1×1. */
function sized(call: Call): Value {
  const { name, values, scope, budget } = call;
  if (values.length === 0) return name === "eye" ? { kind: "identity", factor: 1 } : Number(name === "ones");
  const { rows, columns } =
    values.length === 1
      ? sizeOfValue(values[0], scope)
      : { rows: toCount(values[0], budget), columns: toCount(values[1], budget) };
  return simplest(filled(call, rows, columns));
}

function coefficientsIn(call: Call): entry.Ratio["num"] {
  const { num, den } = entry.asRatio(toEntry(call.values[0], call.budget));
  if (den.length > 1) throw unreadForm(call);
  return num;
}

/** `clean` drops coefficients that are tiny, so it changes nothing if there are none. */
function clean(call: Call): Value {
  const { budget } = call;
  const [value] = call.values;
  if (isKind(value, "system")) return value;
  const sides = Array.from<entry.Entry, entry.Ratio>(toMatrix(value, budget).entries, entry.asRatio).flatMap(
    ({ num, den }) => [num, den],
  );
  for (const side of sides) {
    const sizes = side.flatMap(parts).map((c) => Math.abs(toReal(c, "clean")));
    const least =
      1e-10 *
      Math.max(
        sizes.reduce((sum, size) => sum + size, 0),
        1,
      );
    if (sizes.some((size) => size > 0 && size <= least)) throw unreadForm(call);
  }
  return value;
}

function side(owner: Value, name: "num" | "den", scope: Scope): Value {
  const { budget, tally } = scope;
  if (isKind(owner, "system") || tally.rescaled)
    throw new McMillanError("syntax", "the coefficients that Scilab would hold here are not known");
  const ratio = entry.asRatio(toEntry(owner, budget));
  if (isModelObject(owner)) scope.variable(owner.dt === 0 ? "s" : "z");
  return entry.fromPolynomial(ratio[name], budget);
}

function singleRatio(value: Value): entry.Ratio | undefined {
  const inner = isKind(value, "transfer") ? simplest(value.matrix) : value;
  return isEntry(inner) ? entry.asRatio(inner) : undefined;
}

/** Whether nothing cancels in an operation on single fractions, so that Scilab's coefficients are ours. */
function keepsScale(operator: string, operands: readonly Value[], { budget }: Scope): boolean {
  const [a, b, result] = operands.map(singleRatio);
  if (!a || !b || !result) return false;
  if (operator.endsWith("^")) return true;
  const below = /^\.?[-+*]$/.test(operator) ? b.den : /^\.?\/$/.test(operator) ? b.num : [];
  if (result.den.length !== a.den.length + below.length - 1) return false;
  // Scilab folds a constant divisor into the numerator, which we do only for a polynomial.
  if (operator.endsWith("/") && below.length === 1 && a.den.length > 1) return false;
  return result.den.length === 1 || (result.num.length > 0 && surelyCoprime(result.num, result.den, budget));
}

function operateInScilab(operator: string, a: Value, b: Value, scope: Scope): Value {
  // A power of a vector, or with a vector as its exponent, is taken entry by entry.
  const isVector = (x: Value): boolean => isEntry(x) || (isKind(x, "matrix") && Math.min(x.rows, x.columns) === 1);
  const byEntry = operator === "^" && isVector(a) && isVector(b);
  // Scilab puts a single value into each entry of the matrix of a loop or a divisor, and mishandles `zpk` there.
  const [oneA, oneB] = [a, b].map(
    (x) =>
      !(isKind(x, "matrix") || isModelObject(x)) || sizeOfValue(x, scope).rows * sizeOfValue(x, scope).columns === 1,
  );
  const factored = [a, b].some((x) => isKind(x, "transfer") && x.factored);
  const spreads =
    operator === "feedback" ||
    (operator === ".*" && isModelObject(oneA ? a : b) && !isModelObject(oneA ? b : a)) ||
    (operator === "/" && oneA && holdsVariable(a, scope.budget));
  if ((oneA !== oneB && (spreads || (factored && !/^\.?\*$/.test(operator)))) || (factored && operator === "feedback"))
    throw unknownOperator(operator);
  const result = operator === "feedback" ? feedback(a, b, -1, scope) : operate(byEntry ? ".^" : operator, a, b, scope);
  scope.tally.rescaled ||= holdsVariable(result, scope.budget) && !keepsScale(operator, [a, b, result], scope);
  const bare = operator === "feedback" && !isModelObject(a) && !isModelObject(b);
  return bare ? simplest(toMatrix(result, scope.budget)) : result;
}

const LIBRARY = table(
  {
    "syslin(dom A B? C? D? x0?)": syslin,
    "poly(v name form?)": poly,
    "eye zeros ones(rows? columns?)": sized,
    "zpk(z p k dom)": ({ values, scope }) => fromFactors(values, domain(values[3], scope), scope),
    "ss2tf tf2ss(sys)": (call) => {
      if (call.outputs > 1) throw unreadForm(call);
      return converted(call);
    },
    "abcd(sys)": (call) => {
      const { A, B, C, D } = ownBlocks(modelOf(call), call.budget);
      return results([A, B, C, D], call);
    },
    "dscr(sys dt)": (call) => sample(modelOf(call), toEntry(call.values[1], call.budget), "zoh", call.scope),
    "horner(R point)": ({ values, scope, budget }) => valuesAt(toMatrix(values[0], budget), values[1], scope),
    "coeff(p)": (call) => rowOf(coefficientsIn(call).length > 0 ? [...coefficientsIn(call)] : [0]),
    "derivat(p)": (call) => entry.fromPolynomial(derivative(coefficientsIn(call), call.budget), call.budget),
    "numer(R)": ({ values, scope }) => side(values[0], "num", scope),
    "denom(R)": ({ values, scope }) => side(values[0], "den", scope),
    "clean(x)": clean,
    "pmodulo(x y)": (call) => {
      const modulus = ELEMENTARY.get("abs")?.run({ ...call, values: [call.values[1]] }) as Value;
      return ELEMENTARY.get("mod")?.run({ ...call, values: [call.values[0], modulus] }) as Value;
    },
    "sparse full(x)": unchanged,
    "struct(...)": structure,
    "size(a dimension?)": (call) => {
      const { rows, columns } = sizeOfValue(call.values[0], call.scope);
      const sizes: Record<string, number> = { r: rows, c: columns, "*": rows * columns };
      const word = textOf(call.values[1]);
      return word !== undefined && Object.hasOwn(sizes, word) ? sizes[word] : (ARRAYS.get("size")?.run(call) as Value);
    },
  },
  ELEMENTARY,
  chosen(ELEMENTARY, "int→fix modulo→rem"),
  chosen(FILE_FUNCTIONS, "exec→run loadmatfile→load csvRead→readmatrix fscanfMat→readmatrix"),
  chosen(
    ARRAYS,
    "diag inv det rank expm kron repmat linspace logspace isempty sum prod max min norm length→numel matrix→reshape sysdiag→blkdiag blockdiag→blkdiag",
  ),
  chosen(POLYNOMIALS, "roots conv"),
  adapted(chosen(POLYNOMIALS, "convol→conv"), (result, { budget }) => rowOf(toVector(result, budget))),
  chosen(MODELS, "simp→minreal minss→minreal"),
  chosen(PROBLEMS, "spec→eig eigs→eig cont_mat→ctrb contr→ctrb obsv_mat→obsv"),
);

/** Scilab has one empty matrix, which is 0×0. */
const asHeld = (a: matrix.Matrix): Value => (a.entries.length === 0 ? matrix.fromEntries(0, 0, []) : simplest(a));

/** Whether Scilab is sure to hold a value as numbers or polynomials. A fraction stays one if its denominator cancels. */
function isPolynomial(value: Value, { budget, tally }: Scope): boolean {
  if (!holdsVariable(value, budget)) return true;
  const hasNoDenominator = (x: entry.Entry): boolean => entry.asRatio(x).den.length === 1;
  return !isModelObject(value) && !tally.rescaled && toMatrix(value, budget).entries.every(hasNoDenominator);
}

/** Only the functions that build a fraction from its parts are sure to keep their scale. */
const FUNCTIONS = wrapped(LIBRARY, (call, run) => {
  const { name, values, scope, budget } = call;
  // These have rules of their own for the empty matrix, and the length of a fraction is that of its fields.
  const isOdd = /^(?:conv|convol|p?modulo)$/.test(name) || (name === "poly" && values.length > 2);
  if (isOdd && values.some((x) => isKind(x, "matrix") && x.entries.length === 0)) throw unreadForm(call);
  if (name === "length" && !isPolynomial(values[0], scope)) throw unreadForm(call);
  const result = run(call);
  scope.tally.rescaled ||= holdsVariable(result, budget) && !/^(?:syslin|poly|numer|denom|derivat)$/.test(name);
  return isKind(result, "matrix") ? asHeld(result) : result;
});

function constant(name: string, { scope }: Machine): Value | undefined {
  if (name === "%s" || name === "%z") return scope.variable(name.slice(1));
  if (/^%[tf]$/i.test(name)) return flag(/t/i.test(name));
  if (name === "%i") return IMAGINARY_UNIT;
  const value = new Map([
    ["%pi", Math.PI],
    ["%e", Math.E],
    ["%eps", Number.EPSILON],
  ]).get(name);
  return value && scope.inexact(value);
}

export const SCILAB: Rules = {
  ...MATLAB,
  sight: "caller",
  growsDown: true,
  constant,
  builtin: (name) => FUNCTIONS.get(name),
  attribute: (owner, name, scope) =>
    name === "num" || name === "den"
      ? side(owner, name, scope)
      : name === "dt" && isModelObject(owner) && owner.dt === 0
        ? wordsOf("c")
        : propertyOf(owner, name, scope),
  operate: operateInScilab,
  picked: asHeld,
  range: (row) => (row.entries.length === 0 ? asHeld(row) : row),
  fieldsByNumber: ["", "", "num", "den"],
  // The mark does not change s into −s.
  transpose: (value, conjugate, scope) => transpose(value, conjugate && !isModelObject(value), scope),
  clobbers(name, given) {
    if (name === "load") return given.length > 1 ? loaded(given) : "all";
    if (name === "resume") return given.length > 0 && given.every((word) => word !== undefined) ? given : "all";
    if (/^(?:exec|execstr|evalin|loadmatfile|importXcosDiagram)$/.test(name))
      return /\.sci$/.test(given[0] ?? "") ? undefined : "all";
    return name === "clear" ? MATLAB.clobbers(name, given, false) : undefined;
  },
  changes: () => [],
};

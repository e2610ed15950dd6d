// Text in no particular language. It has MATLAB's meanings and the other languages' names for functions, and
// refuses what the languages would read differently.

import { McMillanError } from "../../../errors.js";
import { IMAGINARY_UNIT, isComplex } from "../../algebra/coefficient.js";
import { type Entry, isRatio } from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { sizeOf } from "../../messages.js";
import { ARRAYS, blocksOnDiagonal, diagonal, join } from "../library/arrays.js";
import { arrange, type Builtin, type Call, chosen, table } from "../library/builtin.js";
import { quotient } from "../library/elementary.js";
import { unchanged } from "../library/general.js";
import { converted } from "../library/models.js";
import { POLYNOMIALS } from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import type { Machine, Rules } from "../machine.js";
import { operate, transpose } from "../operators.js";
import type { Scope } from "../scope.js";
import { holdsVariable } from "../systems.js";
import type { Trace } from "../trace.js";
import { deadTime, flag, isEntry, isKind, isModelObject, list, sequence, toMatrix, type Value } from "../value.js";
import { polynomial } from "./julia-library.js";
import { MATLAB } from "./matlab.js";
import { MATLAB_LIBRARY } from "./matlab-library.js";
import { array, matrixProduct, NUMPY } from "./numpy.js";
import { attribute, PYTHON, USUAL_MODULES } from "./python.js";
import { SIGNAL } from "./python-control.js";
import { SYMPY, sympyMatrix } from "./sympy.js";

/** The values in which `I` was met. SymPy means i by it, and most others the identity. */
const withCapitalI = new WeakSet<Trace>();

/** SymPy lists blocks, where MATLAB and NumPy would take an offset. */
function anyDiagonal(call: Call): Value {
  const { values, scope } = call;
  if (values.length === 1 || (values.length === 2 && !isEntry(values[0]) && Number.isInteger(values[1])))
    return diagonal(call);
  if (values.length === 2 && Number.isInteger(values[1]) && !(isEntry(values[0]) && isRatio(values[0])))
    throw new McMillanError("ambiguous", "diag(a, k) is ambiguous; write diag([a, k]), or diag([a], k) for an offset");
  return blocksOnDiagonal(values, scope);
}

/** In a call of `array` or `Matrix`, lists within a list are rows, however they are written. */
function withRows(call: Call): Call {
  const [first, ...rest] = call.values;
  const rows = isKind(first, "list") ? sequence(first.items) : undefined;
  return rows?.nested ? { ...call, values: [rows, ...rest] } : call;
}

/** Python and Scilab convert one model, and MATLAB its matrices or coefficients. */
function conversion(call: Call): Value {
  const { name, values, budget } = call;
  if (values.length === 1 && holdsVariable(values[0], budget)) return converted(call);
  const builtin = MATLAB_LIBRARY.get(name) as Builtin;
  arrange(name, builtin, [...values], new Map());
  return builtin.run(call);
}

const LIBRARY = table(
  {
    "diag(v ...)": anyDiagonal,
    "array asarray matrix(object dtype?)": (call) => array(withRows(call)),
    "Matrix ImmutableMatrix(rows ...)": (call) => sympyMatrix(withRows(call)),
    "hstack vstack(blocks)": ({ name, values: [blocks], scope }) =>
      join(isKind(blocks, "list") ? blocks.items : [blocks], name === "vstack", scope),
    "block bmat(blocks)": ({ values, budget }) => toMatrix(values[0], budget),
    "Polynomial(coefficients var?)": (call) => {
      const { tally } = call.scope;
      // Without a name, its variable is that of the text.
      const before = tally.variable;
      tally.variable = undefined;
      const value = polynomial(call);
      if (call.values.length === 1) tally.variable = before;
      return value;
    },
    "ss2tf tf2ss(sys ...)": conversion,
    "Rational Fraction(p q?)": quotient,
    // `S(1)` marks a number as exact, and `S(S+1)` is a product.
    "S(x)": ({ values: [x], scope }) => (isEntry(x) && isRatio(x) ? operate("*", scope.variable("S"), x, scope) : x),
    "factor cancel together float Float Integer(x)": unchanged,
    "len(x)": ({ values: [x], budget }) => (isKind(x, "list") ? x.items.length : toMatrix(x, budget).rows),
    "delay(...)": () => {
      throw deadTime();
    },
  },
  MATLAB_LIBRARY,
  chosen(MATLAB_LIBRARY, "rtf→tf TransferFunction→tf StateSpace→ss"),
  chosen(SIGNAL, "ZerosPolesGain lti dlti"),
  chosen(SYMPY, "symbols Symbol"),
  chosen(NUMPY, "polymul"),
  chosen(POLYNOMIALS, "convolve→conv"),
  chosen(PROBLEMS, "eigvals→eig eigen→eig eigh→eig"),
  chosen(
    ARRAYS,
    "identity→eye I→eye diagm→diag Diagonal→diag block_diag→blkdiag blockdiag→blkdiag hcat→horzcat vcat→vertcat adjoint→ctranspose",
  ),
);

export function isFunction(name: string): boolean {
  return LIBRARY.get(name) !== undefined;
}

function constant(name: string, machine: Machine): Value | undefined {
  const { scope } = machine;
  if (/^.?I$/u.test(name)) withCapitalI.add(scope.tally);
  // Among constants that are assigned, it may well be an inertia or a current that was forgotten.
  if (name === "I" && machine.frame.names.size > 0)
    scope.tally.note("I is taken for the imaginary unit. If it is a constant, assign it or give --set I=VALUE.");
  if (name === "I" || name === "im") return IMAGINARY_UNIT;
  if (name === "Pi") return scope.inexact(Math.PI);
  if (name === "True" || name === "False") return flag(name === "True");
  if (/^(?:na|null|none|missing)$/i.test(name)) return flag(null);
  const path = name === "LinearAlgebra" ? "numpy.linalg" : USUAL_MODULES.get(name);
  if (path) return { kind: "library", path };
  return /^(?:e|nargin|nargout)$/.test(name) ? undefined : MATLAB.constant(name, machine);
}

function operateInNotation(operator: string, a: Value, b: Value, scope: Scope): Value {
  const { budget, tally } = scope;
  if (operator === "tower") {
    // One that is past a limit is refused for that.
    operate("^", a, b, scope);
    throw new McMillanError("ambiguous", "a^b^c is ambiguous; write (a^b)^c or a^(b^c)");
  }
  if (isEntry(a) && isEntry(b)) return operate(operator === "@" ? "*" : operator, a, b, scope);
  if (operator === "@") return matrixProduct(a, b, scope);
  if (isModelObject(a) || isModelObject(b)) return operate(operator, a, b, scope);
  const [x, y] = [toMatrix(a, budget), toMatrix(b, budget)];
  const [oneX, oneY] = [x.entries.length === 1, y.entries.length === 1];
  if (/^[-+]$/.test(operator) && oneX !== oneY && withCapitalI.has(tally))
    throw new McMillanError(
      "ambiguous",
      "I is ambiguous here; write eye(n) for the identity, or 1i for the imaginary unit",
    );
  if (/^[-+.]/.test(operator) && !oneX && !oneY && (x.rows !== y.rows || x.columns !== y.columns))
    throw new McMillanError("shape", `the sizes ${sizeOf(x)} and ${sizeOf(y)} do not match`);
  const numpy = x.numpy || y.numpy;
  if (numpy && (operator === "*" ? !oneX && !oneY : operator === "/" ? !oneY : operator === "^" && !oneX)) {
    const reason = `${operator} is ambiguous on NumPy arrays, where it acts entry by entry; write @ for a product of matrices, or .${operator}`;
    throw new McMillanError("ambiguous", reason);
  }
  return { ...toMatrix(operate(operator, x, y, scope), budget), numpy };
}

export const NOTATION: Rules = {
  ...MATLAB,
  strict: true,
  variables: /./,
  constant,
  builtin: (path, machine) => (path.includes(".") ? PYTHON.builtin(path, machine) : LIBRARY.get(path)),
  method: (name) => (name === "transpose" ? LIBRARY.get(name) : undefined),
  attribute: (owner, name, scope) =>
    isModelObject(owner) && name !== "T"
      ? MATLAB.attribute(owner, name, scope)
      : name === "T" && !isKind(owner, "library")
        ? NOTATION.transpose(owner, false, scope)
        : attribute(owner, name, scope),
  operate: operateInNotation,
  transpose(value, conjugate, scope) {
    const doubtful = (x: Entry): boolean => isRatio(x) && (x.num.some(isComplex) || x.den.some(isComplex));
    if (conjugate && (isModelObject(value) || toMatrix(value, scope.budget).entries.some(doubtful)))
      throw new McMillanError(
        "ambiguous",
        "' is ambiguous here, as it may also change s to -s or conjugate; write .' to transpose",
      );
    if (isKind(value, "matrix") && value.numpy)
      return value.flat ? value : { ...matrix.transpose(value, scope.budget), numpy: true };
    return transpose(value, conjugate, scope);
  },
  list(items, written, scope) {
    const nested = written.length > 0 && written.every(({ kind }) => kind === "list");
    return items.some(isModelObject) ? join(items, nested, scope) : list(items, nested);
  },
  joined: (result) => result,
  clobbers: (name, words) => MATLAB.clobbers(name, words, false),
};

// SymPy's symbols and matrices.

import { McMillanError } from "../../../errors.js";
import * as matrix from "../../algebra/matrix.js";
import { ARRAYS, reshaped } from "../library/arrays.js";
import { type Call, chosen, rowOf, table, textOf, unreadForm, wrapped } from "../library/builtin.js";
import { ELEMENTARY, quotient } from "../library/elementary.js";
import { substituted, symbolic, unchanged } from "../library/general.js";
import { operate, simplest } from "../operators.js";
import { isEntry, isKind, toCount, toMatrix, toVector, type Value } from "../value.js";
import { asArray, holdsModels, isForeign } from "./numpy.js";

/** SymPy makes a column of a flat list. */
export function sympyMatrix(call: Call): Value {
  const { values, budget } = call;
  if (values.length === 3)
    return reshaped(
      call,
      rowOf(toVector(values[2], budget)),
      toCount(values[0], budget),
      toCount(values[1], budget),
      true,
    );
  if (values.length > 1 || holdsModels(values[0]))
    throw new McMillanError("shape", `${call.name} takes one list of rows`);
  const a = toMatrix(values[0], budget);
  return a.flat ? matrix.transpose(a, budget) : { ...a };
}

function symbols(call: Call): Value {
  const { scope } = call;
  const names = textOf(call.values[0])?.match(/[^\s,]+/g) ?? [];
  if (names.length === 0 || names.some((name) => name.includes(":"))) throw unreadForm(call);
  const items = names.map((name) => scope.traced(() => scope.variable(name)));
  return items.length === 1 ? scope.use(items[0]) : { kind: "tuple", items };
}

export const SYMPY = wrapped(
  table(
    {
      "Matrix ImmutableMatrix(rows ...)": sympyMatrix,
      "symbols Symbol(names)": symbols,
      "S sympify Integer Float nsimplify(x)": symbolic,
      "Rational Fraction(p q?)": quotient,
      "simplify expand factor cancel together apart collect(x variable?)": unchanged,
      "subs(x old point)": substituted,
      "diag(block ...)": (call) => {
        if (call.values.some((value) => isKind(value, "list") && value.turns)) throw unreadForm(call);
        const blocks = call.values.map((value) => toMatrix(sympyMatrix({ ...call, values: [value] }), call.budget));
        return matrix.blockDiagonal(blocks, call.budget);
      },
      "TransferFunction(num den variable)": ({ values: [num, den], scope }) =>
        simplest(toMatrix(operate("/", num, den, scope), scope.budget)),
    },
    chosen(ELEMENTARY, "sqrt exp log ln sin cos tan atan sinh cosh tanh Abs→abs"),
    chosen(ARRAYS, "det transpose eye zeros ones"),
  ),
  (call, run) => {
    // SymPy's root of a matrix is no root of its entries.
    const whole = ELEMENTARY.get(call.name) && !call.values.every(isEntry);
    if (whole || call.scope.tally.logical || call.values.some((value) => isForeign(value, call)))
      throw unreadForm(call);
    const result = run(call);
    // What SymPy makes of one of NumPy's arrays is an array too.
    const [first] = call.values;
    if (isKind(first, "matrix") && !first.sympy && (result === first || call.name === "transpose"))
      return asArray(result);
    return isKind(result, "matrix") ? { ...result, sympy: true, numpy: false, flat: false } : result;
  },
);

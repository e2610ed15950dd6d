import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import {
  ARRAYS,
  blocksOnDiagonal,
  diagonal,
  evenlySpaced,
  filled,
  join,
  progression,
  reshaped,
  sizeOfValue,
  sizesOf,
} from "../library/arrays.js";
import {
  type Call,
  chosen,
  columnOf,
  isNothing,
  matrices,
  rowOf,
  several,
  table,
  textOf,
  unreadForm,
  wrapped,
} from "../library/builtin.js";
import { ELEMENTARY } from "../library/elementary.js";
import { unchanged } from "../library/general.js";
import {
  controller,
  converted,
  fromBlocks,
  fromCoefficients,
  fromFactors,
  MODELS,
  modelOf,
  sampleTime,
  variableModel,
  withoutDelay,
} from "../library/models.js";
import { monicOf, POLYNOMIALS } from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import { inclusiveRange } from "../literals.js";
import { feedback } from "../models/connections.js";
import { exponential } from "../models/exponential.js";
import { type ModelObject, ownBlocks, transfer } from "../models/objects.js";
import { sample } from "../models/sampling.js";
import { isTrue, operate } from "../operators.js";
import { deepCopy, partOfModel } from "../storage.js";
import { holdsVariable, polynomials } from "../systems.js";
import {
  flag,
  isEntry,
  isKind,
  isModelObject,
  list,
  sampleTimeOf,
  toCount,
  toEntry,
  toMatrix,
  toVector,
  type Value,
} from "../value.js";

type Matrix = matrix.Matrix;

export const vector = (a: Matrix): Matrix => ({ ...a, rows: a.entries.length, columns: 1, flat: true });
export const isVector = (value: Value): boolean => isEntry(value) || (isKind(value, "matrix") && value.flat === true);
/** Without the element type, as in `zeros(Float64, 2)`. */
const untyped = (values: readonly Value[]): readonly Value[] =>
  isKind(values[0], "library") ? values.slice(1) : values;

export function listOf(items: readonly Value[]): Value {
  // Beside numbers, a truth value becomes one.
  const promoted = items.map((item) =>
    isKind(item, "flag") && item.value !== null && items.some(isEntry) ? Number(item.value) : item,
  );
  const nested = items.every((item) => isKind(item, "matrix") && item.flat === true);
  return promoted.every(isEntry) ? columnOf(promoted) : list(items, nested);
}

function shaped(call: Call, sizes: readonly Value[], make: (rows: number, columns: number) => Matrix): Matrix {
  const [rows, columns] = sizesOf(call, sizes);
  return { ...make(rows, columns ?? 1), flat: columns === undefined };
}

function transferFunction(call: Call): ModelObject {
  const { name, values, options, scope, budget } = call;
  const [first, second] = values;
  const time = (given: Value | undefined): number =>
    sampleTime(given ?? options.get("ts"), scope) || sampleTimeOf(textOf(options.get("var")));
  const variable = textOf(first);
  if (variable !== undefined) return variableModel(variable, time(second));
  // `tf(2, 0.1)` is a gain with a sample time.
  const gain =
    values.length === 2 &&
    name !== "rtf" &&
    isEntry(second) &&
    (isEntry(first) || !isVector(first)) &&
    !holdsVariable(first, budget);
  if (values.length === 1 || gain) return converted(call, time(second));
  if (name === "zpk" || (name === "rtf" && values.length === 3)) {
    if (values.length < 3) throw unreadForm(call);
    return fromFactors(values, time(values[3]), scope);
  }
  if (name === "rtf" && !(isEntry(first) && isEntry(second))) throw unreadForm(call);
  const model = fromCoefficients(first, second, time(values[2]), scope);
  return { ...model, dt: model.dt || (name === "rtf" && !options.has("ts") ? sampleTimeOf(scope.tally.variable) : 0) };
}

function system(call: Call): ModelObject {
  const { name, values, options, written, scope } = call;
  const descriptor = name === "dss" && values.length === 5;
  const dt = sampleTime((name === "ss" ? values[values.length === 2 ? 1 : 4] : undefined) ?? options.get("ts"), scope);
  if (values.length === 1 && isKind(values[0], "list"))
    return converted({ ...call, values: [join(values[0].items, true, scope)] });
  if (values.length === 1 || (values.length === 2 && name === "ss")) return converted(call, dt);
  if (values.length < 4) throw unreadForm(call);
  // DescriptorSystems.jl takes E second. A last argument named E shows that MATLAB's order is meant.
  const second = descriptor && !(written[4]?.kind === "name" && written[4].name === "E");
  const [A, B, C, D, E] = second ? [0, 2, 3, 4, 1].map((k) => values[k]) : values.slice(0, descriptor ? 5 : 4);
  return fromBlocks([A, B, C, D, E], dt, scope);
}

/** Since version 1 the parameters are Kp, Ti and Td, unless the form is parallel. Before, they were keywords. */
function pid(call: Call): Value {
  const { values, options, scope } = call;
  if (values.length === 0)
    return controller(
      ["kp", "ki", "kd"].map((key) => options.get(key) ?? 0),
      scope,
    );
  const [kp, second = 0, third = 0] = values;
  const form = options.has("form") ? textOf(options.get("form")) : "standard";
  if (form === "parallel") return controller(values, scope);
  if (form !== "standard") throw unreadForm(call);
  return controller([kp, second === 0 ? 0 : operate("/", kp, second, scope), operate("*", kp, third, scope)], scope);
}

function range(call: Call): Value {
  const { options, scope, budget } = call;
  const [start, stop, length] = call.values;
  const step = options.get("step");
  if (step === undefined && stop !== undefined && length !== undefined) return vector(evenlySpaced(call, 0));
  const [from, by] = [toEntry(start, budget), toEntry(step ?? 1, budget)];
  if (stop === undefined && length === undefined) throw unreadForm(call);
  return vector(
    stop === undefined
      ? progression(from, by, toCount(length, budget), scope)
      : inclusiveRange(from, by, toEntry(stop, budget), scope),
  );
}

/** A polynomial in the variable that a symbol names, or in x. */
export function polynomial(
  { values, scope, budget }: Call,
  coefficients: (value: Value) => entry.Entry = (value) =>
    toEntry(polynomials(rowOf(toVector(value, budget)), "ascending", budget), budget),
): Value {
  scope.variable(textOf(values[1]) ?? "x");
  return coefficients(values[0]);
}

/** Without a dot, a function of a matrix is no function of its entries. */
export const SCALAR = wrapped(ELEMENTARY, (call, run) => {
  const { name, values, scope } = call;
  if (values.some((value) => isKind(value, "list"))) throw unreadForm(call);
  if (call.broadcast || /^(?:real|imag|conj)$/.test(name) || !values.some((value) => isKind(value, "matrix")))
    return run(call);
  if (name === "exp") return exponential(matrices(call)[0], scope);
  throw unreadForm(call);
});

export const WHOLE = wrapped(
  table(
    {
      "tf zpk rtf(num den? ...; ts var)": transferFunction,
      "ss dss(A ...; ts minimal)": system,
      "named_ss sminreal(sys name?; unique)": (call) => converted({ ...call, name: "ss" }),
      "feedback(P C?; pos_feedback)": ({ values: [P, C = 1], options, scope }) =>
        feedback(P, C, isTrue(options.get("pos_feedback") ?? flag(false), scope) ? 1 : -1, scope),
      "pid(kp_? ki_? kd_?; form kp ki kd)": pid,
      "c2d(sys Ts method?; w_prewarp)": (call) => {
        const { options, scope, budget } = call;
        const [, T, method] = call.values;
        const prewarp = options.get("w_prewarp");
        return sample(
          modelOf(call),
          toEntry(T, budget),
          isNothing(method) ? "zoh" : (textOf(method) ?? ""),
          scope,
          prewarp && toEntry(prewarp, budget),
        );
      },
      "delay(T)": ({ values, budget }) => ({ ...transfer(toMatrix(1, budget), 0), delay: toEntry(values[0], budget) }),
      "pade(T N)": withoutDelay,
      "ssdata(sys)": (call) => {
        const { A, B, C, D } = ownBlocks(modelOf(call), call.budget);
        const parts = [A, B, C, D].map((a, k) => partOfModel({ ...a, flat: false }, modelOf(call), "ABCD"[k]));
        return several(parts, call.scope);
      },
      "Polynomial Poly ImmutablePolynomial(coefficients var?)": (call) => polynomial(call),
      "fromroots(roots var?)": (call) =>
        polynomial(call, (roots) => entry.fromPolynomial(monicOf(roots, call.budget), call.budget)),
      "variable(var?)": ({ values, scope }) => scope.variable(textOf(values[0]) ?? "x"),
      "zeros ones(size ...)": (call) =>
        shaped(call, untyped(call.values), (rows, columns) => filled(call, rows, columns)),
      "fill(x size ...)": (call) =>
        shaped(call, call.values.slice(1), (rows, columns) =>
          matrix.tabulate(rows, columns, () => toEntry(call.values[0], call.budget), call.budget),
        ),
      "Matrix Array(x rows? columns?)": (call) => {
        const { budget } = call;
        const [value, ...sizes] = call.values;
        if (sizes.length === 0) return value;
        if (!isKind(value, "identity")) throw unreadForm(call);
        return shaped(call, sizes, (rows, columns) =>
          matrix.scale(matrix.identity(rows, budget, columns), value.factor, budget),
        );
      },
      "diagm Diagonal(v)": (call) =>
        isVector(call.values[0]) ? diagonal(call) : diagonal({ ...call, values: [diagonal(call)] }),
      "vcat(block ...)": ({ values, scope }) => {
        const whole = join(values, true, scope);
        return isKind(whole, "matrix") ? { ...whole, flat: values.every(isVector) } : whole;
      },
      "blockdiag append(block ...)": ({ values, scope }) => blocksOnDiagonal(values, scope),
      "vec(a)": (call) => {
        const [a] = matrices(call);
        return { ...vector(reshaped(call, a, a.entries.length, 1, false)) };
      },
      "range LinRange(start stop? length?; step)": range,
      "size(a dimension?)": ({ values: [a, dimension], scope, budget }) => {
        const { rows, columns } = sizeOfValue(a, scope);
        return dimension === undefined
          ? several(isEntry(a) ? [] : isVector(a) ? [rows] : [rows, columns], scope)
          : ([rows, columns][toCount(dimension, budget) - 1] ?? 1);
      },
      "length(a)": ({ values: [a], budget }) =>
        isKind(a, "list") ? a.items.length : toMatrix(a, budget).entries.length,
      "push!(!v item)": ({ values: [v, item], budget }) =>
        listOf([...(isKind(v, "list") ? v.items : toVector(v, budget)), item]),
      "reverse(v)": (call) => {
        const [v] = call.values;
        return isKind(v, "list") ? list(v.items.toReversed(), v.nested) : (ARRAYS.get("flip")?.run(call) as Value);
      },
      "collect(x)": ({ values: [x] }) => (isKind(x, "list") ? listOf(x.items) : x),
      "deepcopy(x)": ({ values }) => deepCopy(values[0]),
      "copy float Float64 BigFloat big sparse Vector(x)": unchanged,
    },
    chosen(
      ARRAYS,
      "inv det rank kron diag reshape sum prod norm max min transpose adjoint→ctranspose hcat→horzcat eye I→eye",
    ),
    chosen(POLYNOMIALS, "conv"),
    chosen(
      PROBLEMS,
      "eigvals→eig eigen→eig eigs→eig polyeig PEP→polyeig ctrb obsv controllability→ctrb observability→obsv",
    ),
    chosen(MODELS, "series parallel minreal gminreal→minreal dcgain evalfr poles→pole tzeros→zero"),
  ),
  (call, run) => {
    const { name, values, broadcast } = call;
    // To these, a tuple or a vector of arrays is no matrix, and `max` compares two vectors as wholes.
    const lists =
      /^(?:inv|det|rank|kron|diagm?|Diagonal|vec|size|transpose|adjoint|[hv]cat|float)$/.test(name) ||
      (name === "reshape" && isKind(values[0], "list"));
    if (lists && values.some((value) => isKind(value, "list") && !value.items.some(isModelObject)))
      throw unreadForm(call);
    if (/^m(?:ax|in)$/.test(name) && !values.every((value) => isEntry(value) || isKind(value, "flag")))
      throw unreadForm(call);
    if (broadcast && !/^(?:float|Float64|big)$/.test(name)) throw unreadForm(call);
    const result = run(call);
    if (!isKind(result, "matrix")) return result;
    if (name === "inv" && !isKind(values[0], "matrix")) return result.entries[0];
    if (name === "reshape") return { ...result, flat: values.length === 2 && isEntry(values[1]) };
    return name === "kron" ? { ...result, flat: values.every(isVector) } : result;
  },
);

// The functions of MATLAB's control and symbolic toolboxes, and of Octave's packages.

import { McMillanError } from "../../../errors.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { ARRAYS, sizesOf } from "../library/arrays.js";
import { type Call, chosen, type Run, results, several, table, textOf, unreadForm } from "../library/builtin.js";
import { ELEMENTARY } from "../library/elementary.js";
import { structure, substituted, symbolic, unchanged } from "../library/general.js";
import {
  controller,
  converted,
  fromBlocks,
  fromCoefficients,
  fromFactors,
  loopSign,
  MODELS,
  modelOf,
  sampleTime,
  variableModel,
  withoutDelay,
  withProperty,
} from "../library/models.js";
import {
  controllerBlocks,
  descending,
  expanded,
  factorsOf,
  inputFractions,
  POLYNOMIALS,
  polynomialOf,
  polynomialRows,
  valuesAt,
} from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import { feedback, operateOnModels } from "../models/connections.js";
import { pade } from "../models/delays.js";
import { type ModelObject, ownBlocks } from "../models/objects.js";
import { writtenForm } from "../models/realization.js";
import { sample } from "../models/sampling.js";
import { find } from "../names.js";
import { operate, simplest } from "../operators.js";
import { fitsTogether } from "../systems.js";
import {
  flag,
  isDelay,
  isDelayed,
  isKind,
  isModelObject,
  sampleTimeOf,
  toCount,
  toEntry,
  toMatrix,
  toVector,
  UNSPECIFIED,
  type Value,
} from "../value.js";

const OPTIONS = "pairs ts dt variable inputdelay outputdelay iodelay iodelaymatrix td";

/** A function that makes a model, whose options then set its properties. */
function withOptions(make: (call: Call) => ModelObject): Run {
  return (call) =>
    [...call.options].reduce(
      (model, [key, value]) => (key === "e" ? model : withProperty(model, key, value, call.scope)),
      make(call),
    );
}

/** The sample time among the arguments. A model there would also hand on its delays. */
function timeAt(call: Call, place: number): number {
  const value = call.values[place];
  if (isDelayed(value)) throw unreadForm(call);
  return sampleTime(value, call.scope) || sampleTimeOf(textOf(call.options.get("variable")));
}

function transferFunction(call: Call): ModelObject {
  const { name, values, options, scope } = call;
  const variable = textOf(values[0]);
  if (variable !== undefined) return variableModel(variable, timeAt(call, 1));
  if (values.length === 1) return converted(call);
  if (name === "zpk") {
    if (values.length < 3) throw new McMillanError("syntax", "zpk takes zeros, poles and a gain");
    return fromFactors(values, timeAt(call, 3), scope);
  }
  if (values.length > 3) throw new McMillanError("syntax", `${name} takes 2 arguments and a sample time`);
  const delays = name === "filt" || isDelay(textOf(options.get("variable")) ?? "");
  return fromCoefficients(
    values[0],
    values[1],
    timeAt(call, 2) || (delays ? UNSPECIFIED : 0),
    scope,
    delays ? "delay" : "descending",
  );
}

function system(call: Call): ModelObject {
  const { name, values, options, scope } = call;
  if (values.length === 1 || (isModelObject(values[0]) && textOf(values[1]))) {
    if (options.has("e")) throw unreadForm(call);
    return converted(call);
  }
  const count = name === "dss" ? 5 : 4;
  if (values.length < 3 || values.length > count + 1)
    throw new McMillanError("syntax", `${name} takes the matrices A, B, C and D`);
  const [A, B, C, D, E = options.get("e")] = values.slice(0, count);
  const model = fromBlocks([A, B, C, D, E], timeAt(call, count), scope);
  if (model.A.rows === 0 || model.C.rows + model.C.columns > 0) return model;
  throw new McMillanError(
    "ambiguous",
    "an empty C is ambiguous, as Octave takes it for the identity and MATLAB for no outputs",
  );
}

/** MATLAB takes E last, and DescriptorSystems.jl second. In MATLAB itself, names decide only where its order cannot be meant. */
function descriptor(call: Call): ModelObject {
  const { values, written, scope } = call;
  const last = system(call);
  if (
    call.name !== "dss" ||
    values.length < 5 ||
    last.kind !== "system" ||
    (fitsTogether(last) && !call.machine.rules.strict)
  )
    return last;
  const second = fromBlocks(
    [0, 2, 3, 4, 1].map((k) => values[k]),
    last.dt,
    scope,
  );
  const isNamed = (k: number, name: string): boolean =>
    written[k]?.kind === "name" && written[k].name.toUpperCase() === name;
  return fitsTogether(second) && (isNamed(1, "E") || (!fitsTogether(last) && isNamed(2, "B"))) ? second : last;
}

/** The numerator, padded as MATLAB pads it, and the denominator. */
export function coefficientRows({ num, den }: entry.Ratio): Value[] {
  const length = Math.max(num.length, den.length);
  return [descending(num, length), descending(den, length)];
}

export const inCell = (value: Value): Value => ({ kind: "cells", rows: [[value]] });

/** `tfdata` and `zpkdata`, whose results are cells unless they are asked for as vectors. */
function data(parts: (ratio: entry.Ratio, call: Call) => Value[]): Run {
  return (call) => {
    const model = modelOf(call);
    const found = parts(writtenForm(model, call.budget), call);
    return results(
      [...found.map((part, k) => (call.values.length > 1 || k > 1 ? part : inCell(part))), model.dt],
      call,
    );
  };
}

/** A connection of two models, or in the old style of four lists of coefficients. */
function connection(connect: (a: Value, b: Value, sign: 1 | -1, call: Call) => ModelObject, signed: boolean): Run {
  return (call) => {
    const { name, values, scope, budget } = call;
    const count = call.outputs < 2 ? 1 : 2;
    const operands = name === "cloop" ? 1 : 2;
    if (values.length > count * operands + Number(signed) || call.outputs > 2 || (name === "cloop" && count === 1))
      throw unreadForm(call);
    const [a, b = 1] =
      count === 1
        ? values
        : matrix.upTo(operands).map((k) => fromCoefficients(values[2 * k], values[2 * k + 1] ?? 1, 0, scope));
    const model = connect(a, b, loopSign(call, values[count * operands]), call);
    return count === 1 ? model : results(coefficientRows(writtenForm(model, budget)), call);
  };
}

function sampled(call: Call): Value {
  const { values, outputs, scope, budget } = call;
  if (!isModelObject(values[0])) {
    // The old `[Ad, Bd] = c2d(A, B, T)`.
    if (values.length !== 3) throw unreadForm(call);
    const blind = matrix.filled(0, toMatrix(values[0], budget).rows, 0, budget);
    const { A, B } = ownBlocks(
      sample(fromBlocks([values[0], values[1], blind], 0, scope), toEntry(values[2], budget), "zoh", scope),
      budget,
    );
    return results([A, B], call);
  }
  const method = values[2] === undefined ? "zoh" : textOf(values[2])?.toLowerCase();
  if (method === undefined || outputs > 1 || (method === "prewarp") !== (values.length === 4)) throw unreadForm(call);
  return sample(
    values[0],
    toEntry(values[1], budget),
    method === "prewarp" ? "tustin" : method,
    scope,
    values[3] && toEntry(values[3], budget),
  );
}

function exists(call: Call): Value {
  const { machine, values } = call;
  const name = textOf(values[0]) ?? "";
  const binding = find(name, machine);
  if (machine.frame.opaque || (values.length > 1 && textOf(values[1]) !== "var") || (!binding && values.length === 1))
    throw unreadForm(call);
  if (isKind(binding?.value, "unknown") && !binding.missing) throw binding.value.error;
  return Number(binding !== undefined && !binding.missing);
}

/** `sparse(i, j, v, m, n)`, where repeated entries add up. */
function sparse(call: Call): Value {
  const { values, budget } = call;
  if (values.length === 1) return values[0];
  if (values.length === 2) return matrix.filled(toCount(values[0], budget), toCount(values[1], budget), 0, budget);
  const [down, across] = values
    .slice(0, 2)
    .map((value) => toVector(value, budget).map((index) => toCount(index, budget)));
  const given = toVector(values[2], budget);
  const [rows, columns] =
    values.length > 3 ? sizesOf(call, values.slice(3)) : [Math.max(0, ...down), Math.max(0, ...across)];
  const inside = (indices: number[], size: number): boolean =>
    indices.length === down.length && indices.every((k) => k >= 1 && k <= size);
  if (!inside(down, rows) || !inside(across, columns) || (given.length !== 1 && given.length !== down.length))
    throw unreadForm(call);
  const sums = new Map<number, entry.Entry>();
  for (const [k, i] of down.entries()) {
    const at = (i - 1) * columns + across[k] - 1;
    sums.set(at, entry.add(sums.get(at) ?? 0, given[k] ?? given[0], budget));
  }
  return matrix.tabulate(rows, columns ?? 0, (i, j) => sums.get(i * columns + j) ?? 0, budget);
}

export const MATLAB_LIBRARY = table(
  {
    [`tf zpk filt(num den? ...; ${OPTIONS})`]: withOptions(transferFunction),
    [`ss dss(A ...; e ${OPTIONS})`]: withOptions(descriptor),
    [`set(!sys; ${OPTIONS} a b c d)`]: withOptions((call) => {
      if (!isModelObject(call.values[0])) throw unreadForm(call);
      return call.values[0];
    }),
    "pid(Kp Ki? Kd? Tf?; pairs)": (call) =>
      isModelObject(call.values[0]) ? converted(call) : controller(call.values, call.scope),
    "pidstd(Kp Ti Td? N?; pairs)": ({ values: [kp, Ti, Td = 0, N], scope }) =>
      controller(
        [
          kp,
          operate("/", kp, Ti, scope),
          operate("*", kp, Td, scope),
          N === undefined ? 0 : operate("/", Td, N, scope),
        ],
        scope,
      ),
    "series(sys1 sys2 ...)": connection((a, b, _, { scope }) => operateOnModels("*", b, a, scope), false),
    "parallel(sys1 sys2 ...)": connection((a, b, _, { scope }) => operateOnModels("parallel", a, b, scope), false),
    "feedback cloop(sys1 ...)": connection((a, b, sign, { scope }) => feedback(a, b, sign, scope), true),
    "c2d(sys Ts method? w?)": sampled,
    "pade(T N?)": (call) => {
      const { budget } = call;
      const [T, order = 1] = call.values;
      return isModelObject(T)
        ? withoutDelay(call)
        : results(coefficientRows(pade(toEntry(T, budget), toCount(order, budget), budget)), call);
    },
    "tf2ss(num den)": (call) =>
      results(
        controllerBlocks(
          polynomialRows(call.values[0], call.budget),
          polynomialOf(call.values[1], call.budget),
          call.budget,
        ),
        call,
      ),
    "ss2tf(A B C D input?)": (call) =>
      results(inputFractions(call, toCount(call.values[4] ?? 1, call.budget) - 1), call),
    "zp2tf(z p k)": (call) => results(coefficientRows(expanded(call.values, call.budget)), call),
    "tf2zp(num den)": (call) =>
      results(
        factorsOf(
          { num: polynomialOf(call.values[0], call.budget), den: polynomialOf(call.values[1], call.budget) },
          call.budget,
        ),
        call,
      ),
    "ord2(wn zeta)": (call) => {
      const { scope, budget } = call;
      const [wn, zeta] = call.values;
      if (call.outputs !== 2) throw unreadForm(call);
      const den = [operate("*", wn, wn, scope), operate("*", operate("*", 2, zeta, scope), wn, scope), 1].map((x) =>
        toEntry(x, budget),
      );
      return results([1, matrix.fromEntries(1, 3, den.reverse())], call);
    },
    "tfdata(sys form?)": data(coefficientRows),
    "zpkdata(sys form?)": data((ratio, { budget }) => factorsOf(ratio, budget)),
    "ssdata dssdata(sys)": (call) => {
      const { A, B, C, D, E, dt } = ownBlocks(modelOf(call), call.budget);
      if (call.name === "ssdata" && E) throw unreadForm(call);
      return results(
        call.name === "ssdata" ? [A, B, C, D, dt] : [A, B, C, D, E ?? matrix.identity(A.rows, call.budget), dt],
        call,
      );
    },
    "sym(name assumption?)": (call) => {
      if (call.values.length > 1 && textOf(call.values[1]) === undefined) throw unreadForm(call);
      return symbolic(call);
    },
    "simplify expand collect vpa full double(x)": unchanged,
    "sparse(i j? v? m? n?)": sparse,
    "ss2ss(sys T)": (call) => {
      const { A, B, C, D, E, dt } = ownBlocks(modelOf(call), call.budget);
      if (E) throw unreadForm(call);
      const [T, { scope }] = [call.values[1], call];
      return fromBlocks(
        [operate("/", operate("*", T, A, scope), T, scope), operate("*", T, B, scope), operate("/", C, T, scope), D],
        dt,
        scope,
      );
    },
    "subs(x old point)": substituted,
    "sym2poly(p)": (call) => {
      const { num, den } = entry.asRatio(toEntry(call.values[0], call.budget));
      if (den.length > 1) throw unreadForm(call);
      return descending(num);
    },
    "poly2sym(p variable?)": (call) => {
      const { values, scope, budget } = call;
      const p = toMatrix(entry.fromPolynomial(polynomialOf(values[0], budget), budget), budget);
      const name = values.length === 1 ? "x" : textOf(values[1]);
      return simplest(toMatrix(valuesAt(p, name === undefined ? values[1] : scope.variable(name), scope), budget));
    },
    "struct(...)": structure,
    "cell(rows columns?)": (call) => {
      const [rows, columns = rows] = sizesOf(call, call.values);
      const empty = matrix.fromEntries(0, 0, []);
      call.budget.spend(rows * columns + rows);
      return { kind: "cells", rows: matrix.upTo(rows).map(() => new Array<Value>(columns).fill(empty)) };
    },
    "deal(x ...)": (call) =>
      call.outputs < 2
        ? call.values[0]
        : several(
            matrix.upTo(call.outputs).map((k) => call.values[k] ?? call.values[0]),
            call.scope,
          ),
    "exist(name kind?)": exists,
    "strcmp strcmpi(a b)": (call) => {
      const [a, b] = call.values.map((value) =>
        call.name === "strcmp" ? textOf(value) : textOf(value)?.toLowerCase(),
      );
      if (a === undefined || b === undefined) throw unreadForm(call);
      return flag(a === b);
    },
  },
  ELEMENTARY,
  ARRAYS,
  POLYNOMIALS,
  MODELS,
  PROBLEMS,
  chosen(PROBLEMS, "qz→eig eigs→eig"),
  chosen(MODELS, "tzero→zero"),
);

// The models of python-control and of scipy.signal.

import { McMillanError } from "../../../errors.js";
import type * as entry from "../../algebra/entry.js";
import type * as matrix from "../../algebra/matrix.js";
import {
  type Call,
  chosen,
  isNothing,
  type Run,
  several,
  table,
  textOf,
  unreadForm,
  wrapped,
} from "../library/builtin.js";
import {
  converted,
  fromBlocks,
  fromCoefficients,
  fromFactors,
  MODELS,
  modelOf,
  sampleTime,
  variableModel,
} from "../library/models.js";
import {
  controllerBlocks,
  descending,
  expanded,
  factorsOf,
  inputFractions,
  polynomialOf,
  polynomialRows,
} from "../library/polynomials.js";
import { PROBLEMS } from "../library/problems.js";
import { remembered } from "../models/cancellation.js";
import { operateOnModels } from "../models/connections.js";
import { pade } from "../models/delays.js";
import { blocksOf, type ModelObject, monic, ownBlocks } from "../models/objects.js";
import { writtenForm } from "../models/realization.js";
import { sample } from "../models/sampling.js";
import { negate } from "../operators.js";
import type { Scope } from "../scope.js";
import { partOfModel } from "../storage.js";
import {
  flag,
  isKind,
  isModelObject,
  list,
  type SampleTime,
  toCount,
  toEntry,
  toMatrix,
  type Value,
} from "../value.js";
import { asArray, blocks, holdsComplex, spelledMatrix } from "./numpy.js";
import { asNumbers, mayBeLogical, unreadLogic } from "./numpy-truth.js";

const arrays = (values: readonly Value[], scope: Scope): Value => several(values.map(asArray), scope);
const plain = (a: matrix.Matrix): Value => ({ ...a, flat: false });

function timeOf({ options, scope }: Call, given?: Value): SampleTime {
  return sampleTime(given ?? options.get("dt"), scope);
}

/** A copy of a model, which may be given a sample time. */
function copied(call: Call): ModelObject {
  const model = converted(call);
  return call.options.has("dt") ? { ...model, dt: timeOf(call) } : model;
}

function transferFunction(call: Call): ModelObject {
  const { scope } = call;
  const [num, den, dt] = call.values;
  const variable = textOf(num);
  if (variable !== undefined) return variableModel(variable, sampleTime(dt, scope));
  if (den === undefined) return dt === undefined ? converted(call) : { ...converted(call), dt: sampleTime(dt, scope) };
  return fromCoefficients(num, den, sampleTime(dt, scope), scope);
}

function stateSpace(call: Call): ModelObject {
  const { values, scope } = call;
  if (values.length === 1) return copied(call);
  if (values.length < 4) throw unreadForm(call);
  return fromBlocks(
    values.slice(0, 4).map((value) => spelledMatrix(value, scope)),
    timeOf(call, values[4]),
    scope,
  );
}

/** `series(a, b, c)` and `parallel(a, b, c)` */
const chain =
  (operator: string): Run =>
  ({ values, scope }) =>
    values.reduce((a, b) => operateOnModels(operator, b, a, scope));

function sampled(model: ModelObject, [T, method]: readonly Value[], call: Call): ModelObject {
  const { options, scope, budget } = call;
  const prewarp = options.get("prewarp_frequency");
  return sample(
    model,
    toEntry(T, budget),
    method === undefined ? "zoh" : (textOf(method) ?? ""),
    scope,
    prewarp === undefined || isNothing(prewarp) ? undefined : toEntry(prewarp, budget),
  );
}

/** `G.num` or `G.den`: one array for SciPy, and rows of arrays for python-control. */
export function coefficientsOf(model: ModelObject, side: "num" | "den", { budget }: Scope): Value {
  if (model.kind === "system") throw unreadForm({ name: side });
  const coefficients = asArray(descending(writtenForm(model, budget)[side]));
  return model.scipy ? coefficients : list([list([coefficients], true)], true);
}

const CONTROL_FUNCTIONS = table(
  {
    "tf TransferFunction(num den? dt?)": transferFunction,
    "ss StateSpace(A B? C? D? time?; dt)": stateSpace,
    "zpk(zeros poles gain dt?)": ({ values, scope }) => fromFactors(values, sampleTime(values[3], scope), scope),
    "tf2ss(sys den? dt?)": (call) => ({ ...transferFunction(call), factored: true }),
    "ss2tf(sys B? C? D? time?; dt)": (call) => converted({ ...call, values: [stateSpace(call)] }),
    "series(sys ...)": chain("*"),
    "parallel(sys ...)": chain("parallel"),
    "negate(sys)": ({ values, scope }) => negate(values[0], scope),
    "combine_tf(tf_array)": blocks,
    "c2d sample_system sample(sysc Ts method?; prewarp_frequency)": (call) =>
      sampled(modelOf(call), call.values.slice(1), call),
    "pade(T n?)": ({ values: [T, order = 1], scope, budget }) => {
      const { num, den } = pade(toEntry(T, budget), toCount(order, budget), budget);
      return several(
        [num, den].map((p) => list(p.toReversed(), false)),
        scope,
      );
    },
    "ssdata(sys)": (call) => {
      const [model, blocks] = [modelOf(call), ownBlocks(modelOf(call), call.budget)];
      const parts = (["A", "B", "C", "D"] as const).map((key) => partOfModel(asArray(plain(blocks[key])), model, key));
      return several(parts, call.scope);
    },
    "tfdata(sys)": (call) =>
      several(
        (["num", "den"] as const).map((side) =>
          partOfModel(coefficientsOf(modelOf(call), side, call.scope), modelOf(call), side),
        ),
        call.scope,
      ),
    "ctrb obsv(A B)": (call) => asArray(PROBLEMS.get(call.name)?.run(call) as Value),
  },
  chosen(MODELS, "feedback append minreal minimal_realization→minreal dcgain evalfr pole zero poles→pole zeros→zero"),
);

/** SciPy tells the form of a model by the number of its parts. The rows of a numerator are outputs. */
function lti(call: Call, parts: readonly Value[], dt: SampleTime): ModelObject {
  const { scope, budget } = call;
  if (parts.length === 1 && isModelObject(parts[0])) return converted({ ...call, values: parts });
  if (parts.length === 4) return fromBlocks(parts, dt, scope);
  if (parts.length === 3) return { ...fromFactors(parts, dt, scope), scipy: true };
  if (parts.length !== 2 || parts.some((part) => holdsComplex(part) || !toMatrix(part, budget).entries.length))
    throw unreadForm(call);
  const [num, den] = parts.map((part) => toMatrix(part, budget));
  if (num.columns === 1 && num.rows > 1) throw unreadForm(call);
  const model = fromCoefficients(num, den, dt, scope);
  return { ...model, written: model.written && monic(model.written, budget), scipy: true };
}

function cont2discrete(call: Call): Value {
  const { scope, budget } = call;
  const [system, ...rest] = call.values;
  if (!isKind(system, "list") || system.items.length === 3) throw unreadForm(call);
  const model = sampled(lti(call, system.items, 0), rest, call);
  if (model.kind === "system") {
    // SciPy's own formulas give these very states.
    const { A, B, C, D } = blocksOf(model, budget);
    return arrays([...[A, B, C, D].map(plain), rest[0]], scope);
  }
  const { num, den } = writtenForm(model, budget);
  return arrays([plain(descending(num, den.length)), descending(den), rest[0]], scope);
}

const SIGNAL_FUNCTIONS = table({
  "lti TransferFunction StateSpace ZerosPolesGain(system ...; dt)": (call) => lti(call, call.values, timeOf(call)),
  "dlti(system ...; dt)": (call) => lti(call, call.values, timeOf(call, call.options.get("dt") ?? flag(true))),
  "to_ss to_tf to_zpk(system)": converted,
  "to_discrete(system dt method?)": (call) => {
    const model = sampled(modelOf(call), call.values.slice(1), call);
    return model.kind === "transfer" ? { ...model, scipy: true } : model;
  },
  "cont2discrete(system dt method?)": cont2discrete,
  "tf2ss(num den)": ({ values, scope, budget }) =>
    arrays(
      controllerBlocks(polynomialRows(toMatrix(values[0], budget), budget), polynomialOf(values[1], budget), budget),
      scope,
    ),
  "ss2tf(A B C D input?)": (call) =>
    arrays(inputFractions(call, toCount(call.values[4] ?? 0, call.budget)), call.scope),
  "zpk2tf(z p k)": ({ values, scope, budget }) => {
    const { num, den }: entry.Ratio = expanded(values, budget);
    return arrays([descending(num), descending(den)], scope);
  },
  "tf2zpk(b a)": ({ values, scope, budget }) =>
    several(factorsOf({ num: polynomialOf(values[0], budget), den: polynomialOf(values[1], budget) }, budget), scope),
});

/** SciPy takes an array of truth values for several polynomials. */
export const SIGNAL = wrapped(SIGNAL_FUNCTIONS, (call, run) => {
  if (
    call.values.some(
      (value) =>
        (isKind(value, "list") || isKind(value, "matrix")) && mayBeLogical([asNumbers(value, call.scope)], call.scope),
    )
  )
    throw unreadLogic();
  return run(call);
});

/** A connection has the type of its left operand, so after a transfer function its states are not the system's. */
export function ledBy(left: Value | undefined, result: Value): Value {
  if (!isKind(left, "transfer") || !isKind(result, "system") || result.ownStates) return result;
  return remembered({ ...result, ownStates: true }, { operator: "", operands: [result] });
}

/** python-control keeps no denominator under a zero. */
export function zeroOverOne(value: Value): Value {
  const isZero = isKind(value, "transfer") && value.written?.num.length === 0 && value.written.den.length > 1;
  return isZero ? remembered({ ...value, written: { num: [], den: [1] } }, { operator: "", operands: [value] }) : value;
}

export const CONTROL = wrapped(CONTROL_FUNCTIONS, (call, run) => {
  const { name, values, options } = call;
  const makes = /^(?:tf|ss|zpk|TransferFunction|StateSpace|tf2ss|ss2tf)$/.test(name);
  const timed = options.has("dt") || values.length === (/^(?:ss|State)/.test(name) ? 5 : name === "zpk" ? 4 : 3);
  if (makes && !timed && call.scope.setsDefaults)
    throw new McMillanError("syntax", "the script sets default_dt, which is not followed; give each model its dt");
  // python-control drops the imaginary parts of matrices.
  if (/^(?:ss|StateSpace|ctrb|obsv)$/.test(name) && values.some(holdsComplex)) throw unreadForm(call);
  if (/^(?:parallel|series|feedback)$/.test(name))
    return zeroOverOne(ledBy(values.at(name === "series" ? -1 : 0), run(call)));
  return name === "dcgain" || name === "evalfr" ? asArray(run(call)) : zeroOverOne(run(call));
});

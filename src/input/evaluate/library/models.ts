// What the control toolboxes of all languages share: making models, connecting them, and taking them apart.

import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import { narrow } from "../../algebra/coefficient.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { printable } from "../../messages.js";
import type { Coefficient } from "../../problem.js";
import { SIGNALS } from "../../signals.js";
import { fresh, noteBlock } from "../models/cancellation.js";
import { feedback, operateOnModels, withDelays } from "../models/connections.js";
import { approximated, deferred, pade } from "../models/delays.js";
import { between, countsOf, signalsOfProperty, withNames } from "../models/names.js";
import { asModel, blocksOf, isSingle, type ModelObject, monic, ownBlocks, transfer } from "../models/objects.js";
import { minimalSystem, writtenForm } from "../models/realization.js";
import { simplest } from "../operators.js";
import { checkVariable, toReal } from "../scalars.js";
import type { Scope } from "../scope.js";
import {
  holdsVariable,
  type Powers,
  polynomials,
  quotients,
  stateSpace,
  variableInList,
  zeroPoleGain,
} from "../systems.js";
import {
  isDelayed,
  isKind,
  isModelObject,
  type SampleTime,
  type System,
  sampleTimeOf,
  statedTime,
  type Transfer,
  toCount,
  toEntry,
  toMatrix,
  UNSPECIFIED,
  type Value,
  wordsOf,
} from "../value.js";
import { blocksOnDiagonal } from "./arrays.js";
import { type Call, isNothing, LABEL, table, unreadForm } from "./builtin.js";
import { rootsOf, valuesAt } from "./polynomials.js";

type Entry = entry.Entry;

export function sampleTime(value: Value | undefined, { budget }: Pick<Scope, "budget">): SampleTime {
  if (value === undefined || isNothing(value)) return 0;
  if (isKind(value, "flag")) return value.value ? UNSPECIFIED : 0;
  if (isModelObject(value)) return value.dt;
  const a = toMatrix(value, budget);
  return a.entries.length === 0 ? UNSPECIFIED : statedTime(toReal(toEntry(a, budget), "a sample time"));
}

/** `tf("s")` */
export function variableModel(name: string, dt: SampleTime): Transfer {
  if (!/^[\p{L}_]\w*$/u.test(name))
    throw new McMillanError("syntax", "expected the name of one variable in quotes, as in tf('s')");
  return transfer(matrix.fromEntries(1, 1, [entry.VARIABLE]), dt || sampleTimeOf(name), entry.VARIABLE);
}

function fromRatio(ratio: entry.Ratio, dt: SampleTime, { budget }: Scope): Transfer {
  return transfer(toMatrix(entry.ratio(ratio.num, ratio.den, budget), budget), dt, ratio);
}

/** num ./ den from lists of coefficients, or from polynomials in the variable. */
export function fromCoefficients(
  num: Value,
  den: Value,
  dt: SampleTime,
  scope: Scope,
  powers: Powers = "descending",
): Transfer {
  const { budget } = scope;
  const [top, bottom] = [num, den].map((value) => {
    if (!holdsVariable(value, budget)) return polynomials(value, powers, budget);
    checkVariable(scope);
    const a = toMatrix(value, budget);
    if (a.flat && a.entries.length > 1) throw variableInList();
    return a;
  });
  const [x, y] = [top, bottom].map(({ entries }) => entry.asRatio(entries[0] ?? 0));
  const plain = top.entries.length === 1 && x.den.length === 1 && y.den.length === 1 && powers !== "delay";
  return transfer(noteBlock(quotients(top, bottom, budget)), dt, plain ? { num: x.num, den: y.num } : undefined);
}

export function fromFactors([zeros, poles, gain]: readonly Value[], dt: SampleTime, scope: Scope): Transfer {
  const R = zeroPoleGain(zeros, poles, gain, scope.budget);
  if (holdsVariable(gain, scope.budget)) checkVariable(scope);
  const written = R.entries.length === 1 && R.entries[0] !== 0 ? entry.asRatio(R.entries[0]) : undefined;
  return { ...transfer(noteBlock(R), dt, written), factored: true };
}

/** From A, B, C and perhaps D and E, where an identity of no size may stand for any of them. */
export function fromBlocks(parts: readonly (Value | undefined)[], dt: SampleTime, scope: Scope): System {
  const { budget } = scope;
  const sized = parts.map((part, k) => {
    if (!isKind(part, "identity")) return isNothing(part) ? undefined : part;
    const like = parts[k === 3 ? 2 : 0];
    const order = toMatrix(isKind(like, "identity") ? (parts[0] as Value) : (like as Value), budget).rows;
    return matrix.scale(matrix.identity(order, budget), part.factor, budget);
  });
  if (sized.slice(0, 3).includes(undefined))
    throw new McMillanError("syntax", "a system needs the matrices A, B and C");
  const system = stateSpace(sized, budget, scope.tally.variable);
  const { A, B, C, D } = system;
  // `ss([], [], [], D)` is a gain.
  if (A.rows > 0 || !D) return { ...system, dt };
  const [input, output] = [matrix.filled(0, D.columns, 0, budget), matrix.filled(D.rows, 0, 0, budget)];
  return B.entries.length + C.entries.length === 0 ? { ...system, B: input, C: output, dt } : { ...system, dt };
}

/** `tf(sys)`, `zpk(sys)` or `ss(sys)`. The form is left as it is, which changes no value and loses no digit. */
export function converted({ name, values: [value], scope, budget }: Call, dt: SampleTime = 0): ModelObject {
  const model = asModel(value, dt, scope);
  const form = /zpk|Gain/.test(name) ? "zpk" : /(?:^|2|_|^d)ss$|StateSpace/.test(name) ? "ss" : "tf";
  if (model.kind === "system") return { ...model, ownStates: model.ownStates || form !== "ss" };
  if (form === "tf") return { ...model, factored: false };
  return { ...model, factored: true, written: model.written && monic(model.written, budget) };
}

/** The side of a fraction that a property such as `Numerator` or `den` names. */
export function sideNamed(key: string): "num" | "den" | undefined {
  return /^num(?:erator)?$/i.test(key) ? "num" : /^den(?:ominator)?$/i.test(key) ? "den" : undefined;
}

const TIME_PROPERTY = /^(?:ts|dt|tsam)$/i;

/** A model after a property is set. */
export function withProperty(model: ModelObject, key: string, value: Value, scope: Scope): ModelObject {
  const { budget } = scope;
  const signals = signalsOfProperty(key);
  if (signals) return withNames(model, signals, value, scope.tally);
  if (LABEL.test(key) || /^variable$/i.test(key)) return model;
  if (TIME_PROPERTY.test(key)) return { ...model, dt: sampleTime(value, scope) };
  if (/delay|^td$/i.test(key)) return withDelays(model, key, toMatrix(value, budget), scope);
  const side = sideNamed(key);
  if (side && model.kind === "transfer" && !model.factored && !isDelayed(model) && model.dt === 0) {
    const { num: given } = entry.asRatio(toEntry(polynomials(value, "descending", budget), budget));
    return { ...model, ...fromRatio({ ...writtenForm(model, budget), [side]: given }, 0, scope) };
  }
  const part = "ABCDE".indexOf(key.toUpperCase());
  if (key.length !== 1 || part < 0)
    throw new McMillanError("syntax", `setting the property ${printable(key)} of a model is not read`);
  const { A, B, C, D, E } = ownBlocks(model, budget);
  return { ...model, ...fromBlocks([A, B, C, D, E ?? undefined].with(part, value as matrix.Matrix), model.dt, scope) };
}

/** `sys.A` or `sys.Ts` */
export function propertyOf(owner: Value, key: string, { budget }: Scope): Value {
  if (isModelObject(owner)) {
    if (TIME_PROPERTY.test(key) && owner.dt !== UNSPECIFIED) return owner.dt;
    const signals = signalsOfProperty(key);
    const names = signals && (owner[signals] ?? new Array<string>(countsOf(owner)[SIGNALS.indexOf(signals)]).fill(""));
    if (names && /name$/i.test(key)) return { kind: "cells", rows: names.map((name) => [wordsOf(name)]) };
    if (/^[a-d]$/i.test(key)) return { ...ownBlocks(owner, budget)[key.toUpperCase() as "A"], flat: false };
    if (/^(?:nx|nstates)$/.test(key)) return ownBlocks(owner, budget).A.rows;
  }
  throw new McMillanError("syntax", `the property ${printable(key)} is not read`);
}

export function modelOf({ values: [value], scope }: Call): ModelObject {
  return asModel(value, 0, scope);
}

export function loopSign(call: Call, value: Value = -1): 1 | -1 {
  const sign = toEntry(value, call.budget);
  if (sign !== 1 && sign !== -1) throw unreadForm(call);
  return sign;
}

/** What cancels exactly is removed. With a tolerance the script's tool may remove more. */
function minimal(call: Call): Value {
  const { values, scope, budget } = call;
  const tolerance = values[1];
  if (
    tolerance &&
    !isNothing(tolerance) &&
    !(toMatrix(tolerance, budget).entries.length === 0 || toReal(toEntry(tolerance, budget), "a tolerance") <= 1e-8)
  )
    throw new McMillanError("syntax", "minreal with a tolerance is not read, as it may cancel what is only close");
  const [model] = values;
  if (isKind(model, "transfer") && model.approximate)
    return deferred([model], scope, (parts) => minimal({ ...call, values: parts }) as ModelObject);
  // The results are new objects, which do not remember what connections have cancelled.
  if (isKind(model, "system")) {
    if (model.E || scope.tally.rounded) return { ...model, A: { ...model.A }, ownStates: true };
    return { ...between(minimalSystem(blocksOf(model, budget), budget), model, model), dt: model.dt };
  }
  const lowest = (x: Entry): Entry =>
    entry.isRatio(x) ? entry.lowestTerms(x, budget) : narrow(fresh(x) as Coefficient);
  if (!isKind(model, "transfer")) return simplest(matrix.map(toMatrix(model, budget), lowest, budget));
  const R = matrix.map(model.matrix, lowest, budget);
  const known = isSingle(model) && !scope.tally.rounded;
  return { ...model, matrix: R, written: known ? monic(entry.asRatio(R.entries[0]), budget) : undefined };
}

/** A model with its dead time replaced, or the approximation of a dead time alone. */
export function withoutDelay({ values: [value, order = 1], scope, budget }: Call): ModelObject {
  if (isModelObject(value)) return approximated(value, toCount(order, budget), budget);
  return fromRatio(pade(toEntry(value, budget), toCount(order, budget), budget), 0, scope);
}

/** kp + ki/s + kd·s/(Tf·s + 1) */
export function controller([kp, ki = 0, kd = 0, Tf = 0]: readonly Value[], scope: Scope): Transfer {
  const { budget } = scope;
  if ([kp, ki, kd, Tf].some((gain) => holdsVariable(gain, budget)))
    throw new McMillanError("model", "the gains of a controller must be numbers");
  const gains = [kp, ki, kd, Tf].map((gain) => toEntry(gain, budget));
  const integrator = entry.divide(1, entry.VARIABLE, budget);
  return transfer(noteBlock(toMatrix(pidOf(gains, integrator, integrator, budget), budget)), 0);
}

/** p + i·I + d/(f + D), where I and D are 1/s or what stands for it in discrete time. */
export function pidOf([p, i, d, f]: readonly Entry[], I: Entry, D: Entry, budget: Budget): Entry {
  const derivative = entry.divide(d, entry.add(f, D, budget), budget);
  return entry.add(entry.add(p, entry.multiply(i, I, budget), budget), derivative, budget);
}

function spectrum(side: "num" | "den"): (call: Call) => Value {
  return (call) => {
    const model = modelOf(call);
    if (!holdsVariable(call.values[0], call.budget)) throw unreadForm(call);
    return rootsOf(() => writtenForm(model, call.budget)[side], call.budget);
  };
}

export const MODELS = table({
  "series(sys1 sys2)": ({ values: [a, b], scope }) => operateOnModels("*", b, a, scope),
  "parallel(sys1 sys2)": ({ values: [a, b], scope }) => operateOnModels("parallel", a, b, scope),
  "feedback(sys1 sys2? sign?)": (call) =>
    feedback(call.values[0], call.values[1] ?? 1, loopSign(call, call.values[2]), call.scope),
  "append(sys ...)": ({ values, scope }) => blocksOnDiagonal(values, scope),
  "minreal(sys tol?)": minimal,
  "dcgain(sys)": (call) => valuesAt(toMatrix(modelOf(call), call.budget), Number(modelOf(call).dt !== 0), call.scope),
  "evalfr(sys x)": ({ values, scope, budget }) => valuesAt(toMatrix(values[0], budget), values[1], scope),
  "pole(sys)": spectrum("den"),
  "zero(sys)": spectrum("num"),
});

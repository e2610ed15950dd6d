// The model objects of MATLAB's Control System Toolbox and of Octave's control package.
//
//   MATLAB today         ss { Data_: { a, b, c, d, e, Ts, Delay: { Input, Output, IO, Internal } } }
//   MATLAB, about 2008   ss { lti: { Data: the same } }
//   MATLAB before that   ss { a: {matrix}, b, c, d, e, lti: { Ts, InputDelay, OutputDelay, ioDelay } }
//   Octave               ss { a, b, c, d, e, lti: { tsam } }
//
// A tf has num and den in their place, a zpk z, p and k, and a PID controller its gains.

import { McMillanError } from "../../errors.js";
import { fromEntries, type Matrix } from "../algebra/matrix.js";
import { countsOf } from "../evaluate/models/names.js";
import type { ModelObject } from "../evaluate/models/objects.js";
import type { Scope } from "../evaluate/scope.js";
import { polynomials, quotients, stateSpace, zeroPoleGain } from "../evaluate/systems.js";
import { deadTime, isDelay, type SampleTime, statedTime, toEntry, type Value } from "../evaluate/value.js";
import { printable } from "../messages.js";
import { fitting, type GivenNames, signalsUnder } from "../signals.js";
import { type Gains, parallelPid, standardPid } from "./pid.js";
import { countOf, EMPTY, type Saved, type SavedFields, type SavedRecords } from "./saved.js";
import { numericValue, savedNames, settingOf } from "./values.js";

/** Classes that are models too, but whose layout is not read. */
const OTHER_MODELS =
  /^(?:id(?:ss|tf|poly|proc|grey|frd)|[ug]?frd|gen(?:ss|frd)|uss|sparss|mechss|dss|lti|pid(?:std)?2)$/;

/** Octave's sample time for a static gain. */
const STATIC_GAIN = -2;

/** The fields of one model, whichever of its layers holds them. */
class Model {
  constructor(
    private readonly className: string,
    private readonly layers: readonly SavedFields[],
    readonly scope: Scope,
  ) {}

  find(...names: string[]): Saved | undefined {
    return this.layers.flatMap((layer) => names.flatMap((name) => layer.get(name) ?? []))[0];
  }

  field(name: string): Saved {
    const saved = this.find(name);
    if (saved) return saved;
    throw unreadObject(this.className, `has no field ${name} where it is expected`);
  }

  text(...names: string[]): string {
    const saved = this.find(...names);
    return saved?.kind === "text" ? saved.text() : "";
  }

  sampleTime(): SampleTime {
    const saved = this.find("Ts", "tsam");
    const [time = 0] = saved ? settingOf(saved, this.scope) : [];
    return time === STATIC_GAIN ? 0 : statedTime(time);
  }

  names(): GivenNames {
    const fields = this.layers
      .flatMap((layer) => [...layer])
      .map(([key, saved]) => [signalsUnder(key), saved] as const);
    const lists = fields.flatMap(([key, saved]) => (key ? [[key, savedNames(saved)] as const] : []));
    return Object.fromEntries(lists.filter(([, names]) => names?.length !== 0));
  }

  /** The name of a dead time that the model has. */
  delay(): string | undefined {
    const lasts = (saved?: Saved): boolean => settingOf(saved ?? EMPTY, this.scope).some((time) => time !== 0);
    const delays = soleRecord(this.find("Delay"));
    // Even at zero, internal delays give B, C and D channels that are no inputs or outputs.
    if (settingOf(delays?.get("Internal") ?? EMPTY, this.scope).length > 0) return "InternalDelay";
    const current = ["Input", "Output", "IO"].find((name) => lasts(delays?.get(name)));
    if (current) return `${current}Delay`;
    const earlier = ["InputDelay", "OutputDelay", "ioDelay", "ioDelayMatrix"].find((name) => lasts(this.find(name)));
    return earlier ?? (lasts(soleRecord(this.find("lti"))?.get("Td")) ? "Td" : undefined);
  }
}

function soleRecord(saved: Saved | undefined): SavedFields | undefined {
  return saved?.kind === "records" && countOf(saved.sizes) === 1 ? saved.items()[0] : undefined;
}

function unreadObject(className: string, cause: string): McMillanError {
  const dense = /^(?:sparss|mechss)$/.test(className) ? "full(sys)" : "sys";
  const advice = /^(?:tf|zpk|pid.*|id(?:tf|poly|proc))$/.test(className)
    ? "[num, den] = tfdata(sys); save('model.mat', 'num', 'den', '-v7')"
    : `[A, B, C, D, E] = dssdata(${dense}); save('model.mat', 'A', 'B', 'C', 'D', 'E', '-v7')`;
  return new McMillanError("file", `a stored ${printable(className)} object ${cause}; save its matrices: ${advice}`);
}

function readSystem(model: Model): ModelObject {
  const matrix = (saved: Saved): Value => {
    if (saved.kind !== "cells") return numericValue(saved);
    if (countOf(saved.sizes) > 1) throw unreadObject("ss", "that is an array of models in the old layout is not read");
    return numericValue(saved.items()[0] ?? EMPTY);
  };
  const parts = [...[..."abcd"].map((name) => model.field(name)), model.find("e") ?? EMPTY];
  return { ...stateSpace(parts.map(matrix), model.scope.budget), dt: model.sampleTime() };
}

function transfer(matrix: Matrix, model: Model): ModelObject {
  return { kind: "transfer", matrix, dt: model.sampleTime() };
}

/** Octave wraps each polynomial in an object. */
function unwrapped(saved: Saved): Saved {
  if (saved.kind !== "cells") return saved;
  return { ...saved, items: () => saved.items().map((item) => soleRecord(item)?.get("poly") ?? item) };
}

function readTransfer(model: Model): ModelObject {
  const { budget } = model.scope;
  const powers = isDelay(model.text("Variable_", "Variable")) ? "delay" : "descending";
  const [num, den] = ["num", "den"].map((name) =>
    polynomials(numericValue(unwrapped(model.field(name))), powers, budget),
  );
  return transfer(quotients(num, den, budget), model);
}

function readFactors(model: Model): ModelObject {
  const [zeros, poles, gain] = [..."zpk"].map((name) => numericValue(model.field(name)));
  return transfer(zeroPoleGain(zeros, poles, gain, model.scope.budget), model);
}

function readController(model: Model, form: typeof parallelPid): ModelObject {
  const { budget } = model.scope;
  const gains: Gains = {
    number: (name) => toEntry(numericValue(model.field(name)), budget),
    isInfinite: (name) => {
      const saved = model.field(name);
      return saved.kind === "numbers" && saved.endsInInfinity?.() === true;
    },
    formula: (name) => model.text(name),
    sampled: model.sampleTime() !== 0,
  };
  return transfer(fromEntries(1, 1, [form(gains, budget)]), model);
}

const READERS = new Map<string, (model: Model) => ModelObject>([
  ["ss", readSystem],
  ["tf", readTransfer],
  ["zpk", readFactors],
  ["pid", (model) => readController(model, parallelPid)],
  ["pidstd", (model) => readController(model, standardPid)],
]);

export function isReadableModel(saved: Saved): boolean {
  return saved.kind === "records" && READERS.has(saved.className ?? "");
}

/** Why a model of another class cannot be read; undefined for any other value. */
export function otherModel(saved: Saved): McMillanError | undefined {
  const className = saved.kind === "records" ? (saved.className ?? "") : "";
  if (!OTHER_MODELS.test(className)) return undefined;
  if (!className.endsWith("frd")) return unreadObject(className, "cannot be read");
  return new McMillanError(
    "not-rational",
    `a stored ${className} object is a frequency response; fit a rational model to it`,
  );
}

/** A loader for each model in an object, which holds several if it is an array such as `sys(:, :, k)`. */
export function storedModels({ className = "", items }: SavedRecords, scope: Scope): (() => Value)[] {
  const [object, ...more] = items();
  const read = READERS.get(className);
  if (!read || !object || more.length > 0) throw unreadObject(className, "of this size cannot be read");
  const base: SavedFields = soleRecord(object.get("lti")) ?? new Map();
  const data = object.get("Data_") ?? base.get("Data");
  return (data?.kind === "records" ? data.items() : [object]).map((own) => () => {
    const model = new Model(className, [own, object, base], scope);
    const delay = model.delay();
    if (delay === undefined) {
      const value = read(model);
      return { ...value, ...fitting(model.names(), countsOf(value), (note) => scope.tally.note(note)) };
    }
    const { code, reason } = deadTime();
    throw new McMillanError(code, `its ${delay} is set, and ${reason}`);
  });
}

// Transfer functions and state-space models as values.
import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import * as polynomial from "../../algebra/polynomial.js";
import { sizeOf } from "../../messages.js";
import { checkVariable } from "../scalars.js";
import type { Scope } from "../scope.js";
import { fitsTogether } from "../systems.js";
import {
  isModelObject,
  type SampleTime,
  type System,
  sampleTimeOf,
  type Transfer,
  toMatrix,
  UNSPECIFIED,
  type Value,
} from "../value.js";

type Matrix = matrix.Matrix;
export type ModelObject = System | Transfer;

export function transfer(a: Matrix, dt: SampleTime, written?: entry.Ratio): Transfer {
  return { kind: "transfer", matrix: matrix.fromEntries(a.rows, a.columns, a.entries), dt, written };
}

export function sizeOfModel(model: ModelObject): { rows: number; columns: number } {
  return model.kind === "transfer" ? model.matrix : { rows: model.C.rows, columns: model.B.columns };
}

export function isSingle(model: ModelObject): boolean {
  const { rows, columns } = sizeOfModel(model);
  return rows === 1 && columns === 1;
}

/** A gain, or an expression in the variable, as a model beside one with this sample time. */
export function asModel(value: Value, dt: SampleTime, scope: Scope): ModelObject {
  if (isModelObject(value)) return value;
  const a = toMatrix(value, scope.budget);
  if (matrix.isConstant(a)) return transfer(a, dt, a.entries.length === 1 ? entry.asRatio(a.entries[0]) : undefined);
  checkVariable(scope);
  return transfer(a, dt || sampleTimeOf(scope.tally.variable));
}

/** The sample time of a connection. A gain goes with any. */
export function commonTime(models: readonly ModelObject[]): SampleTime {
  const dynamic = models.filter((model) =>
    model.kind === "system" ? model.A.rows > 0 : !matrix.isConstant(model.matrix),
  );
  const times = new Set((dynamic.length > 0 ? dynamic : models).map(({ dt }) => dt));
  if (dynamic.length === 0 && times.size > 1) times.delete(0);
  if (times.size > 1 && !times.has(0)) times.delete(UNSPECIFIED);
  if (times.size > 1) throw new McMillanError("model", "models with different sample times cannot be connected");
  return [...times][0] ?? 0;
}

/** Operands as models, and their sample time. */
export function asModels(values: readonly Value[], scope: Scope): { models: ModelObject[]; dt: SampleTime } {
  const given = commonTime(values.filter(isModelObject));
  const models = values.map((value) => asModel(value, given, scope));
  return { models, dt: commonTime(models) };
}

/** A system with its D written out. */
export interface Blocks extends System {
  readonly D: Matrix;
}

export function blocksOf(system: System, budget: Budget): Blocks {
  const { A, B, C, D } = system;
  if (!fitsTogether(system))
    throw new McMillanError(
      "shape",
      `the sizes of A, B, C and D do not match: A is ${sizeOf(A)}, B ${sizeOf(B)} and C ${sizeOf(C)}`,
    );
  return { ...system, D: D ?? matrix.filled(C.rows, B.columns, 0, budget) };
}

/** A, B, C and D, if they are those that the script's tool holds. */
export function ownBlocks(model: ModelObject, budget: Budget): Blocks {
  if (model.kind === "system" && !model.ownStates) return blocksOf(model, budget);
  throw new McMillanError("syntax", "the states that the script's own tool would choose here are not known");
}

export function monic({ num, den }: entry.Ratio, budget: Budget): entry.Ratio {
  const lead = den[den.length - 1];
  return { num: polynomial.over(num, lead, budget), den: polynomial.over(den, lead, budget) };
}

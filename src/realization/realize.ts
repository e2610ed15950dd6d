// The two realizations of a rational matrix, both assembled from its decomposition.
import { clone, columnsOf, identity, negated, place, placeIdentity, product, rowsOf } from "../field/blocks.js";
import type { Context } from "../field/decisions.js";
import type { Block, Field } from "../field/field.js";
import { polesOf, type Regular } from "../pencil/kronecker.js";
import {
  compound,
  generalPencil,
  leadingMatrix,
  orderOf,
  type Pencil,
  standardPencil,
  systemBlocks,
} from "../pencil/pencil.js";
import { decomposeEntries } from "./from-entries.js";
import { decomposePencilInPlace, decomposeSystemInPlace } from "./from-system.js";
import { leastOrderPart, withPlainStates } from "./least-order.js";
import { balancedMinimalInPlace } from "./minimal.js";
import type { Decomposition, FieldModel } from "./model.js";

/** So few inputs more than there are rows are not worth removing. */
const SPARE_INPUTS = 16;

export type RealizationKind = "descriptor" | "least" | "pencil";

/** The polynomial part as a system pencil M − μN of its own, whose first `order` rows and columns are states. */
interface PolynomialPart {
  readonly M: Block;
  readonly N: Block;
  readonly order: number;
}

export interface Realization {
  readonly kind: RealizationKind;
  readonly decomposition: Decomposition;
  readonly polynomial: PolynomialPart;
  /** The number of finite poles. */
  readonly finite: number;
  /** For each part, a pencil whose eigenvalues are its poles. */
  readonly poles: readonly Regular[];
  readonly order: number;
}

/** Σₖ μᵏ·Pₖ (k ≥ 1) = C·(μN − I)⁻¹·B. One more state for each input delays the chain by a step. */
function descriptorPart<T>(context: Context<T>, { chain, constant }: Decomposition): PolynomialPart {
  const { field } = context;
  const [k, { rows: p, columns: m }] = [orderOf(chain), constant];
  if (k === 0) return { M: constant, N: field.zeros(0, 0), order: 0 };
  const delayed = field.zeros(k + m + p, k + 2 * m);
  place(field, rowsOf(chain.M, 0, k), delayed, 0, 0);
  placeIdentity(field, m, delayed, k, k + m);
  place(field, negated(field, systemBlocks(chain).C), delayed, k + m, 0);
  const { A, B, C } = systemBlocks(
    balancedMinimalInPlace(context, standardPencil(field, delayed, k + m, chain.noiseScale)),
  );
  return { M: compound(field, identity(field, A.rows), B, C, constant), N: A, order: A.rows };
}

/** Σₖ μᵏ·Pₖ (k ≥ 1) = (−μG)·(μN − I)⁻¹·(−μF) − μH, where H = −P₁ and (N, F, −G) is minimal for P₂, P₃, … */
function pencilPart<T>(context: Context<T>, { chain, constant }: Decomposition): PolynomialPart {
  const { field } = context;
  if (orderOf(chain) === 0) return { M: constant, N: field.zeros(0, 0), order: 0 };
  const given = systemBlocks(chain);
  const shifted = compound(field, given.A, product(field, given.A, given.B), negated(field, given.C), null);
  const { A, B, C } = systemBlocks(
    balancedMinimalInPlace(context, standardPencil(field, shifted, given.A.rows, chain.noiseScale)),
  );
  const order = A.rows;
  const M = field.zeros(order + constant.rows, order + constant.columns);
  placeIdentity(field, order, M, 0, 0);
  place(field, constant, M, order, order);
  return { M, N: compound(field, A, B, C, product(field, given.C, given.B, -1)), order };
}

function decomposeInPlace<T>(context: Context<T>, model: FieldModel<T>): Decomposition {
  if (model.kind === "entries") return decomposeEntries(context, model);
  return model.kind === "system"
    ? decomposeSystemInPlace(context, model)
    : decomposePencilInPlace(context, model.pencil);
}

/**
 * "descriptor": irreducible, with R = C·(λE − A)⁻¹·B + D and D the constant term of R's polynomial part.
 * "least": the same with any D, and so without non-dynamic modes.
 * "pencil": strongly minimal, with R = (C − λG)·(λE − A)⁻¹·(B − λF) + D − λH (Dopico, Quintana and Van Dooren).
 */
export function realizeInPlace<T>(context: Context<T>, model: FieldModel<T>, kind: RealizationKind): Realization {
  const found = decomposeInPlace(context, model);
  const parts = kind === "least" ? found.parts.map((part) => withPlainStates(context.field, part)) : found.parts;
  const decomposition = { ...found, parts };
  const polynomial = { descriptor: descriptorPart, least: leastOrderPart, pencil: pencilPart }[kind](
    context,
    decomposition,
  );
  const finite = decomposition.parts.reduce((sum, part) => sum + orderOf(part.system), 0);
  return {
    kind,
    decomposition,
    polynomial,
    finite,
    poles: decomposition.parts.map(({ system }) =>
      polesOf(context.field, system, decomposition.scaling?.frequency ?? 0),
    ),
    order: finite + polynomial.order,
  };
}

/** Pencils in λ whose eigenvalues are the finite modes that cancelled. */
export function droppedModes({ decomposition: { dropped, scaling } }: Realization): Regular[] {
  return dropped.map((regular) => ({ ...regular, frequency: scaling?.frequency ?? 0 }));
}

/** A fresh [A − λE, B − λF; C − λG, D − λH], with the states of the finite poles first. */
export function systemPencil<T>(field: Field<T>, { decomposition, polynomial, finite, order }: Realization): Pencil {
  const { parts, noiseScale } = decomposition;
  const M = field.zeros(finite + polynomial.M.rows, finite + polynomial.M.columns);
  place(field, polynomial.M, M, finite, finite);
  const standard = parts.every((part) => part.system.E.rows === 0);
  const written = standard ? 0 : finite;
  const E = field.zeros(written + polynomial.N.rows, written + polynomial.N.columns);
  place(field, polynomial.N, E, written, written);
  let first = 0;
  for (const { system, inputs, outputs } of parts) {
    const { A, B, C } = systemBlocks(system);
    place(field, A, M, first, first);
    for (let j = 0; j < inputs.length; j++) place(field, columnsOf(B, j, j + 1), M, first, order + inputs[j]);
    for (let i = 0; i < outputs.length; i++) place(field, rowsOf(C, i, i + 1), M, order + outputs[i], first);
    if (!standard) place(field, leadingMatrix(field, system), E, first, first);
    first += A.rows;
  }
  return {
    M,
    identity: finite - written,
    E,
    invertible: written,
    frequency: decomposition.scaling?.frequency ?? 0,
    noiseScale,
  };
}

/** Few rows leave most of many inputs independent of λ, after a change of basis. This leaves those out. */
function narrowed<T>(field: Field<T>, N: Block, order: number): Block {
  if (N.columns - order <= 2 * N.rows + SPARE_INPUTS) return N;
  const result = clone(field, N);
  const inputs = columnsOf(result, order).transpose();
  field.triangularize(inputs).apply(inputs);
  return columnsOf(result, 0, order + N.rows);
}

/**
 * The pole pencil without the block of the finite poles, which stands apart: A − λE for a descriptor
 * realization, and [A − λE, −λF, 0; −λG, −λH, I; 0, I, 0] for a pencil realization. Each input or output
 * that λ does not enter is a divisor of size 1, and may be left out.
 */
export function infinitePolePencil<T>(field: Field<T>, { kind, polynomial, decomposition }: Realization): Pencil {
  const { order } = polynomial;
  const N =
    kind === "pencil"
      ? narrowed(field, narrowed(field, polynomial.N, order).transpose(), order).transpose()
      : polynomial.N;
  const [p, m] = [N.rows - order, N.columns - order];
  const border = kind === "pencil" ? p + m : 0;
  const M = field.zeros(order + border, order + border);
  placeIdentity(field, order, M, 0, 0);
  if (kind === "pencil") {
    placeIdentity(field, p, M, order, order + m);
    placeIdentity(field, m, M, order + p, order);
  }
  return generalPencil(M, clone(field, N), decomposition.chain.noiseScale);
}

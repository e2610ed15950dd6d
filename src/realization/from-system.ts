import { clone, columnsOf, factorInvertible, identity, negated, product, rowsOf } from "../field/blocks.js";
import { type Context, during } from "../field/decisions.js";
import type { Block, Field, Scaling } from "../field/field.js";
import { deflateInPlace } from "../pencil/deflation.js";
import type { Regular } from "../pencil/kronecker.js";
import { compressLeadingInPlace } from "../pencil/leading.js";
import {
  balanceInPlace,
  compound,
  generalPencil,
  orderOf,
  type Pencil,
  standardPencil,
  systemBlocks,
} from "../pencil/pencil.js";
import { Staircase } from "../pencil/staircase.js";
import { minimalSystem } from "./minimal.js";
import { type Decomposition, type PencilModel, SingularSystem } from "./model.js";

interface Split {
  readonly proper: Pencil;
  readonly chain: Pencil;
}

function emptyChain<T>(field: Field<T>, outputs: number, inputs: number): Pencil {
  return standardPencil(field, field.zeros(outputs, inputs), 0);
}

/** Undoes the scaling of λ that dividing by E brought, since all pieces of R must share one variable. */
function atFrequencyInPlace<T>(field: Field<T>, system: Pencil, frequency: number): Pencil {
  field.scale(rowsOf(system.M, 0, orderOf(system)), system.frequency - frequency);
  return { ...system, frequency: 0 };
}

/**
 * Separates the infinite eigenvalues of A − λE from the finite ones, and then decouples them:
 *
 *   [ I  Y ] [ I − λN  P − λS ] [ I  X ]   [ I − λN    0    ]
 *   [ 0  I ] [   0     J − λI ] [ 0  I ] = [   0     J − λI ]
 *
 * N is strictly upper triangular, so X and Y come row by row from the bottom. Adds the constant term to D.
 */
function splitInPlace<T>(context: Context<T>, system: Pencil, D: Block): Split {
  const { field } = context;
  const { rows: p, columns: m } = D;
  const n = system.M.rows - p;
  const staircase = new Staircase(context, system, { rows: p, columns: m });
  staircase.climb();
  if (staircase.indices.length > 0) throw new SingularSystem(staircase.norm > 0);
  deflateInPlace(field, staircase, false);
  const k = n - staircase.states;
  const [M, E] = [rowsOf(staircase.M, p), columnsOf(rowsOf(staircase.N as Block, p), 0, n)];
  const [top, topE] = [columnsOf(rowsOf(M, 0, k), k), rowsOf(E, 0, k)];
  const nilpotent = factorInvertible(field, M.block(0, k, 0, k));
  nilpotent.solve(top);
  nilpotent.solve(topE);
  const finiteE = E.block(k, n, k, n);
  const bottom = clone(field, columnsOf(rowsOf(M, k), k));
  const finite = k < n ? factorInvertible(field, finiteE) : null;
  finite?.solve(bottom);
  // `top` turns from [P B₁] into [−X, B₁ + Y·B₂], and the S in `topE` into −Y.
  const [N, S] = [columnsOf(topE, 0, k), columnsOf(topE, k)];
  const [minusX, B] = [columnsOf(top, 0, n - k), columnsOf(top, n - k)];
  for (let i = k - 1; i >= 0; i--) {
    field.addProduct(rowsOf(S, i, i + 1), N.block(i, i + 1, i + 1, k), rowsOf(minusX, i + 1), -1);
    field.addProduct(rowsOf(top, i, i + 1), rowsOf(S, i, i + 1), bottom, -1);
  }
  const [chainC, finiteC] = [staircase.M.block(0, p, 0, k), staircase.M.block(0, p, k, n)];
  field.addProduct(finiteC, chainC, minusX, -1);
  field.addProduct(D, chainC, B, -1);
  const noiseScale = Math.max(system.noiseScale, field.norm(top), field.norm(N));
  const withOutputs = (states: Block): Block =>
    compound(field, columnsOf(states, 0, n - k), columnsOf(states, n - k), finiteC, null);
  return {
    proper:
      finite && field.tolerates(finite.growth, n - k)
        ? standardPencil(field, withOutputs(bottom), n - k, Math.max(noiseScale, field.norm(bottom)))
        : generalPencil(withOutputs(M.block(k, n, k, n + m)), finiteE, noiseScale),
    chain: standardPencil(field, compound(field, N, product(field, N, B, -1), chainC, null), k, noiseScale),
  };
}

function outerScaling(scaling: Scaling | null, n: number): Scaling | null {
  return scaling && { rows: scaling.rows.slice(n), columns: scaling.columns.slice(n), frequency: scaling.frequency };
}

/** These rows and columns of A, and all from `end` on. */
function selected<T>(field: Field<T>, a: Block, indices: readonly number[], end: number): Block {
  const withRows = (from: Block): Block => {
    const to = field.zeros(indices.length + from.rows - end, from.columns);
    for (const [k, i] of indices.entries()) field.copy(rowsOf(from, i, i + 1), rowsOf(to, k, k + 1));
    field.copy(rowsOf(from, end), rowsOf(to, indices.length));
    return to;
  };
  return withRows(withRows(a.transpose()).transpose());
}

/** The system without the states that its pattern hides. It has the same transfer function. */
export function connectedPart<T>(field: Field<T>, { pencil, connected }: PencilModel): Pencil {
  const [states, n] = [connected?.(), orderOf(pencil)];
  if (!states) return pencil;
  const M = selected(field, pencil.M, states, n);
  return pencil.E.rows > 0
    ? generalPencil(M, selected(field, pencil.E, states, n))
    : standardPencil(field, M, states.length);
}

export function decomposeSystemInPlace<T>(given: Context<T>, model: PencilModel): Decomposition {
  const context = during(given, "realization");
  const { field } = context;
  const original = connectedPart(field, model);
  const n = orderOf(original);
  const { pencil, scaling } = balanceInPlace(context, original);
  const size = field.norm(pencil.M);
  const constant = clone(field, systemBlocks(pencil).D);
  field.clear(systemBlocks(pencil).D);
  const compressed = atFrequencyInPlace(field, compressLeadingInPlace(context, pencil, true), pencil.frequency);
  const { proper, chain } =
    orderOf(compressed) === n
      ? { proper: compressed, chain: emptyChain(field, constant.rows, constant.columns) }
      : splitInPlace(context, { ...compressed, noiseScale: size }, constant);
  const dropped: Regular[] = [];
  const system = minimalSystem(context, proper, dropped);
  const all = (length: number): number[] => Array.from({ length }, (_, k) => k);
  return {
    parts: orderOf(system) > 0 ? [{ system, inputs: all(constant.columns), outputs: all(constant.rows) }] : [],
    dropped,
    constant,
    chain,
    scaling: outerScaling(scaling, n),
    noiseScale: Math.max(size, system.noiseScale),
    dynamicStates: orderOf(compressed) + orderOf(model.pencil) - n,
  };
}

/** R = M − λN is all polynomial part. */
export function decomposePencilInPlace<T>(context: Context<T>, original: Pencil): Decomposition {
  const { field } = context;
  const { pencil, scaling } = balanceInPlace(context, original);
  const m = pencil.M.columns;
  const chain = compound(field, field.zeros(m, m), identity(field, m), negated(field, pencil.E), null);
  return {
    parts: [],
    dropped: [],
    constant: pencil.M,
    chain: standardPencil(field, chain, m),
    scaling,
    noiseScale: 0,
    dynamicStates: 0,
  };
}

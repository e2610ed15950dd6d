// How strongly the inputs of a window reach each of its modes.
//
// The modes that they cannot reach are the eigenvalues that no feedback moves, so they are looked for in
// A + B·F + L·C with pseudo-random F and L: the projection of Hochstenbach, Mehl and Plestenjak (SIAM J. Matrix
// Anal. Appl. 40, 2019). The feedback parts a hidden mode from a visible copy of it, and it keeps (A + B·F − z)⁻¹·B
// near 1, so that a mode's coupling to B is about the least change in the data that hides it.
import type { Complex } from "../../../float/complex.js";
import { DISTURBANCE, withNoise } from "../../../float/disturb.js";
import type { Progress } from "../../../float/eigenvalues.js";
import { uniformSequence } from "../../../float/inverse.js";
import { Modes, toLastRows } from "../../../float/modes.js";
import { norm as normOf, subtractInPlace } from "../../../float/scale.js";
import { clone as cloneDense, copy, type Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { both, type Shadowed } from "../../field/adapters/shadowed.js";
import { clone, columnsOf, fromEntries } from "../../field/blocks.js";
import type { HiddenModes, Window } from "../../field/deflator.js";
import type { Block } from "../../field/field.js";
import type { FloatSource } from "../load/float-sources.js";
import { nearest } from "../spectrum/discs.js";
import { CERTAIN } from "./verdicts.js";

export interface Coupling {
  /** The eigenvalue. Feedback has moved it unless the mode is hidden. */
  readonly value: Complex;
  readonly size: number;
  /** Its relative change when the data moves by a few rounding errors. */
  readonly drift: number;
  /** Where the mode stands in the Schur forms of the main run and of the one that gave the drift. */
  readonly position: number;
  readonly partner: number;
}

/** Takes the modes, the strongest first, and returns those to split off. */
type Choice = (modes: readonly Coupling[]) => readonly Coupling[];

function strongestFirst({ couplings }: Modes): number[] {
  return couplings.map((_, k) => k).sort((a, b) => couplings[b] - couplings[a]);
}

/** For each of some values in turn, the nearest of the others that is still free. */
function partners(values: readonly Complex[], others: readonly Complex[]): number[] {
  const free = others.map((z, position) => ({ ...z, position }));
  return values.map((z) => free.splice(nearest(z, free), 1)[0].position);
}

/** Puts bases of the chosen modes' left subspace into the first columns of `bases`, and returns how many they are. */
function findBases(
  closed: Shadowed,
  window: Window,
  norm: number,
  choose: Choice,
  bases: Shadowed,
  progress: Progress,
): number {
  const [E, B] = [window.E as Shadowed | null, window.B as Shadowed];
  const modesOf = (side: "main" | "shadow", change: (a: Dense) => Dense = (a) => a): Modes =>
    new Modes(change(closed[side]), E?.[side] ?? null, change(B[side]), progress);
  const [main, shadow] = [modesOf("main"), modesOf("shadow")];
  // Where the two runs have come to different bases, the same F is another feedback, and the couplings differ anyway.
  const isAligned = scoped(() => normOf(subtractInPlace(cloneDense(closed.main), closed.shadow))) < CERTAIN * norm;
  const disturb = (a: Dense): Dense =>
    withNoise(a, DISTURBANCE, (DISTURBANCE * norm) / closed.rows, uniformSequence(1979));
  const twin = isAligned ? shadow : modesOf("main", disturb);
  const order = strongestFirst(main);
  const values = order.map((k) => main.values[k]);
  const hidden = choose(
    partners(values, twin.values).map((partner, k): Coupling => {
      const size = Math.max(main.couplings[order[k]], Number.EPSILON * norm);
      const drift = Math.abs(size - twin.couplings[partner]) / size || 0;
      return { value: values[k], size, drift, position: order[k], partner };
    }),
  );
  if (hidden.length === 0) return 0;
  const found = columnsOf(bases, 0, hidden.length) as Shadowed;
  scoped(() => copy(main.subspace(hidden.map(({ position }) => position)), found.main));
  const twins = isAligned ? hidden.map(({ partner }) => partner) : strongestFirst(shadow).slice(-hidden.length);
  copy(shadow.subspace(twins, isAligned ? found.main : undefined), found.shadow);
  return hidden.length;
}

/** Measures the couplings and splits off the modes that are chosen, if any. `norm` is that of the data. O(n³). */
export function splitByCouplings(
  source: FloatSource,
  window: Window,
  norm: number,
  choose: Choice,
  progress: Progress,
): Omit<HiddenModes, "accept"> | null {
  const { field } = source;
  const { A, B, C } = window;
  const uniform = uniformSequence(1979 + A.rows);
  const random = (rows: number, columns: number, count: number): Block =>
    fromEntries(field, rows, columns, () => source.exactly((2 * uniform() - 1) / Math.sqrt(count)));
  const [injection, bases] = [random(A.rows, C.rows, C.rows), field.zeros(A.rows, A.rows) as Shadowed];
  // The Schur forms take several times the memory of the model, so only the bases outlive them.
  const count = scoped(() => {
    const closed = clone(field, A) as Shadowed;
    field.addProduct(closed, B, random(B.columns, A.rows, B.columns), 1);
    field.addProduct(closed, injection, C, 1);
    return findBases(closed, window, norm, choose, bases, progress);
  });
  const { main, shadow } = bases.block(0, A.rows, 0, count);
  return count > 0 ? { count, injection, transform: both(toLastRows(main), toLastRows(shadow)) } : null;
}

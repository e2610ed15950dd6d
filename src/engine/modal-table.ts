// The table of modes: frequency, damping, residue and the states that take part.
import { add, type Complex, div, modulus, mul } from "../../float/complex.js";
import { norm } from "../../float/scale.js";
import { entryOf } from "../../float/schur.js";
import { product } from "../../kernels/dense.js";
import type { Problem, SystemProblem } from "../input/problem.js";
import { type Complete, hasEigenvalues } from "./analysis.js";
import { sum } from "./counts.js";
import { brief } from "./doubles/doubts.js";
import { followingArithmetic, pencilRoots } from "./findings.js";
import { part, timesAmong, withoutInputs, withoutOutputs } from "./hidden.js";
import { meansFor, type Settings } from "./settings.js";
import { ALLOWED_TURN, Eigenbasis, type Subspace } from "./spectrum/vectors.js";
import { borderedPencil, dynamicsPencil, polynomialPencil, type WrittenPencil } from "./spectrum/written-pencil.js";
import { minimalParts, toDense } from "./state-space.js";
import type { Root, Warning } from "./types.js";

export interface Participation {
  readonly state: number;
  readonly name?: string;
  readonly share: number;
}

export interface ModalRow {
  /** Of a real model's conjugate pair, the upper one. */
  readonly pole: Root;
  /** |s| in rad per unit of time, with s = ln(z)/dt for a sampled model. */
  readonly naturalFrequency: number;
  /** −Re s/|s|; null at s = 0. */
  readonly damping: number | null;
  readonly controllable: boolean;
  readonly observable: boolean;
  /** Set on the pole of a part that a connection has cancelled. It counts as neither controllable nor observable. */
  readonly cancelled?: true;
  /** The 2-norm of R's residue at a simple pole. */
  readonly residue: number | null;
  /** |wₖ·vₖ| for the left and right vectors, summing to 1, largest first. Empty for a model without states. */
  readonly participation: Participation[];
  /** For a structure: how each coordinate moves in a mode of one shape. The largest entry is 1. */
  readonly shape?: Complex[];
}

type FromVectors = Pick<ModalRow, "residue" | "participation" | "shape">;

/** Where the vectors come from: a pencil, the state that each of its columns stands for, and the ports of a system. */
interface Source {
  readonly pencil: WrittenPencil;
  readonly states: readonly number[] | null;
  readonly system?: SystemProblem;
}

function sourceOf(
  problem: Problem,
  settings: Settings,
  { counts, provenance }: Complete,
  warnings: Warning[],
): Source | null {
  const own = (pencil: WrittenPencil): number[] => Array.from({ length: pencil.order }, (_, k) => k);
  if (problem.kind === "system") {
    const pencil = dynamicsPencil(problem);
    return { pencil, states: own(pencil), system: problem };
  }
  if (hasEigenvalues(problem)) {
    // A singular matrix has null vectors at every point, so no state belongs to an eigenvalue.
    if (counts.zeros.rank < Math.max(problem.rows, problem.columns)) return null;
    if (problem.kind === "entries") return polynomialPencil(problem);
    const pencil = borderedPencil(problem, problem.rows);
    return { pencil, states: own(pencil) };
  }
  const parts = minimalParts(provenance.arithmetic, problem, settings);
  warnings.push(...parts.provenance.warnings.filter(({ code }) => code === "poor-realization"));
  return { pencil: dynamicsPencil(parts.finite), states: null, system: parts.finite };
}

/** The diagonal of the spectral projector, which no change of units affects. */
function participationOf(
  { right, projection }: Subspace,
  states: readonly number[],
  names?: readonly string[],
): Participation[] {
  const sums: Complex[] = [];
  for (const [k, state] of states.entries()) {
    for (let j = 0; j < right.columns; j++)
      sums[state] = add(sums[state] ?? { re: 0, im: 0 }, mul(entryOf(right, k, j), entryOf(projection, j, k)));
  }
  const total = sum(sums.map(modulus));
  return sums
    .map((z, state) => ({ state, ...(names?.[state] && { name: names[state] }), share: modulus(z) / total }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
}

function shapeOf({ right }: Subspace, length: number): Complex[] {
  const motion = (j: number): Complex[] => Array.from({ length }, (_, k) => entryOf(right, k, j));
  const largest = (list: Complex[]): Complex =>
    list.reduce((a, b) => (modulus(b) > (1 + ALLOWED_TURN) * modulus(a) ? b : a));
  // Of a rigid-body mode's two vectors, one may hold nothing but the velocities.
  const best = Array.from({ length: right.columns }, (_, j) => motion(j)).reduce((a, b) =>
    modulus(largest(b)) > modulus(largest(a)) ? b : a,
  );
  const unit = largest(best);
  return best.map((z) => (z === unit ? { re: 1, im: 0 } : div(z, unit)));
}

function fromVectors(
  problem: Problem,
  source: Source,
  eigenvalues: readonly Root[],
  wanted: number[],
  settings: Settings,
  warnings: Warning[],
): FromVectors[] {
  const { pencil, states, system } = source;
  const basis = new Eigenbasis(pencil, problem.complex, eigenvalues, meansFor(settings, "vectors of the modes"));
  const ports = system && system.rows * system.columns > 0 ? [toDense(system.B), toDense(system.C)] : null;
  let worst = 0;
  const found = basis.each(wanted, (subspace, k): FromVectors => {
    const { right, dual, turn } = subspace;
    worst = Math.max(worst, turn);
    const { multiplicity, orders } = eigenvalues[k];
    const length =
      problem.kind === "system" && (multiplicity === 1 || orders?.length === 1) ? problem.degreesOfFreedom : 0;
    return {
      // It has rank one at a simple pole, and then both norms agree.
      residue: ports && norm(product(product(ports[1], right), product(dual, ports[0]))),
      participation: states ? participationOf(subspace, states, problem.stateNames) : [],
      ...(length && { shape: shapeOf(subspace, length) }),
    };
  });
  if (!(worst <= ALLOWED_TURN)) {
    const message = `The vectors of the modes are ill conditioned: rounding errors turn one by about ${brief(worst)} radians, so residues and shares may have few right digits.`;
    warnings.push({ code: "inaccurate-values", message });
  }
  return found;
}

function motionOf(pole: Root, { discrete, dt = 1 }: Problem): Pick<ModalRow, "naturalFrequency" | "damping"> {
  const growth = pole.onBoundary ? 0 : discrete ? Math.log(modulus(pole)) : pole.re;
  const size = Math.hypot(growth, discrete ? Math.atan2(pole.im, pole.re) : pole.im);
  // A pole at z = 0 is gone after one sample.
  const damping = size === 0 ? null : size === Infinity ? 1 : 0 - growth / size;
  return { naturalFrequency: discrete ? size / Math.abs(dt) : size, damping };
}

/** Every finite mode of a system, which are its poles unless some are hidden; else the model's own roots. */
function eigenvaluesOf(problem: Problem, settings: Settings, found: Complete): Root[] {
  if (problem.kind !== "system") return hasEigenvalues(problem) ? found.zeros : found.poles;
  const { hidden } = found;
  if (hidden.uncontrollable.length + hidden.unobservable.length === 0) return found.poles;
  return pencilRoots(followingArithmetic(found), withoutInputs(withoutOutputs(problem)), settings, "orders", true)
    .zeros;
}

/** By rising natural frequency. Its own warnings are added to those of the analysis. */
export function modalTableOf(problem: Problem, settings: Settings, found: Complete): ModalRow[] {
  const { hidden, provenance } = found;
  const eigenvalues = eigenvaluesOf(problem, settings, found);
  const isShown = ({ im }: Root): boolean => problem.complex || im >= 0;
  const wanted = eigenvalues.flatMap((root, k) => (isShown(root) ? [k] : []));
  const source = wanted.length > 0 ? sourceOf(problem, settings, found, provenance.warnings) : null;
  const vectors = source ? fromVectors(problem, source, eigenvalues, wanted, settings, provenance.warnings) : [];
  const [visible, unmoved, unseen] = [
    problem.kind === "system" ? found.poles : eigenvalues,
    hidden.uncontrollable,
    hidden.unobservable,
  ].map((some) => timesAmong(eigenvalues, some));
  const row = (pole: Root, controllable: boolean, observable: boolean, own?: FromVectors): ModalRow => ({
    pole,
    ...motionOf(pole, problem),
    controllable,
    observable,
    participation: [],
    ...own,
    residue: controllable && observable && pole.multiplicity === 1 ? (own?.residue ?? null) : null,
  });
  const rows = wanted.flatMap((k, at) => {
    const lost = eigenvalues[k].multiplicity - visible[k];
    const both = Math.max(0, Math.min(unmoved[k], lost) + Math.min(unseen[k], lost) - lost);
    const onlyUnmoved = Math.min(unmoved[k], lost) - both;
    const kinds = [
      [visible[k], true, true],
      [onlyUnmoved, false, true],
      [lost - both - onlyUnmoved, true, false],
      [both, false, false],
    ] as const;
    return kinds.flatMap(([times, moved, seen]) =>
      part(eigenvalues[k], times).map((pole) => row(pole, moved, seen, vectors[at])),
    );
  });
  const cancelled = hidden.cancelled
    .filter(isShown)
    .map((pole): ModalRow => ({ ...row(pole, false, false), cancelled: true }));
  return [...rows, ...cancelled].sort((a, b) => a.naturalFrequency - b.naturalFrequency || 0);
}

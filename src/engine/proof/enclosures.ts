// The search for an approximation that `enclose` can prove, block by block. Nothing that it does can make a proof false.
import { gaussians } from "../../../exact/gaussian.js";
import { type Complex, div, modulus } from "../../../float/complex.js";
import { type Progress, restored } from "../../../float/eigenvalues.js";
import { above, type Enclosure, enclose, reciprocal } from "../../../float/enclose.js";
import { NoConvergence } from "../../../float/errors.js";
import { InvariantSubspaces } from "../../../float/invariant.js";
import { normalizeInPlace } from "../../../float/scale.js";
import { combination, type SparsePencil } from "../../../float/sparse.js";
import { clear, copy, Dense, widened } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { widen } from "../../input/algebra/coefficient.js";
import { logSize, toComplex } from "../load/facts.js";
import { balanced, blocksOf } from "../spectrum/block.js";
import { BATCH } from "../spectrum/clusters.js";
import { nearest } from "../spectrum/discs.js";
import type { WrittenPencil } from "../spectrum/written-pencil.js";

/** Below 2 to this power a double has lost bits, which balancing would not bring back. */
const LEAST_EXPONENT = -1000;

/** The root of m − λn, correctly rounded. */
function ofOrderOne({ terms }: WrittenPencil): Enclosure {
  const [m, n] = [false, true].map((wanted) => terms.find(({ isLeading }) => isLeading === wanted)?.value ?? 0);
  const z = toComplex(gaussians.div(widen(m), widen(n)));
  return { ...z, radius: m === 0 ? 0 : above(Number.EPSILON * modulus(z)), count: 1 };
}

/**
 * A vector for every eigenvalue. Those that stand for one of the `roots`, or for infinity, get a basis of their subspace.
 * The variables that λ does not enter add their unit vectors.
 */
function fullBasis(pencil: SparsePencil, spaces: InvariantSubspaces, roots: readonly Complex[]): Dense {
  const { order, column, isLeading } = pencil;
  const X = Dense.zeros(1, order, order);
  const reach = spaces.shift === null ? Infinity : 2 * roots.reduce((most, z) => Math.max(most, modulus(z)), 0);
  const owners = spaces.values.map((z) => (modulus(z) <= reach ? nearest(z, roots) : -1));
  const groups = new Map<number, number[]>();
  for (const [position, owner] of owners.entries()) groups.set(owner, [...(groups.get(owner) ?? []), position]);
  const place = (positions: readonly number[], how: "separately" | "jointly"): void =>
    scoped(() => {
      const { right } = spaces[how](positions);
      for (const [k, j] of positions.entries()) copy(right.block(0, order, k, k + 1), X.block(0, order, j, j + 1));
    });
  const simple = [...groups.values()].filter(({ length }) => length === 1).flat();
  for (let from = 0; from < simple.length; from += BATCH) place(simple.slice(from, from + BATCH), "separately");
  for (const group of groups.values()) if (group.length > 1) place(group, "jointly");
  const entered = new Set(column.filter((_, k) => isLeading[k]));
  const others = Array.from({ length: order }, (_, k) => k).filter((k) => !entered.has(k));
  for (const [k, i] of others.entries()) X.set(i, owners.length + k, 1);
  for (const [j, owner] of owners.entries()) {
    for (const i of owner < 0 ? others : []) clear(X.block(i, i + 1, j, j + 1));
    normalizeInPlace(X.block(0, order, j, j + 1));
  }
  return X;
}

/** The discs that lie clear of infinity. `roots` are what the eigenvalues are expected to be among. */
function ofBlock(
  block: WrittenPencil,
  complex: boolean,
  roots: readonly Complex[],
  progress: Progress,
): Enclosure[] | null {
  if (block.order === 1) return [ofOrderOne(block)];
  if (block.terms.some(({ value, exponent }) => logSize(value) + Math.min(exponent, 0) < LEAST_EXPONENT)) return null;
  const { pencil, frequency } = balanced(block, complex, { share: 0, isRounded: false });
  const expected = roots.map((z) => restored(z, -frequency));
  const sizes = expected
    .map(modulus)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const leading = block.terms.filter(({ isLeading }) => isLeading);
  const isStandard =
    leading.length === block.order &&
    leading.every(({ row, column, value, exponent }) => row === column && value === 1 && exponent === 0);
  return scoped(() => {
    const spaces = new InvariantSubspaces(pencil, progress, isStandard ? undefined : (sizes[sizes.length >> 1] ?? 1));
    const { shift } = spaces;
    const X = fullBasis(pencil, spaces, expected);
    const zero = { re: 0, im: 0 };
    const values = Array.from({ length: block.order }, (_, k) => {
      const z = spaces.values[k];
      return shift === null ? z : z ? div({ re: 1, im: 0 }, { re: z.re - shift, im: z.im }) : zero;
    });
    const [M, N] = [widened(combination(pencil, 1, 0)), shift === null ? null : widened(combination(pencil, 0, 1))];
    const discs = enclose(M, N, shift ?? 0, X, values)?.flatMap((disc) =>
      shift === null ? disc : (reciprocal(disc, shift) ?? []),
    );
    return (
      discs?.map((disc) => ({
        ...disc,
        ...restored(disc, frequency),
        radius: above(restored({ re: disc.radius, im: 0 }, frequency).re),
      })) ?? null
    );
  });
}

/** Discs that are proved to share out finite eigenvalues of a pencil. Those of a block that cannot be proved are missing. */
export function enclosuresOf(
  pencil: WrittenPencil,
  complex: boolean,
  roots: readonly Complex[],
  progress: Progress,
): Enclosure[] {
  return (blocksOf(pencil) ?? []).flatMap((block) => {
    try {
      return ofBlock(block, complex, roots, progress) ?? [];
    } catch (error) {
      if (error instanceof NoConvergence) return [];
      throw error;
    }
  });
}

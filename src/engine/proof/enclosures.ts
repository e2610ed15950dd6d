// The search for an approximation that `enclose` can prove, block by block. Nothing that it does can make a proof false.
import { gaussians } from "../../../exact/gaussian.js";
import { above } from "../../../float/balls.js";
import { batchesOf, columnOf, copyOf } from "../../../float/batch.js";
import { type Complex, div, modulus } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { type Enclosure, enclose, reciprocal } from "../../../float/enclose.js";
import { NoConvergence } from "../../../float/errors.js";
import { InvariantSubspaces, type Means } from "../../../float/invariant.js";
import { normalizeInPlace } from "../../../float/scale.js";
import { combination, type SparsePencil, splitColumns } from "../../../float/sparse.js";
import { clear, copy, Dense, partOf } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { widen } from "../../input/algebra/coefficient.js";
import { logSize, toComplex } from "../load/facts.js";
import { balanced, blocksOf } from "../spectrum/block.js";
import { medianSize, nearest } from "../spectrum/discs.js";
import type { WrittenPencil } from "../spectrum/written-pencil.js";
import { SIX_DIGITS } from "../uncertainty.js";

/** Below 2 to this power a double has lost bits, which balancing would not bring back. */
const LEAST_EXPONENT = -1000;

/** The root of m − λn, correctly rounded. */
function ofOrderOne({ terms }: WrittenPencil): Enclosure {
  const [m, n] = [false, true].map((wanted) => terms.find(({ isLeading }) => isLeading === wanted)?.value ?? 0);
  const z = toComplex(gaussians.div(widen(m), widen(n)));
  return { ...z, radius: m === 0 ? 0 : above(Number.EPSILON * modulus(z)), count: 1 };
}

/** The variables that λ does not enter add their unit vectors, and leave those of the `infinite` eigenvalues. */
function completeInPlace(
  X: Dense,
  pencil: SparsePencil,
  values: readonly Complex[],
  infinite: readonly boolean[],
): Dense {
  const { order } = pencil;
  const [others] = splitColumns(pencil);
  for (const [k, i] of others.entries()) X.set(i, infinite.length + k, 1);
  for (const [j, isInfinite] of infinite.entries())
    for (const i of isInfinite ? others : []) clear(X.block(i, i + 1, j, j + 1));
  // The two parts of one vector must keep their proportion.
  for (let j = 0, width = 1; j < infinite.length; j += width) {
    width = !X.complex && values[j].im !== 0 ? 2 : 1;
    normalizeInPlace(X.block(0, order, j, j + width));
  }
  return X;
}

/** The eigenvectors in the arithmetic of the data, as `enclose` takes them. */
function eigenbasis({ order, complex }: SparsePencil, spaces: InvariantSubspaces): Dense {
  const X = Dense.zeros(complex, order, order);
  spaces.schur.measure((batch) => {
    const right = spaces.rightOnly(batch);
    for (const [j, k] of batch.entries()) {
      const vector = columnOf(right, j);
      const parts = right.complex === complex ? [vector] : [partOf(vector, 0), partOf(vector, 1)];
      for (const [at, part] of parts.entries()) copy(part, columnOf(X, k + at));
    }
    return [];
  });
  return X;
}

/** A complex basis in which the eigenvalues that have one owner share their subspace. */
function groupedBasis({ order }: SparsePencil, spaces: InvariantSubspaces, owners: readonly number[]): Dense {
  const X = Dense.zeros(1, order, order);
  const groups = new Map<number, number[]>();
  for (const [position, owner] of owners.entries()) groups.set(owner, [...(groups.get(owner) ?? []), position]);
  const place = (positions: readonly number[], basis: () => Dense): void =>
    scoped(() => {
      const right = copyOf(basis(), 1);
      for (const [k, j] of positions.entries()) copy(columnOf(right, k), columnOf(X, j));
    });
  const simple = [...groups.values()].filter(({ length }) => length === 1).flat();
  for (const batch of batchesOf(simple)) place(batch, () => spaces.rightOnly(batch));
  scoped(() => {
    const jointly = spaces.joining();
    for (const group of groups.values()) if (group.length > 1) place(group, () => jointly(group).right);
  });
  return X;
}

/** The discs that lie clear of infinity. `roots` are what the eigenvalues are expected to be among. */
function ofBlock(block: WrittenPencil, complex: boolean, roots: readonly Complex[], means: Means): Enclosure[] | null {
  if (block.order === 1) return [ofOrderOne(block)];
  if (block.terms.some(({ value, exponent }) => logSize(value) + Math.min(exponent, 0) < LEAST_EXPONENT)) return null;
  const { pencil, frequency } = balanced(block, complex, { share: 0, isRounded: false });
  const expected = roots.map((z) => restored(z, -frequency));
  const leading = block.terms.filter(({ isLeading }) => isLeading);
  const isStandard =
    leading.length === block.order &&
    leading.every(({ row, column, value, exponent }) => row === column && value === 1 && exponent === 0);
  return scoped(() => {
    const spaces = new InvariantSubspaces(pencil, means, isStandard ? undefined : (medianSize(expected) ?? 1));
    const { shift } = spaces;
    const reach = shift === null ? Infinity : 2 * expected.reduce((most, z) => Math.max(most, modulus(z)), 0);
    const infinite = spaces.values.map((z) => !(modulus(z) <= reach));
    const values = Array.from({ length: block.order }, (_, k) => {
      const z = spaces.values[k];
      return shift === null ? z : z ? div({ re: 1, im: 0 }, { re: z.re - shift, im: z.im }) : { re: 0, im: 0 };
    });
    const discsFrom = (basis: () => Dense): Enclosure[] | undefined =>
      scoped(() => {
        const X = completeInPlace(basis(), pencil, values, infinite);
        const data = { ...pencil, complex: X.complex };
        const found = enclose(
          combination(data, 1, 0),
          shift === null ? null : combination(data, 0, 1),
          shift ?? 0,
          X,
          values,
          () => means.progress(1),
        );
        return found?.flatMap((disc) => (shift === null ? disc : (reciprocal(disc, shift) ?? [])));
      });
    // Eigenvectors are the cheaper guess, and will do if they part all the finite eigenvalues.
    const plain = discsFrom(() => eigenbasis(pencil, spaces));
    const isSharp = (disc: Enclosure): boolean => disc.count === 1 && disc.radius <= SIX_DIGITS * modulus(disc);
    const owners = (): number[] => spaces.values.map((z, k) => (infinite[k] ? -1 : nearest(z, expected)));
    const discs =
      plain?.filter(isSharp).length === infinite.filter((is) => !is).length
        ? plain
        : discsFrom(() => groupedBasis(pencil, spaces, owners()));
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
  means: Means,
): Enclosure[] {
  return (blocksOf(pencil) ?? []).flatMap((block) => {
    try {
      return ofBlock(block, complex, roots, means) ?? [];
    } catch (error) {
      if (error instanceof NoConvergence) return [];
      throw error;
    }
  });
}

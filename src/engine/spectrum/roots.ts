// From the eigenvalues of the data to the roots of the model: which of them are meant, and which are one.
import { byRealThenImaginary, type Complex, distance, modulus } from "../../../float/complex.js";
import type { Root } from "../types.js";
import { NOISE, SIX_DIGITS } from "../uncertainty.js";
import {
  CLEARANCE,
  countOf,
  type Disc,
  leastCertainSize,
  nearest,
  overlap,
  overlapping,
  reachFrom,
  single,
  united,
} from "./discs.js";

/** What exact arithmetic knows of one root. */
export type Multiplicity = Pick<Root, "multiplicity" | "orders">;

const isOrigin = (disc: Disc): boolean => disc.radius === 0 && modulus(disc) === 0;

/** What the error of a root is to be compared with. One near 0 has no modulus to go by, and takes the least sure one. */
export function yardstick(discs: readonly Disc[]): (z: Complex) => number {
  const sure = discs.filter((disc) => disc.errorOfMean < SIX_DIGITS * modulus(disc)).map(modulus);
  const least = sure.length > 0 ? sure.reduce((a, b) => Math.min(a, b)) : 1;
  return (z) => Math.max(modulus(z), least);
}

/**
 * Makes one root of discs that overlap though each is small: the data does not tell them apart. A computation's noise
 * moves even the best conditioned root of rounded data, and among k that close each can move the others.
 */
export function joined(discs: readonly Disc[], isRounded: boolean): Disc[] {
  const sizeOf = yardstick(discs);
  const noise = (disc: Disc): number => (isRounded ? NOISE * modulus(disc) : 0);
  const isSmall = (disc: Disc): boolean => disc.errorOfMean <= SIX_DIGITS * sizeOf(disc);
  const areOne = (a: Disc, b: Disc): boolean =>
    distance(a, b) <= a.errorOfMean + b.errorOfMean + 2 * noise(a) &&
    isSmall(a) &&
    isSmall(b) &&
    isOrigin(a) === isOrigin(b);
  return overlapping(
    discs.map((disc) => ({ ...disc, radius: disc.radius + disc.multiplicity * noise(disc) })),
    areOne,
    (disc) => disc.errorOfMean + 2 * noise(disc),
  ).map((group) => {
    const whole = united(group);
    return { ...whole, radius: whole.radius + (group.length - 1) * noise(whole) };
  });
}

export interface Selection {
  readonly discs: Disc[];
  readonly rest: Disc[];
  /** Whether each estimate lies far nearer to its own disc than to any other eigenvalue that was left out. */
  readonly isClear: boolean;
}

/** An eigenvalue for each estimate, the surest first. An estimate for which none is left stays, with no bound. */
export function selected(candidates: readonly Disc[], estimates: readonly Disc[]): Selection {
  const free = [...candidates];
  const taken = new Map<Disc, number>();
  const pairs = estimates
    .toSorted((a, b) => a.radius - b.radius || 0)
    .map((estimate) => {
      const at = nearest(estimate, free);
      const disc = free[at] ?? single(estimate, Infinity);
      taken.set(disc, (taken.get(disc) ?? 0) + 1);
      if (at >= 0 && taken.get(disc) === disc.multiplicity) free.splice(at, 1);
      return { estimate, disc };
    });
  const isClear = pairs.every(({ estimate, disc }) =>
    free.every((other) => overlap(other, disc) || distance(estimate, other) > 2 * distance(estimate, disc)),
  );
  const rest = free.map((disc) => ({ ...disc, multiplicity: disc.multiplicity - (taken.get(disc) ?? 0) }));
  return { discs: [...taken].map(([disc, multiplicity]) => ({ ...disc, multiplicity })), rest, isClear };
}

/**
 * Joins the discs that exact arithmetic shows to be one root, with the orders that all such roots share. Discs that
 * still overlap may hold each other's roots, so each is widened to take in those of like size.
 */
export function withExactMultiplicities(
  discs: readonly Disc[],
  exact: () => readonly Multiplicity[] | undefined,
): Disc[] {
  const groups = overlapping(discs);
  const known = groups.every((group) => countOf(group) === 1) ? undefined : exact();
  const certain = known
    ? leastCertainSize(
        groups,
        known.map(({ multiplicity }) => multiplicity),
      )
    : Infinity;
  return groups.flatMap((group) => {
    const multiplicity = countOf(group);
    if (multiplicity === 1) return [{ ...group[0], orders: [1] }];
    if (multiplicity < certain) {
      const alike = (disc: Disc): Disc[] =>
        group.filter((other) => overlap(disc, other) && other.radius <= CLEARANCE * disc.radius);
      return group.map((disc) => ({ ...disc, radius: reachFrom(disc, alike(disc)) }));
    }
    const best = group.reduce((a, b) => (b.radius < a.radius ? b : a));
    const alike = (known ?? []).filter((root) => root.multiplicity === multiplicity).map(({ orders }) => orders);
    return [
      {
        ...best,
        multiplicity,
        orders: alike.every((orders) => String(orders) === String(alike[0])) ? alike[0] : undefined,
      },
    ];
  });
}

/** Sorted, with roots that doubles cannot tell apart as one. */
export function toRoots(discs: readonly Disc[], withOrders: boolean): Root[] {
  const roots: Root[] = [];
  for (const { re, im, multiplicity, orders, radius, onBoundary } of discs.toSorted(byRealThenImaginary)) {
    const same = roots.at(-1)?.re === re && roots.at(-1)?.im === im ? roots.pop() : undefined;
    roots.push({
      re: re + 0,
      im: im + 0,
      multiplicity: multiplicity + (same?.multiplicity ?? 0),
      ...(withOrders && orders && !same && { orders: [...orders] }),
      error: Math.max(radius, same?.error ?? 0),
      proved: false,
      ...(onBoundary && { onBoundary }),
    });
  }
  return roots;
}

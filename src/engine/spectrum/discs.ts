// Eigenvalues as discs that hold them. Rounding splits a multiple one into a cluster, whose mean is far more accurate
// than its members.
import { type Complex, distance, modulus } from "../../../float/complex.js";
import { sum } from "../counts.js";

/** A disc about (re, im) that holds `multiplicity` eigenvalues. */
export interface Disc extends Complex {
  readonly multiplicity: number;
  readonly radius: number;
  /** How far their mean may lie from its centre. */
  readonly errorOfMean: number;
  /** Their partial multiplicities, if they are one root and those are known. */
  readonly orders?: readonly number[];
  readonly onBoundary?: true;
}

type Round = Pick<Disc, "re" | "im" | "radius">;

/** First order holds while a disc stays this many radii from the next eigenvalue. It covers the 2π of a ring of them. */
export const CLEARANCE = 8;

export function single({ re, im }: Complex, radius: number): Disc {
  return { re, im, multiplicity: 1, radius, errorOfMean: radius };
}

export function countOf(roots: readonly { readonly multiplicity: number }[]): number {
  return sum(roots.map(({ multiplicity }) => multiplicity));
}

export function relativeRadius(disc: Disc): number {
  return disc.radius / modulus(disc);
}

export function overlap(a: Round, b: Round): boolean {
  return !(distance(a, b) > a.radius + b.radius);
}

export function areApart(discs: readonly Disc[]): boolean {
  const areNear = (a: Disc, b: Disc): boolean => !(distance(a, b) > CLEARANCE * Math.max(a.radius, b.radius));
  return overlapping(discs, areNear, ({ radius }) => CLEARANCE * radius).length === discs.length;
}

/** The `components` of discs, of which two are `linked` only if they lie within the sum of their reaches. */
export function overlapping<D extends Round>(
  discs: readonly D[],
  linked: (a: D, b: D) => boolean = overlap,
  reachOf: (disc: D) => number = ({ radius }) => radius,
): D[][] {
  const [re, im, reach] = [0, 1, 2].map(() => new Float64Array(discs.length));
  discs.forEach((disc, k) => {
    re[k] = disc.re;
    im[k] = disc.im;
    reach[k] = reachOf(disc);
  });
  const isTaken = new Uint8Array(discs.length);
  const found: D[][] = [];
  for (let first = 0; first < discs.length; first++) {
    if (isTaken[first]) continue;
    const members = [first];
    for (const a of members) {
      for (let b = first + 1; b < discs.length; b++) {
        const span = reach[a] + reach[b];
        if (Math.abs(re[a] - re[b]) > span || Math.abs(im[a] - im[b]) > span || isTaken[b]) continue;
        isTaken[b] = Number(linked(discs[a], discs[b]));
        if (isTaken[b]) members.push(b);
      }
    }
    found.push(members.map((k) => discs[k]));
  }
  return found;
}

/** The connected sets among some items. */
export function components<X>(items: readonly X[], linked: (a: X, b: X) => boolean): X[][] {
  const found: X[][] = [];
  for (let free = [...items]; free.length > 0; ) {
    const members = free.splice(0, 1);
    for (const a of members) free = free.filter((b) => !(linked(a, b) && members.push(b)));
    found.push(members);
  }
  return found;
}

/** Summed in an order that conjugation leaves alone, so conjugate clusters get conjugate means. */
export function mean(values: readonly Complex[]): Complex {
  const sorted = values.toSorted((a, b) => a.re - b.re || Math.abs(a.im) - Math.abs(b.im));
  const part = (of: (z: Complex) => number): number => sorted.reduce((total, z) => total + of(z) / sorted.length, 0);
  if (sorted.every((z) => distance(z, sorted[0]) === 0)) return { re: sorted[0].re, im: sorted[0].im };
  const [above, below] = [1, -1].map((sign) => part((z) => Math.max(sign * z.im, 0)));
  return { re: part((z) => z.re), im: above - below };
}

/** The middle one of the moduli that are not 0. */
export function medianSize(values: readonly Complex[]): number | undefined {
  const sizes = values.map(modulus).filter(Boolean);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

/** The radius about z that takes in all of these discs. */
export function reachFrom(z: Complex, discs: readonly Disc[]): number {
  return discs.reduce((most, disc) => Math.max(most, distance(z, disc) + disc.radius), 0);
}

/** One disc for all the eigenvalues of several. */
export function united(discs: readonly Disc[]): Disc {
  const multiplicity = countOf(discs);
  const centre = mean(discs.flatMap((disc) => new Array<Complex>(disc.multiplicity).fill(disc)));
  const errorOfMean = sum(discs.map((disc) => (disc.errorOfMean * disc.multiplicity) / multiplicity));
  return { ...centre, multiplicity, radius: reachFrom(centre, discs), errorOfMean };
}

/**
 * The least size from which a group of overlapping discs must be one multiple root, given the exact multiplicities:
 * a k-fold root lies within one group of at least k, so where the largest groups and the largest multiplicities
 * agree in their sizes, they are the same.
 */
export function leastCertainSize(groups: readonly (readonly Disc[])[], multiplicities: readonly number[]): number {
  const [sizes, exact] = [groups.map(countOf), [...multiplicities]].map((list) => list.sort((a, b) => b - a));
  const differing = sizes.find((size, k) => size !== exact[k]);
  return differing === undefined ? 1 : differing + 1;
}

export function nearest(z: Complex, list: readonly Complex[], except = -1): number {
  let [best, least] = [-1, Infinity];
  for (let k = 0; k < list.length; k++) {
    const gap = distance(z, list[k]);
    if (k !== except && (gap < least || best < 0)) [best, least] = [k, gap];
  }
  return best;
}

/** The eigenvalues of real data are real or conjugate. This makes them exactly so, the closest pairs first. */
export function symmetrized<D extends Disc>(discs: readonly D[]): D[] {
  const mirrored = ({ re, im }: Complex): Complex => ({ re, im: -im });
  // Most are so already.
  const keyOf = ({ re, im, multiplicity, radius }: Disc, sign = 1): string =>
    `${re} ${sign * im} ${multiplicity} ${radius}`;
  const surplus = new Map<string, number>();
  for (const disc of discs.filter(({ im }) => im !== 0))
    for (const sign of [1, -1]) surplus.set(keyOf(disc, sign), (surplus.get(keyOf(disc, sign)) ?? 0) + sign);
  if ([...surplus.values()].every((count) => count === 0)) return [...discs];
  const result: D[] = [];
  for (let free = [...discs]; free.length > 0; ) {
    const partners = free.map((disc) => {
      const alike = free.filter(({ multiplicity }) => multiplicity === disc.multiplicity);
      return disc.im === 0 ? disc : alike[nearest(mirrored(disc), alike)];
    });
    const partnerOf = new Map(free.map((disc, k) => [disc, partners[k]]));
    const mutual = free.filter((disc, k) => partnerOf.get(partners[k]) === disc);
    // Without a mutual pair, some disc has no partner left, and stands for a real eigenvalue.
    if (mutual.length === 0) mutual.push(free.reduce((a, b) => (Math.abs(b.im) < Math.abs(a.im) ? b : a)));
    for (const disc of mutual) {
      const other = mutual.length > 1 ? (partnerOf.get(disc) as D) : disc;
      const centre = { re: disc.re / 2 + other.re / 2, im: disc.im / 2 - other.im / 2 };
      const moved = distance(centre, disc);
      const [radius, errorOfMean] = (["radius", "errorOfMean"] as const).map(
        (key) => Math.max(disc[key], other[key]) + moved,
      );
      result.push({ ...disc, ...centre, radius, errorOfMean });
    }
    const done = new Set(mutual);
    free = free.filter((disc) => !done.has(disc));
  }
  return result;
}

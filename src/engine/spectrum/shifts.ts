// One Schur form holds about eight decades on either side of its shift. A spectrum that is wider, or lies elsewhere
// than balancing supposed, is put together from several.
import { modulus } from "../../../float/complex.js";
import { sum } from "../counts.js";
import type { Cluster } from "./clusters.js";
import { countOf, relativeRadius } from "./discs.js";

/** Shifts within this factor of each other give the same digits. */
const ALIKE = 16;
/** Enough to find the spectrum, and then to cover both its ends. */
const MOST_SHIFTS = 4;

/** The digits that a cluster lacks, for all its members. */
function loss(cluster: Cluster): number {
  return cluster.multiplicity * Math.log(Math.max(Number.EPSILON, Math.min(1, relativeRadius(cluster)) || 1));
}

/** The smaller eigenvalues from one list and the larger ones from the other, cut at the gap that leaves most digits. */
function spliced(small: readonly Cluster[], large: readonly Cluster[]): Cluster[] {
  const [low, high] = [small, large].map((list) => list.toSorted((a, b) => modulus(a) - modulus(b)));
  let [best, least] = [high, sum(high.map(loss))];
  let [at, surplus, total, reach] = [0, 0, least, 0];
  for (const [k, cluster] of low.entries()) {
    [surplus, total] = [surplus + cluster.multiplicity, total + loss(cluster)];
    reach = Math.max(reach, modulus(cluster) + cluster.radius);
    for (; surplus > 0; at++) [surplus, total] = [surplus - high[at].multiplicity, total - loss(high[at])];
    const isGap = (): boolean =>
      high.slice(at).every((other) => modulus(other) - Math.min(other.radius, modulus(other) / 2) > reach);
    if (surplus === 0 && total < least && isGap()) [best, least] = [[...low.slice(0, k + 1), ...high.slice(at)], total];
  }
  return best;
}

/**
 * Solves again about the middle of the eigenvalues that are `poor`, while more than a `few` are. The first shift has
 * the size 1.
 */
export function withFurtherShifts(
  first: Cluster[],
  solve: (size: number) => Cluster[],
  isPoor: (cluster: Cluster) => boolean,
  few: () => number,
): Cluster[] {
  let best = first;
  for (const tried = [1]; tried.length < MOST_SHIFTS; ) {
    const poor = best.filter(isPoor);
    if (poor.length === 0 || countOf(poor) <= few()) break;
    const sizes = poor.flatMap(({ members }) => members.map(modulus)).sort((a, b) => a - b);
    const size = sizes[sizes.length >> 1];
    if (!(size > 0 && size < Infinity) || tried.some((other) => size < ALIKE * other && other < ALIKE * size)) break;
    const next = solve(size);
    best = [spliced(best, next), spliced(next, best)].reduce((a, b) => (sum(b.map(loss)) < sum(a.map(loss)) ? b : a));
    tried.push(size);
  }
  return best;
}

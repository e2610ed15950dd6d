// The eigenvalues of a block from one Schur form, each corrected by its residual on the data. Those that lie too close
// for their own vectors to be trusted are taken together, with the subspace that they share.
import { distance, modulus } from "../../../float/complex.js";
import { NoConvergence } from "../../../float/errors.js";
import { InvariantSubspaces, type Means } from "../../../float/invariant.js";
import { couldCoincide, errorOfMean, type Quotient, radiusOf, rayleighQuotient } from "../../../float/rayleigh.js";
import { imaging, type SparsePencil } from "../../../float/sparse.js";
import { scoped } from "../../../kernels/runtime.js";
import { LAST_BITS, NOISE } from "../uncertainty.js";
import type { Balanced } from "./block.js";
import { CLEARANCE, components, type Disc, mean, reachFrom, single } from "./discs.js";
import { corrected, type Demand, type Simple, sharpened } from "./simple.js";

export interface Cluster extends Disc {
  /** The eigenvalues of the Schur form, each with the radius that first order gives it alone. */
  readonly members: readonly Disc[];
  /** Its error over the part that the doubt in the data causes, and that no method can remove. */
  readonly excess: number;
  /** Whether a computation's noise in the data could have split them from one multiple eigenvalue. */
  readonly couldBeOne: boolean;
  /** Set once exact arithmetic has shown that they are one. */
  readonly isOne?: boolean;
  /** Set if no arithmetic could make its error much smaller. */
  readonly isSettled?: boolean;
}

/** Gershgorin's discs in the basis of the eigenvectors. */
export function discsOf(members: readonly Disc[]): Disc[] {
  return members.map((z) => single(z, members.length * z.radius));
}

function toCluster(members: readonly Disc[], quotient: Quotient | null, remainder: number): Cluster {
  const { length: multiplicity } = members;
  const error = quotient ? errorOfMean(quotient) + remainder : Infinity;
  if (!quotient || !(error < Infinity))
    return { ...single(mean(members), Infinity), multiplicity, members, excess: Infinity, couldBeOne: false };
  const radius = Math.min(radiusOf(quotient) + remainder, reachFrom(quotient.mean, discsOf(members)));
  const excess = error / errorOfMean({ ...quotient, slack: quotient.doubt });
  // A residual beyond the noise leaves the question to the determinant.
  const couldBeOne = multiplicity > 1 && excess <= NOISE / LAST_BITS && couldCoincide(quotient, CLEARANCE);
  return { ...quotient.mean, multiplicity, radius, errorOfMean: error, members, excess, couldBeOne };
}

function ofOne({ start, value, error, doubt, isSettled }: Simple): Cluster {
  const { re, im } = value;
  const members = [single(start, distance(start, value) + error)];
  return {
    re,
    im,
    multiplicity: 1,
    radius: error,
    errorOfMean: error,
    members,
    excess: error / doubt,
    couldBeOne: false,
    isSettled,
  };
}

/** The nearest of the others that is too close for the errors of both. One that stands clear is no part of a multiple root. */
function tooNear(cluster: Cluster, all: readonly Cluster[]): Cluster | null {
  let [found, least]: [Cluster | null, number] = [null, CLEARANCE * cluster.multiplicity * cluster.errorOfMean];
  for (const other of all) {
    for (const z of other === cluster ? [] : other.members) {
      for (const own of cluster.members) {
        const gap = distance(z, own);
        if (gap <= least && gap <= CLEARANCE * Math.max(other.radius, other.multiplicity * other.errorOfMean))
          [found, least] = [other, gap];
      }
    }
  }
  return found;
}

/** Null if the pencil is singular to doubles. The determinant then starts from nothing. */
function subspacesOf(pencil: SparsePencil, means: Means, shift?: number): InvariantSubspaces | null {
  try {
    return new InvariantSubspaces(pencil, means, shift);
  } catch (error) {
    if (error instanceof NoConvergence) return null;
    throw error;
  }
}

/** The `finite` smallest eigenvalues. A disc that meets the `demand` is good enough however close the next one lies. O(n³). */
export function clustersOf(block: Balanced, finite: number, demand: Demand, means: Means, shift?: number): Cluster[] {
  const isSharp = (disc: Disc): boolean =>
    disc.radius <= Math.max(demand.accuracy, CLEARANCE * LAST_BITS) * modulus(disc);
  return scoped(() => {
    const spaces = subspacesOf(block.pencil, means, shift);
    if (!spaces) {
      const starts = Array.from({ length: finite }, (_, k) => ({ re: Math.cos(k + 1), im: Math.sin(k + 1) }));
      return starts.map((start) => ofOne({ start, value: start, error: Infinity, doubt: 0, remainder: 0 }));
    }
    const { values } = spaces;
    const bySize = values.map((_, k) => k).sort((a, b) => modulus(values[a]) - modulus(values[b]));
    const positions = bySize.slice(0, finite).sort((a, b) => a - b);
    const tick = (): void => means.progress(1);
    const imagesOf = imaging(block.pencil);
    const first = corrected(spaces, imagesOf, positions, tick);
    let clusters = sharpened(block, spaces, positions, first, demand, tick).map(ofOne);
    const positionOf = new Map(clusters.map(({ members }, k) => [members[0], positions[k]]));
    let joint: ReturnType<InvariantSubspaces["joining"]> | undefined;
    const jointly = (members: readonly Disc[]): Cluster => {
      joint ??= spaces.joining();
      const basesOf = joint;
      return scoped(() => {
        tick();
        const { right, left, remainders } = basesOf(members.map((z) => positionOf.get(z) as number));
        return toCluster(members, rayleighQuotient(left, imagesOf(right), mean(members)), remainders[0]);
      });
    };
    for (;;) {
      // The error of part of a cluster means nothing, so each round joins only nearest neighbours.
      const neighbour = new Map(
        clusters.map((cluster) => [cluster, isSharp(cluster) ? null : tooNear(cluster, clusters)]),
      );
      const involved = new Set([...neighbour].flatMap(([cluster, other]) => (other ? [cluster, other] : [])));
      if (involved.size === 0) return clusters;
      const groups = components(
        clusters.filter((cluster) => involved.has(cluster)),
        (a, b) => neighbour.get(a) === b || neighbour.get(b) === a,
      );
      clusters = clusters
        .filter((cluster) => !involved.has(cluster))
        .concat(groups.map((group) => jointly(group.flatMap(({ members }) => members))));
    }
  });
}

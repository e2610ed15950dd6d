// The eigenvalues of a block from one Schur form, each corrected by its residual on the data. Those that lie too close
// for their own vectors to be trusted are taken together, with the subspace that they share.
import { type Complex, distance, modulus } from "../../../float/complex.js";
import type { Progress } from "../../../float/eigenvalues.js";
import { NoConvergence } from "../../../float/errors.js";
import { InvariantSubspaces } from "../../../float/invariant.js";
import { couldCoincide, errorOfMean, type Quotient, radiusOf, rayleighQuotient } from "../../../float/rayleigh.js";
import { type Images, imagesOf, type SparsePencil } from "../../../float/sparse.js";
import type { Dense } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import { LAST_BITS, NOISE } from "../uncertainty.js";
import { CLEARANCE, components, type Disc, mean, reachFrom, single } from "./discs.js";

/** So many eigenvectors are found together. */
export const BATCH = 64;

export interface Cluster extends Disc {
  /** The eigenvalues of the Schur form, each with the radius that first order gives it alone. */
  readonly members: readonly Disc[];
  /** Its error over the part that the doubt in the data causes, and that no method can remove. */
  readonly excess: number;
  /** Whether a computation's noise in the data could have split them from one multiple eigenvalue. */
  readonly couldBeOne: boolean;
  /** Set once exact arithmetic has shown that they are one. */
  readonly isOne?: boolean;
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

function ofOne(z: Complex, quotient: Quotient | null, remainder: number): Cluster {
  const alone = toCluster([single(z, Infinity)], quotient, remainder);
  return { ...alone, members: [single(z, reachFrom(z, [alone]))] };
}

const columnOf = (a: Dense, j: number): Dense => a.block(0, a.rows, j, j + 1);

function imagesOfColumn({ M, N, doubtOfM, doubtOfN }: Images, j: number): Images {
  return { M: columnOf(M, j), N: columnOf(N, j), doubtOfM: columnOf(doubtOfM, j), doubtOfN: columnOf(doubtOfN, j) };
}

/** One cluster for each position. A real pencil's conjugate pair stands side by side, and costs one vector. */
function singles(pencil: SparsePencil, spaces: InvariantSubspaces, positions: readonly number[]): Cluster[] {
  const { values } = spaces;
  const follows = (k: number): boolean => {
    const [z, before] = [values[positions[k]], values[positions[k - 1]]];
    return !pencil.complex && z.im !== 0 && before?.re === z.re && before.im === -z.im && !follows(k - 1);
  };
  const firsts = positions.filter((_, k) => !follows(k));
  const found: Cluster[] = [];
  for (let from = 0; from < firsts.length; from += BATCH) {
    const batch = firsts.slice(from, from + BATCH);
    scoped(() => {
      const { right, left, remainders } = spaces.separately(batch);
      const images = imagesOf(pencil, right);
      for (const [j, k] of batch.entries())
        found.push(
          scoped(() =>
            ofOne(values[k], rayleighQuotient(columnOf(left, j), imagesOfColumn(images, j), values[k]), remainders[j]),
          ),
        );
    });
  }
  let last = -1;
  return positions.map((position, k) =>
    follows(k)
      ? { ...found[last], im: -found[last].im, members: [single(values[position], found[last].members[0].radius)] }
      : found[++last],
  );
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
function subspacesOf(pencil: SparsePencil, progress: Progress, shift?: number): InvariantSubspaces | null {
  try {
    return new InvariantSubspaces(pencil, progress, shift);
  } catch (error) {
    if (error instanceof NoConvergence) return null;
    throw error;
  }
}

/** The `finite` smallest eigenvalues. A disc that `isSharp` is good enough however close the next one lies. O(n³). */
export function clustersOf(
  pencil: SparsePencil,
  finite: number,
  isSharp: (disc: Disc) => boolean,
  progress: Progress,
  shift?: number,
): Cluster[] {
  return scoped(() => {
    const spaces = subspacesOf(pencil, progress, shift);
    if (!spaces)
      return Array.from({ length: finite }, (_, k) => ofOne({ re: Math.cos(k + 1), im: Math.sin(k + 1) }, null, 0));
    const { values } = spaces;
    const bySize = values.map((_, k) => k).sort((a, b) => modulus(values[a]) - modulus(values[b]));
    const positions = bySize.slice(0, finite).sort((a, b) => a - b);
    let clusters = singles(pencil, spaces, positions);
    const positionOf = new Map(clusters.map(({ members }, k) => [members[0], positions[k]]));
    const jointly = (members: readonly Disc[]): Cluster =>
      scoped(() => {
        progress(1);
        const { right, left, remainders } = spaces.jointly(members.map((z) => positionOf.get(z) as number));
        return toCluster(members, rayleighQuotient(left, imagesOf(pencil, right), mean(members)), remainders[0]);
      });
    for (;;) {
      // The error of part of a cluster means nothing, so each round joins only nearest neighbours.
      const neighbour = new Map(
        clusters.map((cluster) => [cluster, isSharp(cluster) ? null : tooNear(cluster, clusters)]),
      );
      if (![...neighbour.values()].some(Boolean)) return clusters;
      clusters = components(clusters, (a, b) => neighbour.get(a) === b || neighbour.get(b) === a).map((group) =>
        group.length === 1 ? group[0] : jointly(group.flatMap(({ members }) => members)),
      );
    }
  });
}

import { restartedClusters } from "./clusters.js";
import { type Dyadic, fromWide, powerOfTwo, subtract, toWide, type Wide } from "./dyadic.js";
import { evaluate } from "./evaluate.js";
import { CORRECTION_BITS, Node, weighInPlace } from "./nodes.js";
import { coefficient, type IntegerPolynomial, logCoefficients, separationBits } from "./polynomial.js";
import { improvedNodes } from "./secular.js";
import { startingPoints } from "./start.js";

/** A disc proved to hold one root. Lengths are given by their base-2 logarithms. */
export interface Disc {
  readonly centre: Dyadic;
  /** The root is at most this far from the centre; at most `clearance − log₂(1024 n)`. */
  readonly radius: number;
  /** Every other root is at least this far from the centre, and from any point within a few radii of it. */
  readonly clearance: number;
  /** An estimate of log₂|p′| in the disc. It sets working precisions; no proof rests on it. */
  readonly slope: number;
}

/**
 * The root z by an isolated node satisfies z = bᵢ − Wᵢ / (1 + σ) with σ = Σ Wⱼ / (z − bⱼ) over j ≠ i, and
 * |σ| is at most about `total` = Σ |Wⱼ| / uⱼ. So bᵢ − Wᵢ is much closer to it than the node, at no cost.
 */
function discAround(node: Node, total: number, degree: number): Disc {
  const { re, im, exponent } = node.correction;
  const factor = powerOfTwo(exponent);
  const correction = fromWide({ re: re * factor, im: im * factor, exponent: node.unit }, CORRECTION_BITS);
  const error = 2 ** node.weight * (2 * total + (degree + 2) * 2 ** -49) + powerOfTwo(2 - CORRECTION_BITS);
  return {
    centre: subtract(node.point, correction),
    radius: node.unit + Math.log2(error),
    clearance: node.gap - 1,
    slope: node.slope,
  };
}

/**
 * One disc for each root of a square-free p of degree n ≥ 2 with p(0) ≠ 0.
 *
 * For distinct nodes bᵢ with Weierstrass corrections Wᵢ, the roots are the eigenvalues of diag(b) − W·(1 … 1).
 * By Gerschgorin's theorem, if the discs |z − bᵢ| ≤ n|Wᵢ| are disjoint then each holds exactly one. The nodes are
 * improved until each radius is below 1/(256 n) of the distance to the next node. That margin dwarfs the errors
 * in Wᵢ, which `weighInPlace` bounds. How the nodes were found plays no part in the proof.
 */
export function isolate(p: IntegerPolynomial, onProgress: (share: number) => void): Disc[] {
  const degree = p.re.length - 1;
  const logs = logCoefficients(p);
  const limit = separationBits(logs);
  const leading = toWide(coefficient(p, degree));
  const threshold = -8 - 2 * Math.log2(degree);
  let share = 0;
  const tick = (): void => onProgress(share);
  const valueAt = ({ point, tolerance }: Node): Wide => {
    tick();
    return toWide(evaluate(p, point, tolerance));
  };
  let nodes = startingPoints(p, logs).map((point) => new Node(point));
  // A round gains tens of bits in condition, so the separation bound in bits is a generous count of rounds.
  for (let round = 0; round < limit; round++) {
    weighInPlace(valueAt, leading, nodes);
    const isolated = nodes.filter((node) => node.weight < threshold).length;
    if (isolated === degree) {
      const total = nodes.reduce((sum, node) => sum + 2 ** node.weight, degree * powerOfTwo(-CORRECTION_BITS));
      return nodes.map((node) => discAround(node, total, degree));
    }
    if (nodes.some((node) => node.gap < -2 * limit)) break;
    share = Math.max(share, isolated / degree);
    tick();
    nodes = (round > 0 && restartedClusters(p, nodes, limit, tick)) || improvedNodes(nodes);
  }
  throw new RangeError("the roots could not be separated; the polynomial may have a multiple root");
}

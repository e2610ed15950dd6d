import { add, fromWide, powerOfTwo, rescale } from "./dyadic.js";
import { difference, Node } from "./nodes.js";

const MAX_SWEEPS = 60;
/** A node that would move by less than this many units stays, which saves evaluating p there again. */
const SETTLED = 2 ** -40;
/** Corrections are scaled down together once the largest passes 2^LARGEST_WEIGHT. */
const LARGEST_WEIGHT = 200;
const FARTHEST = 2 ** 400;

/** The unknown xᵢ = bᵢ + uᵢ·(re + i·im), and the correction Wᵢ / uᵢ of its node. */
interface Unknown {
  readonly index: number;
  readonly weightRe: number;
  readonly weightIm: number;
  re: number;
  im: number;
}

/** uᵢ / (bᵢ − bⱼ) and uⱼ / (bᵢ − bⱼ), four doubles for each (i, j). None exceeds 1, and underflow is harmless. */
function couplings(nodes: readonly Node[]): Float64Array {
  const n = nodes.length;
  const table = new Float64Array(4 * n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const { re, im, exponent } = difference(nodes[i], nodes[j]);
      const inverse = 1 / (re * re + im * im);
      const own = powerOfTwo(nodes[i].unit - exponent) * inverse;
      const other = powerOfTwo(nodes[j].unit - exponent) * inverse;
      const at = 4 * (i * n + j);
      const mirror = 4 * (j * n + i);
      table[at] = re * own;
      table[at + 1] = -im * own;
      table[at + 2] = re * other;
      table[at + 3] = -im * other;
      for (let k = 0; k < 4; k++) table[mirror + k] = -table[at + (k ^ 2)];
    }
  }
  return table;
}

/**
 * One step of Aberth's iteration on x. With d = x − bᵢ and S = 1 + Σ Wⱼ / (x − bⱼ) over j ≠ i, it is
 * g / (g′ + g·C), where g = d·S + Wᵢ and C = Σ 1/(x − bⱼ) − 1/(x − xⱼ). False when there is no more to gain.
 */
function stepInPlace(x: Unknown, unknowns: readonly Unknown[], table: Float64Array, one: number): boolean {
  const { re, im } = x;
  let [sumRe, sumIm, slopeRe, slopeIm, pullRe, pullIm, noise] = [one, 0, 0, 0, 0, 0, one];
  for (let j = 0, at = 4 * x.index * unknowns.length; j < unknowns.length; j++, at += 4) {
    if (j === x.index) continue;
    const other = unknowns[j];
    const ownRe = table[at];
    const ownIm = table[at + 1];
    const farRe = table[at + 2];
    const farIm = table[at + 3];
    // a = (x − bⱼ) / (bᵢ − bⱼ) and b = (x − xⱼ) / (bᵢ − bⱼ).
    const aRe = 1 + re * ownRe - im * ownIm;
    const aIm = re * ownIm + im * ownRe;
    const bRe = aRe - (other.re * farRe - other.im * farIm);
    const bIm = aIm - (other.re * farIm + other.im * farRe);
    const overA = 1 / (aRe * aRe + aIm * aIm);
    const overB = 1 / (bRe * bRe + bIm * bIm);
    const topRe = other.weightRe * farRe - other.weightIm * farIm;
    const topIm = other.weightRe * farIm + other.weightIm * farRe;
    const termRe = (topRe * aRe + topIm * aIm) * overA;
    const termIm = (topIm * aRe - topRe * aIm) * overA;
    const poleRe = (ownRe * aRe + ownIm * aIm) * overA;
    const poleIm = (ownIm * aRe - ownRe * aIm) * overA;
    sumRe += termRe;
    sumIm += termIm;
    noise += Math.abs(termRe) + Math.abs(termIm);
    slopeRe -= termRe * poleRe - termIm * poleIm;
    slopeIm -= termRe * poleIm + termIm * poleRe;
    pullRe += poleRe - (ownRe * bRe + ownIm * bIm) * overB;
    pullIm += poleIm - (ownIm * bRe - ownRe * bIm) * overB;
  }
  const gRe = re * sumRe - im * sumIm + x.weightRe;
  const gIm = re * sumIm + im * sumRe + x.weightIm;
  const length = Math.abs(re) + Math.abs(im);
  if (Math.abs(gRe) + Math.abs(gIm) <= 8 * Number.EPSILON * length * noise) return false;
  const belowRe = sumRe + (re * slopeRe - im * slopeIm) + (gRe * pullRe - gIm * pullIm);
  const belowIm = sumIm + (re * slopeIm + im * slopeRe) + (gRe * pullIm + gIm * pullRe);
  const size = Math.abs(belowRe) + Math.abs(belowIm);
  const [unitRe, unitIm] = [belowRe / size, belowIm / size];
  const divisor = (unitRe * unitRe + unitIm * unitIm) * size;
  const stepRe = (gRe * unitRe + gIm * unitIm) / divisor;
  const stepIm = (gIm * unitRe - gRe * unitIm) / divisor;
  const step = Math.abs(stepRe) + Math.abs(stepIm);
  if (!(step < FARTHEST)) return false;
  x.re -= stepRe;
  x.im -= stepIm;
  return step > 2 ** -48 * Math.max(length, 1);
}

/**
 * Better nodes, from the secular equation 1 + Σ Wⱼ / (x − bⱼ) = 0, which has the roots of p (Bini and Robol,
 * 2014). It is solved in doubles: the closer the nodes are to the roots, the better its condition, whatever that
 * of p. Each unknown is an offset from its own node in its own unit, so clusters and sizes need no long numbers.
 */
export function improvedNodes(nodes: readonly Node[]): Node[] {
  const heaviest = nodes.reduce((most, node) => Math.max(most, node.weight), 0);
  const shift = Math.max(Math.ceil(heaviest) - LARGEST_WEIGHT, 0);
  const unknowns = nodes.map(({ correction, weight }, index): Unknown => {
    const factor = powerOfTwo(correction.exponent - shift);
    // Starting slightly askew frees nodes caught on a line of symmetry.
    const offset = weight > -20 ? 2 ** (Math.min(weight, 0) - 6) : 0;
    return {
      index,
      weightRe: correction.re * factor,
      weightIm: correction.im * factor,
      re: offset * Math.cos(index + 1),
      im: offset * Math.sin(index + 1),
    };
  });
  const table = couplings(nodes);
  let moving = unknowns;
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) {
    moving = moving.filter((x) => stepInPlace(x, unknowns, table, powerOfTwo(-shift)));
  }
  return nodes.map((node, i) => {
    const { re, im } = unknowns[i];
    if (Math.abs(re) + Math.abs(im) < SETTLED) return node;
    const move = fromWide({ re, im, exponent: node.unit }, 50);
    return new Node(rescale(add(node.point, move), move.exponent));
  });
}

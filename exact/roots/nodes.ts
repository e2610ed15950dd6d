import { add, type Dyadic, logModulus, powerOfTwo, rescale, subtract, toWide, type Wide } from "./dyadic.js";

/** Corrections are found to within 2^-CORRECTION_BITS of their node's unit, and the rounding of doubles. */
export const CORRECTION_BITS = 88;
/** Values are computed this much finer than needed, so that they still serve after other nodes have moved. */
const SPARE_BITS = 12;
/** Exponents are multiples of this, so that in most problems they are all zero. */
const EXPONENT_STEP = 128;

/** An approximation bᵢ to a root, and what `weighInPlace` last found out about it. */
export class Node {
  readonly point: Dyadic;
  /** log₂|bᵢ|. */
  readonly size: number;
  /** The point to about 105 bits: (re + lowRe + i·(im + lowIm))·2^exponent. */
  readonly re: number;
  readonly im: number;
  readonly lowRe: number;
  readonly lowIm: number;
  readonly exponent: number;
  /** log₂ of the distance to the nearest other node. */
  gap = Number.NaN;
  /** Lengths at this node are measured in uᵢ = 2^unit, which is at most the gap. */
  unit = 0;
  /** log₂|aₙ ∏(bᵢ − bⱼ)|, which tends to log₂|p′| at the root. */
  slope = Number.NaN;
  /** Wᵢ / uᵢ, for the Weierstrass correction Wᵢ = p(bᵢ) / (aₙ ∏(bᵢ − bⱼ)), and log₂ of its modulus. */
  correction: Wide = { re: 0, im: 0, exponent: 0 };
  weight = Number.NaN;
  /** p(bᵢ), to within 2^tolerance. */
  value: Wide = this.correction;
  tolerance = Infinity;

  constructor(point: Dyadic) {
    this.point = point;
    this.size = logModulus(point);
    const size = this.size === -Infinity ? point.exponent : Math.floor(this.size);
    const short = rescale(point, Math.max(point.exponent, size - 120));
    const [re, im] = [Number(short.re), Number(short.im)];
    this.exponent = (EXPONENT_STEP * Math.round(size / EXPONENT_STEP)) | 0;
    const factor = powerOfTwo(short.exponent - this.exponent);
    this.re = re * factor;
    this.im = im * factor;
    this.lowRe = Number.isSafeInteger(re) ? 0 : Number(short.re - BigInt(re)) * factor;
    this.lowIm = Number.isSafeInteger(im) ? 0 : Number(short.im - BigInt(im)) * factor;
  }
}

/** a − b with a relative error below 2^-51, in doubles unless the two agree to 45 bits. */
export function difference(a: Node, b: Node): Wide {
  const exponent = Math.max(a.exponent, b.exponent);
  const first = powerOfTwo(a.exponent - exponent);
  const second = powerOfTwo(b.exponent - exponent);
  const re = a.re * first - b.re * second + (a.lowRe * first - b.lowRe * second);
  const im = a.im * first - b.im * second + (a.lowIm * first - b.lowIm * second);
  const apart = Math.abs(re) + Math.abs(im) > Math.max((Math.abs(a.re) + Math.abs(a.im)) * first * 2 ** -45, 2 ** -120);
  return apart ? { re, im, exponent } : toWide(subtract(a.point, b.point));
}

/** log₂|a − b|. */
export function logDistance(a: Node, b: Node): number {
  const { re, im, exponent } = difference(a, b);
  return Math.log2(re * re + im * im) / 2 + exponent;
}

/** aₙ ∏(bᵢ − bⱼ) over j ≠ i, or null if two nodes coincide. Sets the node's gap. */
function productInPlace(node: Node, nodes: readonly Node[], leading: Wide): Wide | null {
  let { re, im, exponent } = leading;
  let nearestSquare = Infinity;
  let gap = Infinity;
  for (const other of nodes) {
    if (other === node) continue;
    const d = difference(node, other);
    const square = d.re * d.re + d.im * d.im;
    if (square === 0) return null;
    if (d.exponent === node.exponent) nearestSquare = Math.min(nearestSquare, square);
    else gap = Math.min(gap, Math.log2(square) / 2 + d.exponent);
    const next = re * d.re - im * d.im;
    im = re * d.im + im * d.re;
    re = next;
    exponent += d.exponent;
    const size = Math.abs(re) + Math.abs(im);
    if (size > 2 ** 100 || size < 2 ** -100) {
      const shift = Math.round(Math.log2(size));
      re *= powerOfTwo(-shift);
      im *= powerOfTwo(-shift);
      exponent += shift;
    }
  }
  node.gap = Math.min(gap, Math.log2(nearestSquare) / 2 + node.exponent);
  return { re, im, exponent };
}

/**
 * Sets the Weierstrass correction of every node, with an error below (n + 2)·2^-50 of itself plus
 * 2^-CORRECTION_BITS units. Only the values of p need long arithmetic, and only at nodes that are new: `valueAt` is
 * to give them within the node's `tolerance`.
 */
export function weighInPlace(valueAt: (node: Node) => Wide, leading: Wide, nodes: Node[]): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    const product = productInPlace(node, nodes, leading);
    if (!product) {
      // Part the coinciding nodes and start over, since every product changes.
      nodes[i] = new Node(add(node.point, { re: BigInt(i + 1), im: 1n, exponent: node.point.exponent }));
      i = -1;
      continue;
    }
    const square = product.re * product.re + product.im * product.im;
    node.unit = Math.floor(node.size === -Infinity ? node.gap : Math.min(node.gap, node.size));
    node.slope = Math.log2(square) / 2 + product.exponent;
    const tolerance = node.slope + node.unit - CORRECTION_BITS - 1;
    if (node.tolerance > tolerance) {
      node.tolerance = tolerance - SPARE_BITS;
      node.value = valueAt(node);
    }
    const { value } = node;
    const re = (value.re * product.re + value.im * product.im) / square;
    const im = (value.im * product.re - value.re * product.im) / square;
    const exponent = re === 0 && im === 0 ? 0 : value.exponent - product.exponent - node.unit;
    node.correction = { re, im, exponent };
    node.weight = Math.log2(re * re + im * im) / 2 + exponent;
  }
}

import { log2 } from "../integer.js";
import { add, type Dyadic, logModulus, rescale } from "./dyadic.js";
import { type Disc, isolate } from "./isolate.js";
import { exactQuotient, primitive, trimmed } from "./polynomial.js";
import { type Refine, refiner, splitByConjugation } from "./refine.js";

/** Candidate coefficients are computed to this many binary places, so that few pass for integers by chance. */
const PLACES = 16;

/** The integer within 2^error of scale·x, for a real x, or null if there is none. */
function nearInteger(scale: bigint, x: Dyadic, error: number): bigint | null {
  const { re, exponent } = rescale(x, Math.min(x.exponent, -1));
  const places = BigInt(-exponent);
  const fixed = scale * re;
  const nearest = ((fixed >> (places - 1n)) + 1n) >> 1n;
  return log2(fixed - (nearest << places)) + exponent <= error ? nearest : null;
}

/**
 * Splits rational factors off a primitive polynomial. If a is the leading coefficient of what is left, a times any
 * monic rational factor has integer coefficients (Gauss's lemma), which roots accurate to well under 1/a reveal.
 */
class Splitter {
  rest: bigint[];
  private readonly refine: Refine;

  constructor(p: bigint[]) {
    this.rest = p;
    this.refine = refiner({ re: p, im: null }, () => {});
  }

  private get leading(): bigint {
    return this.rest[this.rest.length - 1];
  }

  /** The disc, small enough to give a·z·w to PLACES binary places for any |w| ≤ 2^size. */
  sharpen(disc: Disc, size: number): Disc {
    return this.refine(disc, -log2(this.leading) - Math.max(size, 0) - PLACES);
  }

  /** The factor of the root in a sharpened disc on the real axis, if that root is rational. */
  linear({ centre, radius }: Disc): bigint[] | null {
    const root = nearInteger(this.leading, centre, log2(this.leading) + radius + 1);
    return root === null ? null : this.divideOut([-root, this.leading]);
  }

  /** The factor with these sharpened roots, both real or conjugate, if it is rational. */
  quadratic(z: Dyadic, w: Dyadic): bigint[] | null {
    const sum = nearInteger(this.leading, add(z, w), 2 - PLACES);
    if (sum === null) return null;
    const exact = { re: z.re * w.re - z.im * w.im, im: 0n, exponent: z.exponent + w.exponent };
    const product = nearInteger(this.leading, exact, 2 - PLACES);
    return product === null ? null : this.divideOut([product, -sum, this.leading]);
  }

  private divideOut(candidate: readonly bigint[]): bigint[] | null {
    const factor = primitive(candidate);
    const quotient = exactQuotient(this.rest, factor);
    if (quotient) this.rest = quotient;
    return quotient && factor;
  }
}

/** The quadratic factors of what is left, whose roots are in the given discs and are not rational. */
function splitQuadratics(splitter: Splitter, real: readonly Disc[], upper: readonly Disc[]): bigint[][] {
  const found: (bigint[] | null)[] = [];
  // Below degree 4 what is left is irreducible, having no rational root.
  const mayFactor = (): boolean => splitter.rest.length > 4;
  for (const disc of upper) {
    if (!mayFactor()) break;
    const { centre } = splitter.sharpen(disc, logModulus(disc.centre));
    found.push(splitter.quadratic(centre, { ...centre, im: -centre.im }));
  }
  const size = Math.max(...real.map((disc) => logModulus(disc.centre)));
  const points = mayFactor() ? real.map((disc) => splitter.sharpen(disc, size).centre) : [];
  for (let i = 0; i < points.length && mayFactor(); i++) {
    for (let j = 0; j < i; j++) found.push(splitter.quadratic(points[j], points[i]));
  }
  if (splitter.rest.length === 3) {
    found.push(splitter.rest);
    splitter.rest = [1n];
  }
  return found.filter((factor) => factor !== null);
}

/** Orders factors by the mean of their roots, then by the product. */
function byRoots(f: readonly bigint[], g: readonly bigint[]): number {
  const top = f.length - 1;
  return Math.sign(Number(g[top - 1] * f[top] - f[top - 1] * g[top] || f[0] * g[top] - g[0] * f[top]));
}

/**
 * Primitive factors, with positive leading coefficients, whose product is the square-free p up to a constant: one
 * for each rational root, ascending; with `quadratics`, every irreducible quadratic one, ascending by the mean of
 * its roots; then the rest, if any. Each is verified by division, and the proved discs ensure that none is missed.
 */
export function splitFactors(p: readonly bigint[], options: { quadratics?: boolean } = {}): bigint[][] {
  const whole = trimmed(p);
  if (whole.length === 0) throw new RangeError("the zero polynomial has no factors");
  if (whole[0] === 0n && whole[1] === 0n) throw new RangeError("the polynomial has a multiple root");
  const linear = whole[0] === 0n ? [[0n, 1n]] : [];
  const nonzero = primitive(whole.slice(linear.length));
  if (nonzero.length <= 2) return (nonzero.length === 2 ? [...linear, nonzero] : linear).sort(byRoots);

  const splitter = new Splitter(nonzero);
  const { real, upper } = splitByConjugation(isolate({ re: nonzero, im: null }, () => {}));
  const irrational: Disc[] = [];
  for (const coarse of real) {
    const disc = splitter.sharpen(coarse, 0);
    const factor = splitter.linear(disc);
    if (factor) linear.push(factor);
    else irrational.push(disc);
  }
  const quadratics = options.quadratics ? splitQuadratics(splitter, irrational, upper) : [];
  return [...linear.sort(byRoots), ...quadratics.sort(byRoots), ...(splitter.rest.length > 1 ? [splitter.rest] : [])];
}

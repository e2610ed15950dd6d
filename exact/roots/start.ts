import { type Dyadic, fromWide, powerOfTwo, toWide, type Wide } from "./dyadic.js";
import { coefficient, type IntegerPolynomial } from "./polynomial.js";

const MAX_SWEEPS = 100;
/** Bits by which the end coefficients may fall below the largest, and roots stray from their mean size, in doubles. */
const COEFFICIENT_RANGE = 900;
const ROOT_RANGE = 200;

/**
 * Points on circles about the origin, as many on each as the Newton polygon expects roots of that
 * size, smallest first (Bini, 1996). `logs` holds log₂ of the coefficients; the first and last are finite.
 */
export function polygonPoints(logs: readonly number[]): Wide[] {
  const slope = (from: number, to: number): number => (logs[to] - logs[from]) / (to - from);
  const hull = [0];
  for (let k = 1; k < logs.length; k++) {
    if (logs[k] === -Infinity) continue;
    // Edges of nearly one slope are merged, or their points could fall on top of each other.
    while (hull.length > 1) {
      const last = hull[hull.length - 1];
      if (slope(hull[hull.length - 2], last) > slope(last, k) + 0.01) break;
      hull.pop();
    }
    hull.push(k);
  }
  const points: Wide[] = [];
  for (let edge = 1; edge < hull.length; edge++) {
    const count = hull[edge] - hull[edge - 1];
    const size = -slope(hull[edge - 1], hull[edge]);
    const exponent = Math.floor(size);
    const radius = 2 ** (size - exponent);
    for (let k = 0; k < count; k++) {
      // The offsets avoid every symmetry, since the iteration would preserve it.
      const angle = (2 * Math.PI * k + 0.7) / count + 2.4 * (edge - 1);
      points.push({ re: radius * Math.cos(angle), im: radius * Math.sin(angle), exponent });
    }
  }
  return points;
}

interface Complex {
  re: number;
  im: number;
}

/** p′(z)/p(z), or null where p(z) is lost in rounding. Outside the unit circle it works in 1/z, against overflow. */
function logarithmicDerivative(p: readonly Complex[], z: Complex): Complex | null {
  const degree = p.length - 1;
  const square = z.re * z.re + z.im * z.im;
  const outside = square > 1;
  const x = outside ? z.re / square : z.re;
  const y = outside ? -z.im / square : z.im;
  const modulus = Math.sqrt(x * x + y * y);
  let [re, im, slopeRe, slopeIm, noise] = [0, 0, 0, 0, 0];
  for (let k = 0; k <= degree; k++) {
    const c = p[outside ? k : degree - k];
    const nextSlope = slopeRe * x - slopeIm * y + re;
    slopeIm = slopeRe * y + slopeIm * x + im;
    slopeRe = nextSlope;
    const next = re * x - im * y + c.re;
    im = re * y + im * x + c.im;
    re = next;
    noise = noise * modulus + Math.abs(re) + Math.abs(im);
  }
  const size = Math.abs(re) + Math.abs(im);
  if (size <= 2 * Number.EPSILON * noise) return null;
  re /= size;
  im /= size;
  const divisor = (re * re + im * im) * size;
  const a = (slopeRe * re + slopeIm * im) / divisor;
  const b = (slopeIm * re - slopeRe * im) / divisor;
  if (!outside) return { re: a, im: b };
  const [c, d] = [degree - (a * x - b * y), -(a * y + b * x)];
  return { re: c * x - d * y, im: c * y + d * x };
}

/** One step of Aberth's iteration on z, one of `points`. False when it has nothing more to gain. */
function stepInPlace(p: readonly Complex[], points: readonly Complex[], z: Complex): boolean {
  const ratio = logarithmicDerivative(p, z);
  if (!ratio) return false;
  let { re, im } = ratio;
  for (const other of points) {
    if (other === z) continue;
    const x = z.re - other.re;
    const y = z.im - other.im;
    const inverse = 1 / (x * x + y * y);
    re -= x * inverse;
    im += y * inverse;
  }
  const inverse = 1 / (re * re + im * im);
  const [x, y] = [z.re - re * inverse, z.im + im * inverse];
  const square = x * x + y * y;
  if (!(square > 0 && square < Infinity)) return false;
  z.re = x;
  z.im = y;
  return true;
}

/** Approximations to all roots of p, with p(0) ≠ 0, as good as doubles can make them. Nothing is proved here. */
export function startingPoints(p: IntegerPolynomial, logs: readonly number[]): Dyadic[] {
  const degree = logs.length - 1;
  const circles = polygonPoints(logs);
  const scale = Math.round((logs[0] - logs[degree]) / degree);
  const top = Math.ceil(logs.reduce((most, log, k) => Math.max(most, log + k * scale), -Infinity));
  const fits =
    top - Math.min(logs[0], logs[degree] + degree * scale) < COEFFICIENT_RANGE &&
    circles.every((z) => Math.abs(z.exponent - scale) < ROOT_RANGE);
  if (!fits) return circles.map((z) => fromWide(z, 52));

  const narrow = (z: Wide, shift: number): Complex => {
    const factor = powerOfTwo(Math.min(z.exponent + shift, 1000));
    return { re: z.re * factor, im: z.im * factor };
  };
  const scaled = logs.map((_, k) => narrow(toWide(coefficient(p, k)), k * scale - top));
  const points = circles.map((z) => narrow(z, -scale));
  let moving = points;
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) {
    moving = moving.filter((z) => stepInPlace(scaled, points, z));
  }
  return points.map(({ re, im }) => {
    const size = Math.floor(Math.log2(Math.abs(re) + Math.abs(im)));
    return fromWide({ re, im, exponent: scale }, 52 - size);
  });
}

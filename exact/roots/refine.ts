import { log2 } from "../integer.js";
import { divide, logModulus, rescale, subtract } from "./dyadic.js";
import { evaluate } from "./evaluate.js";
import type { Disc } from "./isolate.js";
import { derivative, type IntegerPolynomial } from "./polynomial.js";

export type Part = "re" | "im";

/** Shrinks a disc until log₂ of its radius is at most `target`. */
export type Refine = (disc: Disc, target: number) => Disc;

/** False only if the disc certainly misses the axis on which `part` vanishes. */
export function nearAxis(disc: Disc, part: Part): boolean {
  return log2(disc.centre[part]) + disc.centre.exponent <= disc.radius + 1;
}

/** The disc of a root whose `part` is known to vanish, centred on that axis; this only brings it nearer the root. */
function ontoAxis(disc: Disc, part: Part): Disc {
  const { re, im, exponent } = disc.centre;
  const centre = part === "re" ? { re: 0n, im, exponent } : { re, im: 0n, exponent };
  return { centre, radius: disc.radius, clearance: disc.clearance, slope: disc.slope };
}

/**
 * The discs of a real polynomial that hold its real roots, and those that hold its roots in the upper half-plane.
 * If a disc is near the real axis, the conjugate of its root is a root within the clearance, so is that same root.
 */
export function splitByConjugation(discs: readonly Disc[]): { real: Disc[]; upper: Disc[] } {
  return {
    real: discs.filter((disc) => nearAxis(disc, "im")).map((disc) => ontoAxis(disc, "im")),
    upper: discs.filter((disc) => disc.centre.im > 0n && !nearAxis(disc, "im")),
  };
}

/**
 * A step of Newton's method, at no more precision than it can use or `target` asks.
 *
 * With e the error of the centre, p′/p = 1/e + Σ where |Σ| < n / clearance, so the exact step leaves an error
 * of e²Σ / (1 + eΣ), below 2n·e² / clearance. To that are added the errors of the two values and the division.
 */
function newtonStep(p: IntegerPolynomial, slopes: IntegerPolynomial, disc: Disc, target: number): Disc {
  const { centre, radius, clearance } = disc;
  const remainder = 2 * radius + Math.log2(2 * p.re.length) - clearance;
  const aim = Math.floor(Math.max(remainder, target - 3));
  const tolerance = disc.slope + aim - 2;
  const value = evaluate(p, centre, tolerance);
  const slope = evaluate(slopes, centre, tolerance - radius - 1);
  // The exact step is shorter than two radii, so each value adds at most 2^tolerance / |slope|.
  const noise = tolerance + 1 - logModulus(slope);
  const next = subtract(rescale(centre, aim - 2), divide(value, slope, aim - 2));
  return { centre: next, radius: Math.max(remainder, noise, aim) + 1.6, clearance, slope: disc.slope };
}

/** Newton's method on the discs of p, doubling the precision at each step. */
export function refiner(p: IntegerPolynomial, tick: () => void): Refine {
  let slopes: IntegerPolynomial | undefined;
  return (start, target) => {
    let disc = start;
    while (disc.radius > target) {
      tick();
      slopes ??= derivative(p);
      const next = newtonStep(p, slopes, disc, target);
      if (!(next.radius < disc.radius - 0.5)) throw new RangeError("a root could not be refined");
      disc = next;
    }
    return disc;
  };
}

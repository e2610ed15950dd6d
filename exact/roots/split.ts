// The linear and quadratic factors of a square-free polynomial, over the rationals or the Gaussian rationals.
import type Fraction from "fraction.js";
import { type Gaussian, gaussian, gaussians } from "../gaussian.js";
import { abs, lcm } from "../integer.js";
import { fraction, fromDecimal } from "../rational.js";
import { splitFactors } from "./factors.js";
import { roots } from "./roots.js";

/** Monic and ascending. */
export type Monic = readonly Gaussian[];

const { zero, one, add, sub, mul, isZero } = gaussians;

/** p/factor, or null if there is a remainder. */
function divided(p: Monic, factor: Monic): Monic | null {
  const rest = [...p];
  const degree = factor.length - 1;
  for (let k = p.length - 1; k >= degree; k--) {
    for (let j = 0; j < degree; j++) rest[k - degree + j] = sub(rest[k - degree + j], mul(rest[k], factor[j]));
  }
  return rest.slice(0, degree).every(isZero) ? rest.slice(degree) : null;
}

/**
 * With a the common denominator, a times any monic factor has Gaussian integers for coefficients (Gauss's lemma).
 * So accurate roots, alone or in pairs, round to candidates, and division tells which are factors.
 */
function splitComplex(p: Monic, re: bigint[], im: bigint[], quadratics: boolean): Monic[] {
  const a = re[re.length - 1];
  const length = [...re, ...im].reduce((most, x) => Math.max(most, String(abs(x)).length), 0);
  const found = roots({ re, im }, { digits: 2 * length + 12 }).flatMap(({ precise }) =>
    precise ? [gaussian(fromDecimal(precise.re), fromDecimal(precise.im))] : [],
  );
  const snapped = (x: Fraction): Fraction | null => {
    const whole = (2n * a * x.n + x.d) / (2n * x.d);
    return abs(a * x.n - whole * x.d) * 1_000_000n < x.d ? fraction(x.s * whole, a) : null;
  };
  const snap = (z: Gaussian): Gaussian | null => {
    const [x, y] = [snapped(z.re), snapped(z.im)];
    return x && y && gaussian(x, y);
  };
  const factors: Monic[] = [];
  let rest = p;
  const divideOut = (lower: readonly (Gaussian | null)[]): boolean => {
    if (!lower.every((c) => c !== null)) return false;
    const quotient = divided(rest, [...lower, one]);
    if (quotient) factors.push([...lower, one]);
    rest = quotient ?? rest;
    return quotient !== null;
  };
  const irrational = found.filter((z) => !divideOut([snap(sub(zero, z))]));
  for (const [k, z] of quadratics ? irrational.entries() : []) {
    for (const w of irrational.slice(k + 1)) {
      const middle = snap(sub(zero, add(z, w)));
      if (middle && rest.length > 3) divideOut([snap(mul(z, w)), middle]);
    }
  }
  return rest.length > 1 ? [...factors, rest] : factors;
}

/** The linear factors, then the quadratic ones if asked for, then what is left, if anything. */
export function split(p: Monic, quadratics: boolean): Monic[] {
  if (p.length === 2) return [p];
  const common = p.flatMap(({ re, im }) => [re.d, im.d]).reduce(lcm, 1n);
  const [re, im] = (["re", "im"] as const).map((part) => p.map((c) => (c[part].s * c[part].n * common) / c[part].d));
  if (im.some((x) => x !== 0n)) return splitComplex(p, re, im, quadratics);
  return splitFactors(re, { quadratics }).map((f) => f.map((c) => gaussian(fraction(c, f[f.length - 1]))));
}

import type Fraction from "fraction.js";
import { Residues } from "../../../exact/prime.js";
import { gcd } from "../../polynomial/arithmetic.js";
import type { Coefficient, PolynomialData } from "../problem.js";
import type { Budget } from "./budget.js";
import { widen } from "./coefficient.js";
import { Parametric } from "./parametric.js";

/** ROOT² + 1 is a prime, modulo which ROOT stands for i. */
const ROOT = 2896;
const field = new Residues(ROOT * ROOT + 1);

/** NaN where the prime divides the denominator. */
function realResidue({ s, n, d }: Fraction): number {
  const below = field.fromInteger(d);
  return below === 0 ? Number.NaN : field.div(field.fromInteger(s * n), below);
}

function residue(c: Coefficient): number {
  if (typeof c === "number" && Number.isInteger(c) && Math.abs(c) < 2 ** 52) return field.reduce(c);
  if (c instanceof Parametric) return Number.NaN;
  const { re, im } = widen(c);
  return field.add(realResidue(re), field.mul(ROOT, realResidue(im)));
}

/**
 * True only if p and q have no common factor. Euclid's algorithm modulo a prime settles this usual case
 * without the growth of coefficients that it suffers over the rationals.
 */
export function surelyCoprime(p: PolynomialData, q: PolynomialData, budget: Budget): boolean {
  budget.spend(6 * (p.length + q.length) + (p.length * q.length) / 4);
  const [a, b] = [p.map(residue), q.map(residue)];
  return ![a, b].some((image) => image.at(-1) === 0 || image.some(Number.isNaN)) && gcd(field, a, b).length === 1;
}

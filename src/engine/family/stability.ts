// The real values of one parameter for which all roots of a polynomial are stable.
//
// Stability changes only at a root of a few polynomials in the parameter. Between two neighbouring roots, one exact
// test at a rational point decides for the whole interval.
import type Fraction from "fraction.js";
import { fraction, fromDecimal } from "../../../exact/rational.js";
import { primitive } from "../../../exact/roots/polynomial.js";
import { roots } from "../../../exact/roots/roots.js";
import { irreducibleFactors } from "./factor/irreducible.js";
import { realVector } from "./factor/rational.js";
import { type Bivariate, bilinear, crossings, determinantSize, isHurwitz, realPolynomial } from "./hurwitz.js";
import type { ExactFactor } from "./polynomials.js";
import type { Search } from "./search.js";

export interface ExactEnd {
  readonly value: number;
  /** The primitive irreducible polynomial that the value solves. */
  readonly polynomial: readonly bigint[];
}

/** Open. A null end is infinite. */
export interface ExactInterval {
  readonly from: ExactEnd | null;
  readonly to: ExactEnd | null;
}

/** An end, between two rationals. */
interface Enclosed {
  readonly end: ExactEnd;
  readonly low: Fraction;
  readonly high: Fraction;
}

const FIRST_DIGITS = 20;

/** The real roots of distinct irreducible polynomials, ascending, with as many digits as it takes to tell them apart. */
function separatedRoots(
  polynomials: readonly (readonly bigint[])[],
  tick: () => void,
  digits = FIRST_DIGITS,
): Enclosed[] {
  const slack = fraction(2n, 10n ** BigInt(digits));
  const all = polynomials
    .flatMap((polynomial) =>
      roots(realVector(polynomial), { digits, onProgress: tick }).flatMap(({ re: value, precise }): Enclosed[] => {
        if (!precise || fromDecimal(precise.im).n !== 0n) return [];
        const near = fromDecimal(precise.re);
        const error = near.abs().mul(slack);
        return [{ end: { value, polynomial }, low: near.sub(error), high: near.add(error) }];
      }),
    )
    .sort((a, b) => a.low.compare(b.low));
  const areApart = all.every(({ low }, k) => k === 0 || all[k - 1].high.lt(low));
  return areApart ? all : separatedRoots(polynomials, tick, 2 * digits);
}

/** A short rational strictly between two ends. */
function between(below: Enclosed | undefined, above: Enclosed | undefined): Fraction {
  if (!below) return above ? above.low.floor().sub(1) : fraction(0n);
  for (let scale = 1n; ; scale *= 16n) {
    const point = below.high.mul(scale).floor().add(1).div(scale);
    if (!above || point.lt(above.low)) return point;
  }
}

/** Routh's array at each point, and then the roots of the determinant, in the units of `Search`. It is fitted to timings. */
function costOf(p: Bivariate): number {
  const { degree, bits } = determinantSize(p);
  return (degree + 1) * ((p.length ** 2 * (bits / 64) ** 1.6) / 16 + (degree ** 2 * bits) / 50);
}

/** `gaps` are irreducible polynomials at whose roots the factors say nothing, so that an interval must end there. */
export function stableIntervals(
  search: Search,
  factors: readonly ExactFactor[],
  gaps: readonly (readonly bigint[])[],
  discrete: boolean,
): ExactInterval[] {
  const tick = (): void => search.spend(0);
  const polynomials = factors.map(realPolynomial).map((p) => (discrete ? bilinear(p) : p));
  const moving = polynomials.filter((p) => p[0].length > 1);
  if (!polynomials.every((p) => moving.includes(p) || isHurwitz(p, 0n, 1n))) return [];
  search.spend(moving.reduce((sum, p) => sum + costOf(p), 0));
  const critical = [...gaps];
  for (const p of moving) {
    const found = crossings(p, tick);
    if (!found) return [];
    critical.push(...found.flatMap((q) => irreducibleFactors(search, realVector(q))).map(({ re }) => primitive(re)));
  }
  const ends = separatedRoots([...new Map(critical.map((q) => [String(q), q])).values()], tick);
  return [undefined, ...ends].flatMap((below, k) => {
    tick();
    const { s, n, d } = between(below, ends[k]);
    return moving.every((p) => isHurwitz(p, s * n, d)) ? [{ from: below?.end ?? null, to: ends[k]?.end ?? null }] : [];
  });
}

// The roots of linear and quadratic polynomials in closed form.
import { type Gaussian, gaussian, gaussians } from "../../exact/gaussian.js";
import { bitLength, gcd, lcm } from "../../exact/integer.js";
import { fraction } from "../../exact/rational.js";
import type { Monic } from "../../exact/roots/split.js";
import { constant, product, rational, sum, type Term } from "./term.js";

const { zero, sub, mul, div, fromInteger } = gaussians;

/** Squares of larger primes stay under the root, unless nothing else does. Finding them would mean factoring. */
const LARGEST_DIVISOR = 10_000n;

function floorSqrt(n: bigint): bigint {
  let x = 1n << BigInt(Math.ceil(bitLength(n) / 2));
  while (x * x > n) x = (x + n / x) / 2n;
  return x;
}

/** A large k whose square divides the positive n. */
function squareDivisor(n: bigint): bigint {
  let [k, rest] = [1n, n];
  for (let d = 2n; d <= LARGEST_DIVISOR && d * d <= rest; d++) {
    for (; rest % (d * d) === 0n; rest /= d * d) k *= d;
    if (rest % d === 0n) rest /= d;
  }
  const root = floorSqrt(rest);
  return root * root === rest ? k * root : k;
}

/** A square root of a value that is not zero, as a rational times the root of an integer. */
function squareRoot({ re, im }: Gaussian): Term {
  const d = lcm(re.d, im.d);
  const [x, y] = [re, im].map((part) => (part.s * part.n * d) / part.d);
  // √(x/d) = √(x·d)/d. The two factors are searched apart, as either may be a large square.
  const [above, below] = [squareDivisor(gcd(x, y)), squareDivisor(d)];
  const reduced = (part: bigint): bigint => (part * d) / (above * below) ** 2n;
  const isNegative = y === 0n && x < 0n;
  const radicand = gaussian(fraction(reduced(isNegative ? -x : x)), fraction(reduced(y)));
  const factors: Term[] = [rational(fraction(above * below, d))];
  if (isNegative) factors.push({ kind: "i" });
  if (y !== 0n || !radicand.re.equals(1)) factors.push({ kind: "call", name: "sqrt", parts: [constant(radicand)] });
  return product(factors);
}

/** The roots of a square-free polynomial of degree 1 or 2. */
export function radicals(p: Monic): Term[] {
  if (p.length === 2) return [constant(sub(zero, p[0]))];
  const middle = div(p[1], fromInteger(-2n));
  const root = squareRoot(sub(mul(middle, middle), p[0]));
  return [-1n, 1n].map((sign) => sum([constant(middle), product([rational(fraction(sign)), root])]));
}

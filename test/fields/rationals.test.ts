import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { gcd } from "../../exact/integer.js";
import { primes, Residues } from "../../exact/prime.js";
import { fraction, fromDecimal, rationals, toDouble } from "../../exact/rational.js";
import { Remainders, reconstruct } from "../../exact/remainders.js";

const run = { seed: 7, numRuns: 60 };
const integer = fc.bigInt({ min: -(1n << 900n), max: 1n << 900n });
const positive = fc.bigInt({ min: 1n, max: 1n << 900n });

it("Lehmer's gcd is Euclid's", () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  fc.assert(
    fc.property(positive, positive, positive, (a, b, k) => gcd(a * k, -b * k) === euclid(a, b) * k),
    run,
  );
});

it("agrees with the arithmetic of fraction.js", () => {
  const property = fc.property(integer, positive, positive, positive, (a, b, c, d) => {
    for (const name of ["add", "sub", "mul", "div"]) {
      expect(rationals[name](fraction(a, b), fraction(-c, d))).toEqual(new Fraction(a, b)[name](new Fraction(-c, d)));
    }
  });
  fc.assert(property, run);
});

it("reads a double as its shortest decimal, which rounds back to it", () => {
  expect(fromDecimal(0.1).toFraction()).toBe("1/10");
  expect(fromDecimal(-1e-9).toFraction()).toBe("-1/1000000000");
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (x) => toDouble(fromDecimal(x)) === x),
    run,
  );
});

it("reconstructs fractions from their residues, once there are enough", () => {
  const property = fc.property(integer, integer, positive, (a, b, d) => {
    const remainders = new Remainders();
    for (const prime of primes(1)) {
      const field = new Residues(prime);
      if (field.fromInteger(d) !== 0)
        remainders.add(
          prime,
          [a, b].map((x) => field.div(field.fromInteger(x), field.fromInteger(d))),
        );
      if (remainders.bits > 1850) break;
    }
    const { numerators, denominator } = reconstruct(remainders, 0, 2);
    expect(numerators.map((x) => x * d)).toEqual([a * denominator, b * denominator]);
  });
  fc.assert(property, run);
});

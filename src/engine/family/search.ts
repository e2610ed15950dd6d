// What the steps of one analysis share: primes, pseudo-random numbers, and the count of the work done.
import { primes, type Residues } from "../../../exact/prime.js";
import { Remainders, reconstruct } from "../../../exact/remainders.js";
import type { IntegerVector } from "../exact/heights.js";
import { outOfPrimes } from "../exact/modular.js";
import type { Settings } from "../settings.js";
import { checkSize, limitOf } from "./limits.js";
import { PolynomialResidues } from "./loops.js";
import { type Prime, unlessUnusable, WITNESS } from "./modulus.js";

/** A list of rationals, or of Gaussian rationals, that can be computed modulo any prime. */
export interface Lifting {
  readonly complex: boolean;
  /** Throws `UnusablePrime`, or returns a list of another length, where the prime is unlucky. */
  image(prime: Prime): readonly number[];
  isRight(candidate: IntegerVector): boolean;
}

/** The residues of the real parts and then of the imaginary parts, from the images with i and with −i. */
function parts([prime, conjugate]: readonly Prime[], { complex, image }: Lifting): readonly number[] | null {
  const u = image(prime);
  if (!complex) return u;
  const v = image(conjugate);
  const { field, unit } = prime;
  if (u.length !== v.length) return null;
  return [...u.map((x, k) => field.div(x + v[k], 2)), ...u.map((x, k) => field.div(x - v[k], field.add(unit, unit)))];
}

export class Search {
  private readonly progress: Settings["progress"];
  private readonly supply: Iterator<number, void>;
  /** Each prime with both of its square roots of −1. */
  private readonly drawn: (readonly Prime[])[] = [];
  private state = 0;
  private work: number;
  private status: [phase: string, share: number] = ["reading", 0];

  /** With a `share` below 1, only that part of the limit on operations may be spent. */
  constructor(progress: Settings["progress"], share = 1) {
    this.work = (1 - share) * limitOf("work");
    this.progress = progress;
    this.supply = primes(this.word());
  }

  /** 32 pseudo-random bits: a Weyl sequence through the finalizer of MurmurHash3. */
  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const first = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  }

  residues(field: Residues, length: number): number[] {
    return Array.from({ length }, () => field.reduce(this.word()));
  }

  witnesses(length: number): bigint[] {
    const long = (words: number): bigint => (words === 0 ? 0n : (long(words - 1) << 32n) + BigInt(this.word()));
    return Array.from({ length }, () => WITNESS.field.fromInteger(long(7)));
  }

  report(phase: string, share: number): void {
    this.status = [phase, share];
    this.spend(0);
  }

  /** Refuses now if so many more operations would be too many. */
  expect(operations: number): void {
    checkSize("work", this.work + operations);
  }

  spend(operations: number): void {
    this.expect(operations);
    this.work += operations;
    this.progress(...this.status);
  }

  private pair(index: number): readonly Prime[] {
    if (index === this.drawn.length) {
      const next = this.supply.next();
      if (next.done) throw outOfPrimes();
      const field = new PolynomialResidues(next.value);
      const unit = field.imaginaryUnit();
      this.drawn.push([unit, -unit].map((root) => ({ field, unit: root })));
    }
    return this.drawn[index];
  }

  /** What `work` gives for one prime after another, without end. Those of no use to it are left out. */
  *overPrimes<R>(work: (prime: Prime) => R | null): Generator<R, never> {
    for (let index = 0; ; index++) {
      const result = unlessUnusable(() => work(this.pair(index)[0]));
      if (result !== null) yield result;
    }
  }

  /** Adds primes until the fractions that they give are right. */
  lift(lifting: Lifting): IntegerVector {
    const byLength = new Map<number, { remainders: Remainders; goal: number }>();
    for (let index = 0; ; index++) {
      const pair = this.pair(index);
      const residues = unlessUnusable(() => parts(pair, lifting));
      if (!residues) continue;
      const { length } = residues;
      const known = byLength.get(length) ?? { remainders: new Remainders(), goal: 0 };
      byLength.set(length, known);
      known.remainders.add(pair[0].field.prime, residues);
      if (known.remainders.bits < known.goal) continue;
      known.goal = 1.1 * known.remainders.bits;
      const found = reconstruct(known.remainders, 0, length);
      if (!found) continue;
      const re = found.numerators;
      const candidate = { re, im: lifting.complex ? re.splice(length / 2) : null, denominator: found.denominator };
      if (lifting.isRight(candidate)) return candidate;
    }
  }
}

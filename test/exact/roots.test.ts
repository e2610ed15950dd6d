import { readdirSync, readFileSync } from "node:fs";
import Big from "big.js";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { lcm } from "../../exact/integer.js";
import { fraction, fromDecimal, toDouble } from "../../exact/rational.js";
import { type IntegerPolynomial, type ProvedRoot, roots } from "../../exact/roots/roots.js";

/** The root (re + i·im) / denominator. */
type Planted = readonly [re: bigint, im: bigint, denominator: bigint];

function generator(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

const range = (n: number): bigint[] => Array.from({ length: n }, (_, k) => BigInt(k + 1));
const real = (...re: bigint[]): IntegerPolynomial => ({ re, im: null });
const ascending = (a: ProvedRoot, b: ProvedRoot): number => a.re - b.re || a.im - b.im;
const conjugated = (planted: Planted[]): Planted[] =>
  planted.flatMap(([re, im, d]) => (im === 0n ? [0n] : [im, -im]).map((part): Planted => [re, part, d]));

function withRoots(planted: readonly Planted[], start = [1n]): IntegerPolynomial {
  let [re, im] = [start, start.map(() => 0n)];
  for (const [x, y, d] of planted) {
    const [a, b] = [re.concat(0n), im.concat(0n)];
    re = a.map((_, k) => d * (a[k - 1] ?? 0n) - x * a[k] + y * b[k]);
    im = a.map((_, k) => d * (b[k - 1] ?? 0n) - x * b[k] - y * a[k]);
  }
  return { re, im: im.some((c) => c !== 0n) ? im : null };
}

function agrees(text: string, numerator: bigint, denominator: bigint, digits: number): boolean {
  const { s, n, d } = fromDecimal(text);
  const error = (s * n * denominator - numerator * d) * 10n ** BigInt(digits);
  return error ** 2n <= (numerator * d) ** 2n;
}

/** The doubles must be the correctly rounded ones, and each part of `precise` right to `digits` of its own. */
function expectRecovered(planted: readonly Planted[], digits?: number): void {
  const found = roots(withRoots(planted), { digits });
  const rounded = planted.map(([re, im, d]) => ({ re: toDouble(fraction(re, d)), im: toDouble(fraction(im, d)) }));
  expect(found.map(({ re, im }) => ({ re, im }))).toEqual(rounded.sort(ascending));
  if (digits === undefined) return;
  for (const [re, im, d] of planted) {
    const at = found.findIndex(({ precise: z }) => z && agrees(z.re, re, d, digits) && agrees(z.im, im, d, digits));
    expect(at, `(${re} + ${im}i) / ${d}`).toBeGreaterThanOrEqual(0);
    found.splice(at, 1);
  }
}

/** The n-th term of pₖ₊₁ = (a + b·x)·pₖ − c·pₖ₋₁, from p₀ = 1 and p₁ = a + x. */
function recurrence(n: number, a: bigint, b: bigint, c: bigint): IntegerPolynomial {
  let [before, last] = [[1n], [a, 1n]];
  for (let step = 1; step < n; step++) {
    const next = [...last, 0n].map((x, k) => a * x + b * (last[k - 1] ?? 0n) - c * (before[k] ?? 0n));
    [before, last] = [last, next];
  }
  return real(...last);
}

describe("planted roots", () => {
  const e = (power: number): bigint => 10n ** BigInt(power);
  const families: [name: string, planted: Planted[], digits: number][] = [
    ["short decimals", [1n, -65n, 30n, 0n].map((k) => [k, 0n, 10n]), 30],
    ["one complex root", [[1n, -2n, 3n]], 30],
    ["Wilkinson 20", range(20).map((k) => [k, 0n, 1n]), 30],
    ["Wilkinson 100", range(100).map((k) => [k, 0n, 1n]), 5],
    ["a pair 1e-60 apart", range(2).map((k) => [e(60) + k - 1n, 0n, e(60)]), 80],
    ["a pair 1e-60 off the real axis", conjugated([[e(60), 1n, e(60)]]), 80],
    ["ten roots 1e-30 apart", range(10).map((k) => [e(30) + k, 0n, e(30)]), 50],
    ["nested clusters", [0n, 1n, e(200), e(400), e(500)].map((k) => [e(500) + k, 0n, 3n * e(500)]), 520],
    ["sizes from 1e-300 to 1e300", [1n, -e(300), e(600)].map((k) => [k, 0n, e(300)]), 20],
    ["a real part of -1e-30", conjugated([[-1n, e(30), e(30)]]), 20],
    ["roots on and just off the axis", conjugated([0n, 1n, -1n].map((k) => [k, e(80), e(80)])), 20],
    ["complex roots on both axes", range(6).map((k) => [k % 2n ? k : 0n, k % 2n ? 0n : k, 7n]), 20],
    ["ties between doubles", [1n, 3n, -5n].map((k) => [2n ** 53n + k * k, 2n ** 54n + 2n * k, 1n]), 20],
  ];
  it.each(families)("%s", (_, planted, digits) => {
    expectRecovered(planted);
    expectRecovered(planted, digits);
  });

  it("recovers random mixtures of clusters, sizes and zero parts", () => {
    const random = generator(1);
    for (let trial = 0; trial < 300; trial++) {
      const isReal = trial % 2 === 0;
      const part = (): bigint => BigInt(random(3) === 0 ? 0 : random(19) - 9);
      const distinct = new Map<string, Planted>();
      for (let centres = 1 + random(5); centres > 0; centres--) {
        const [size, spread] = [e(random(4) === 0 ? random(60) : 0), e(random(2) * random(50))];
        const [re, im, d] = [part() * size, part() * size, BigInt(1 + random(9)) * e(random(2) * random(40)) * spread];
        for (let members = 1 + random(4); members > 0; members--) {
          const [x, y] = [re * spread + part(), im * spread + part()];
          const root: Planted = [x, isReal && y < 0n ? -y : y, d];
          distinct.set(`${fraction(x, d).toFraction()} ${fraction(root[1], d).toFraction()}`, root);
        }
      }
      const planted = [...distinct.values()];
      expectRecovered(isReal ? conjugated(planted) : planted, trial % 3 === 0 ? 130 : undefined);
    }
  });

  it("recovers 128 roots that doubles cannot tell from the coefficients", () => {
    expectRecovered(conjugated(range(64).map((k) => [-1n - (k % 8n), 1n + k / 8n, 7n])));
  });
});

describe("classical polynomials", () => {
  const expectClose = (found: number[], wanted: number[]): void => {
    expect(found).toHaveLength(wanted.length);
    const sorted = wanted.toSorted((a, b) => a - b);
    for (const [k, x] of found.entries()) expect(x).toBeCloseTo(sorted[k], 14);
  };
  const cosines = (n: number, angle: (k: number) => number): number[] =>
    range(n).map((k) => Math.cos(Math.PI * angle(Number(k))));

  it("Chebyshev", () => {
    const found = roots(recurrence(101, 0n, 2n, 1n));
    expect(found.every((z) => z.im === 0)).toBe(true);
    expectClose(
      found.map((z) => z.re),
      cosines(101, (k) => (k - 0.5) / 101),
    );
  });

  it("tridiagonal Toeplitz matrices of order 200, symmetric and skew", () => {
    const wanted = cosines(200, (k) => k / 201).map((c) => 2 * c);
    expectClose(
      roots(recurrence(200, 2n, 1n, 1n)).map((z) => z.re + 2 + z.im),
      wanted,
    );
    const skew = roots(recurrence(200, 0n, 1n, -1n));
    expect(skew.every((z) => z.re === 0)).toBe(true);
    expectClose(
      skew.map((z) => z.im),
      wanted,
    );
  });

  it("x^200 − 1", () => {
    const found = roots(real(-1n, ...new Array<bigint>(199).fill(0n), 1n));
    expectClose(
      found.map((z) => z.re),
      cosines(200, (k) => k / 100),
    );
    for (const z of found) expect(Math.hypot(z.re, z.im)).toBeCloseTo(1, 15);
    expect(found.filter((z) => z.re === 0 || z.im === 0).map((z) => z.re + z.im)).toEqual([-1, -1, 1, 1]);
  });

  it("Mignotte: x^40 − 2(10^10·x − 1)² has the roots 1e-10 ± 1e-210/√2", () => {
    const p = real(-2n, 4n * 10n ** 10n, -2n * 10n ** 20n, ...new Array<bigint>(37).fill(0n), 1n);
    const pair = roots(p, { digits: 220 }).filter((z) => z.re === 1e-10 && z.im === 0);
    const offsets = pair.map((z) => new Big(z.precise?.re ?? 0).minus("1e-10").times("1e210").toNumber());
    expectClose(offsets.sort(), [-Math.SQRT1_2, Math.SQRT1_2]);
  });
});

describe("results", () => {
  it("gives irrational roots on the imaginary axis a real part of exactly zero", () => {
    expect(roots(real(2n, 2n, 1n, 1n))).toEqual([
      { re: -1, im: 0 },
      { re: 0, im: -Math.SQRT2 },
      { re: 0, im: Math.SQRT2 },
    ]);
    expect(roots(withRoots([[1n, 1n, 1n]], [-2n, 0n, 1n])).map((z) => z.im)).toEqual([0, 1, 0]);
  });

  it("rounds through underflow and overflow, and keeps the digits", () => {
    const scale = 10n ** 400n;
    const planted = [-1n, 3n * 10n ** 77n, 7n * 10n ** 90n, -(scale ** 2n)].map((k): Planted => [k, 0n, scale]);
    expect(roots(withRoots(planted), { digits: 5 }).map((z) => [z.re, z.precise?.re])).toEqual([
      [-Infinity, "-1e400"],
      [0, "-1e-400"],
      [3e-323, "3e-323"],
      [7e-310, "7e-310"],
    ]);
  });

  it("gives 10000 digits", () => {
    const { precise } = roots(real(-2n, 0n, 0n, 1n), { digits: 10000 })[2];
    const { n, d } = fromDecimal(precise?.re ?? 0);
    expect(agrees("2", n ** 3n, d ** 3n, 10000)).toBe(true);
  });

  it("accepts constants, zero leading coefficients and a zero imaginary part", () => {
    expect(roots(real(5n))).toEqual([]);
    expect(roots({ re: [13n, 2n, 0n], im: [0n, 0n, 0n] })).toEqual([{ re: -6.5, im: 0 }]);
  });

  it("refuses the zero polynomial, multiple roots and senseless digits", () => {
    for (const p of [real(), real(0n, 0n, 1n), real(1n, -2n, 1n), real(4n, 0n, -4n, 0n, 1n)]) {
      expect(() => roots(p)).toThrow(RangeError);
    }
    expect(() => roots(real(1n, 1n), { digits: 0 })).toThrow(RangeError);
  });

  it("reports progress in order, and can be cancelled", () => {
    const p = recurrence(60, 2n, 1n, 1n);
    const shares: number[] = [];
    roots(p, { digits: 40, onProgress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0.9);
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
    const onProgress = (): never => {
      throw new Error("cancelled");
    };
    expect(() => roots(p, { onProgress })).toThrow("cancelled");
  });
});

it("matches the reference zeros of the case files to 45 digits", () => {
  interface Expected {
    smithMcMillan?: { num: string[] }[];
    zeros?: { re: string; im: string; orders: number[] }[];
  }
  const folder = new URL("../cases/", import.meta.url);
  const cases = readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .flatMap((name): { expected?: Expected }[] => JSON.parse(readFileSync(new URL(name, folder), "utf8")));
  let checked = 0;
  for (const { expected: { smithMcMillan, zeros } = {} } of cases) {
    const last = smithMcMillan?.at(-1)?.num;
    if (!last || !zeros || last.length !== zeros.length + 1 || last.some((c) => c.includes("i"))) continue;
    const coefficients = last.map((c) => new Fraction(c));
    const common = coefficients.reduce((d, c) => lcm(d, c.d), 1n);
    const found = roots(real(...coefficients.map((c) => (c.s * c.n * common) / c.d)), { digits: 50 });
    const wanted = zeros.map((z) => ({ re: Number(z.re), im: Number(z.im), precise: z })).sort(ascending);
    const short = ({ re, im, precise }: ProvedRoot): unknown[] => [
      re,
      im,
      ...[precise?.re, precise?.im].map((text) => new Big(text ?? 0).toPrecision(45)),
    ];
    expect(found.map(short)).toEqual(wanted.map(short));
    checked += found.length;
  }
  expect(checked).toBeGreaterThan(150);
});

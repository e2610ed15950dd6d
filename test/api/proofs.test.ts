// Attempts to get a false proof.
import { describe, expect, it } from "vitest";
import { SPARSE } from "../../bench/sparse.mjs";
import { enclose, reciprocal } from "../../float/enclose.js";
import { Dense } from "../../kernels/dense.js";
import { scoped } from "../../kernels/runtime.js";
import { analyze } from "../../src/index.js";
import { c, expectHonest, eye, minus, product, repeated, size } from "../support/numbers.js";
import { denseSystem, plantedSystem, unimodular } from "../support/plant.js";
import { random, seeds, sum, table } from "../support/random.js";

function expectProved(model, arithmetic = "guided") {
  const [got, truth] = [analyze(model, { arithmetic, prove: true }), analyze(model, { arithmetic: "exact" })];
  for (const name of ["poles", "zeros"]) {
    expect(got[name].every(({ proved }) => proved)).toBe(true);
    expectHonest(got[name], truth[name], 1e-6);
  }
  return got;
}

describe("prove", () => {
  it.each(seeds(6))("encloses the roots of dense models in floating point alone (seed %i)", (seed) => {
    expect(expectProved(denseSystem(seed, 20, 2, 2, seed % 2 === 0)).stability.proved.poles).toBe(true);
  });

  it.each(Object.keys(SPARSE))("encloses those of a graded %s", (name) => {
    for (const seed of seeds(2)) expectProved(SPARSE[name](random(seed).uniform, 18));
  });

  it.each(seeds(12))("encloses them beside hidden, multiple and infinite modes (seed %i)", (seed) => {
    expectProved(plantedSystem(seed, seed % 2 === 0));
  });

  it.each([3, 7, 11, 15])("encloses a cluster whose roots are 1e-%i apart", (digits) => {
    expectProved(`1/((s + 1)*(s + 1 + 1/10^${digits})*(s + 1 - 2/10^${digits})*(s + 2))`);
  });

  it.each([-300, -160, 150, 300])("encloses roots of size 1e%i", (exponent) => {
    const A = [
      [1, 2, 0],
      [-3, 1, 4],
      [5, 0, -2],
    ].map((row) => row.map((x) => Number(`${x}e${exponent}`)));
    expectProved({ A, B: [[1], [0], [0]], C: [[1, 1, 0]] });
  });

  it("encloses roots beside subnormal entries", () => {
    expectProved({
      A: [
        [-1, 5e-324, 0],
        [3e-310, -2, 1],
        [1, 1, -3],
      ],
      B: [[1], [0], [1]],
      C: [[1, 1, 0]],
    });
  });

  it("encloses complex eigenvalues of a polynomial", () => {
    expectProved("[s^2 + 2*i*s - 3, s; 1 - i, s^3 + 0.001]");
  });

  it("proves nothing of an answer for the model that was meant, and says why", () => {
    const got = analyze("T = [cos(2) -sin(2); sin(2) cos(2)]; ss(T*[-1 0; 0 2]/T, T*[1; 1e-16], [1 0], 0)", {
      prove: true,
    });
    expect([got.poles.map(({ proved }) => proved), got.stability.proved.poles]).toEqual([[false], false]);
    expect(got.warnings).toContainEqual({ code: "not-proved", message: expect.stringContaining("meant") });
  });

  it("can be stopped", () => {
    const onProgress = (phase) => {
      if (phase.startsWith("proof")) throw new RangeError("stop");
    };
    expect(() => analyze(denseSystem(1, 120, 1, 1), { prove: true, onProgress })).toThrow(RangeError);
  });
});

describe("the enclosure", () => {
  function dense(rows, complex = 1) {
    const a = Dense.zeros(complex, rows.length, rows.length);
    for (const [i, row] of rows.entries()) for (const [j, { re, im }] of row.entries()) a.set(i, j, re, im);
    return a;
  }

  /** Any set of discs holds at least as many eigenvalues as it claims, and all of them claim all. */
  function expectTrue(discs, values) {
    expect(sum(discs.map(({ count }) => count))).toBe(values.length);
    for (const disc of discs)
      expect(values.filter((z) => size(minus(z, disc)) <= disc.radius).length).toBeGreaterThanOrEqual(disc.count);
  }

  /** M = Q·J·Z and N = Q·Z in integers, where J has the `values` and perhaps Jordan blocks. Z⁻¹ holds the vectors. */
  function planted(rng) {
    const n = rng.integer(2, 7);
    const values = Array.from({ length: n }, () => ({ re: rng.integer(-3, 3), im: rng.integer(-1, 1) }));
    const J = table(n, n, (i, j) =>
      i === j ? values[i] : c(Number(j === i + 1 && size(minus(values[i], values[j])) === 0)),
    );
    const step = table(n, n, (i, j) => c(i >= n / 2 && j < n / 2 ? rng.integer(-3, 3) : 0));
    const [Z, X] = [1, -1].map((sign) => table(n, n, (i, j) => c(Number(i === j) + sign * step[i][j].re)));
    const Q = unimodular(rng, n, true);
    return { values, X, A: product(X, J, Z), M: product(Q, J, Z), N: product(Q, Z) };
  }

  it("widens or declines, however bad the approximation is", () => {
    const outcomes = new Set();
    for (const seed of seeds(400)) {
      const rng = random(seed);
      const { values, X, A, M, N } = planted(rng);
      const noise = 10 ** rng.integer(-17, 1);
      const spoilt = (z) => ({ re: z.re + noise * rng.signed(), im: z.im + noise * rng.signed() });
      const vectors = X.map((row) => row.map(seed % 20 === 0 ? () => row[0] : spoilt));
      const shift = 0.5;
      const inverted = values.map(({ re, im }) => ({
        re: (re - shift) / ((re - shift) ** 2 + im ** 2),
        im: -im / ((re - shift) ** 2 + im ** 2),
      }));
      const plain = scoped(() => enclose(dense(A), null, 0, dense(vectors), values.map(spoilt)));
      if (plain) expectTrue(plain, values);
      const general = scoped(() => enclose(dense(M), dense(N), shift, dense(vectors), inverted.map(spoilt)))?.map(
        (disc) => reciprocal(disc, shift),
      );
      if (general?.every(Boolean)) expectTrue(general, values);
      outcomes.add(plain ? (plain.every(({ radius }) => radius < 1e-9) ? "sharp" : "wide") : "declined");
    }
    expect([...outcomes].sort()).toEqual(["declined", "sharp", "wide"]);
  });

  it("does the same in a real basis, where a conjugate pair has two columns", () => {
    const outcomes = new Set();
    for (const seed of seeds(300)) {
      const rng = random(seed);
      const pairs = Array.from({ length: rng.integer(1, 3) }, () => ({
        re: rng.integer(-3, 3),
        im: rng.integer(1, 2),
      }));
      const values = [...pairs.flatMap((z) => [z, { re: z.re, im: -z.im }]), c(rng.integer(-3, 3))];
      const n = values.length;
      const J = table(n, n, (i, j) => c(i === j ? values[i].re : (i ^ 1) === j ? values[i].im : 0));
      const step = table(n, n, (i, j) => (i >= n / 2 && j < n / 2 ? rng.integer(-3, 3) : 0));
      const [Z, X] = [1, -1].map((sign) => table(n, n, (i, j) => c(Number(i === j) + sign * step[i][j])));
      const noise = 10 ** rng.integer(-17, 1);
      const vectors = X.map((row) => row.map(({ re }) => (seed % 20 === 0 ? row[0] : c(re + noise * rng.signed()))));
      const [a, b] = [noise * rng.signed(), noise * rng.signed()];
      const guess = values.map(({ re, im }) => ({ re: re + a, im: im + Math.sign(im) * b }));
      const discs = scoped(() => enclose(dense(product(X, J, Z), 0), null, 0, dense(vectors, 0), guess));
      if (discs) expectTrue(discs, values);
      outcomes.add(discs ? (discs.every(({ radius }) => radius < 1e-9) ? "sharp" : "wide") : "declined");
    }
    expect([...outcomes].sort()).toEqual(["declined", "sharp", "wide"]);
  });

  it("declines a real basis for values that are not conjugate", () => {
    expect(scoped(() => enclose(dense(eye(2), 0), null, 0, dense(eye(2), 0), [{ re: 1, im: 1 }, c(1)]))).toBeNull();
  });

  it.each([Number.NaN, Infinity, 1e308])("declines an approximation with %d in it", (bad) => {
    const X = eye(2).map((row, i) => row.map((x) => (i === 0 ? c(bad) : x)));
    expect(
      scoped(() =>
        enclose(
          dense([
            [c(4), c(1)],
            [c(0), c(2)],
          ]),
          null,
          0,
          dense(X),
          [c(4), c(2)],
        ),
      ),
    ).toBeNull();
  });

  it("counts what underflow loses", () => {
    const tiny = c(Number.MIN_VALUE);
    const discs = scoped(() =>
      enclose(
        dense([
          [c(0), tiny],
          [tiny, c(0)],
        ]),
        null,
        0,
        dense(eye(2)),
        [c(0), c(0)],
      ),
    );
    expectTrue(discs, repeated([1, -1].map((sign) => ({ re: sign * tiny.re, im: 0, multiplicity: 1 }))));
  });
});

// Answers worked out in PARI/GP from minors and convolution matrices, with no staircase.
import Big from "big.js";
import { describe, expect, it } from "vitest";
import * as lib from "../../src/index.js";
import { cases, exactCases, matrixCases } from "../support/cases.js";
import { c, expectSameValues, repeated, size } from "../support/numbers.js";
import { argumentsOf } from "../support/plant.js";
import { sum } from "../support/random.js";

function expectValues(got, roots, arithmetic) {
  const wanted = roots.flatMap((root) => Array(root.multiplicity ?? sum(root.orders)).fill(root));
  const order = (root) => root.multiplicity ?? Math.max(...root.orders);
  expectSameValues(got, wanted, (root) =>
    arithmetic === "exact" ? 1e-15 * size(c(root)) : 1e-6 ** (1 / order(root)) * Math.max(1, size(c(root))),
  );
}

function expectAnalysis(got, want, values = true) {
  expect([got.rank, got.rightIndices, got.leftIndices, got.infiniteZeros, got.infinitePoles]).toEqual([
    want.rank,
    want.rki,
    want.lki,
    want.iz,
    want.ip,
  ]);
  expect([repeated(got.zeros).length, repeated(got.poles).length, got.degree]).toEqual([
    want.nf,
    want.nfp,
    want.nfp + sum(want.ip),
  ]);
  if (values) for (const name of ["zeros", "poles"]) expectValues(repeated(got[name]), want[name], got.arithmetic);
}

/** Its fourth pole and a zero both lie within rounding of the origin. */
const BEYOND_DOUBLES = { "badly-scaled-six-state-minreal": "doubtful-replay" };

describe.each(matrixCases)("$id", ({ id, input, expected: want }) => {
  const asWritten = exactCases.some((other) => other.id === id);

  it("is right by default", () => expectAnalysis(lib.analyze(input), want));

  const ways = [
    ...(asWritten ? [{ arithmetic: "exact" }] : []),
    ...(id in BEYOND_DOUBLES ? [] : [{ arithmetic: "float" }, { arithmetic: "float", fast: true }]),
  ];
  it.each(ways)("the six functions with %o", (options) => {
    const info = (name) => ({
      rki: want.rki,
      lki: want.lki,
      nf: want.nf,
      nrank: want.rank,
      ...(input.R && { id: want.id[name] }),
    });
    expect(lib.rmkstruct(input, options)).toMatchObject({
      info: info("rmzeros"),
      iz: want.iz,
      nfp: want.nfp,
      ip: want.ip,
    });
    const { rmzeros, rmzeros1, rmpoles, rmpoles1 } = lib;
    for (const [name, run] of Object.entries({ rmzeros, rmzeros1, rmpoles, rmpoles1 })) {
      const [got, zeros] = [run(input, options), name.includes("zeros")];
      expect(got).toMatchObject(
        zeros ? { iz: want.iz, info: info(name) } : { ip: want.ip, ...(input.R && { id: want.id[name] }) },
      );
      const finite = zeros ? want.nf : want.nfp;
      expectValues(got.val.slice(0, finite), zeros ? want.zeros : want.poles, options.arithmetic);
      expect(got.val.slice(finite)).toEqual(Array(sum(zeros ? want.iz : want.ip)).fill({ re: Infinity, im: 0 }));
    }
    for (const fastrank of [true, false]) expect(lib.rmrank(input, { ...options, fastrank })).toBe(want.rank);
  });

  if (id in BEYOND_DOUBLES) {
    it("warns in doubles", () => {
      expect(lib.analyze(input, { arithmetic: "float" }).warnings.map(({ code }) => code)).toContain(
        BEYOND_DOUBLES[id],
      );
    });
  }
  if (!asWritten) return;

  it("has the exact structure and the right values when guided", () => {
    const got = lib.analyze(input, { arithmetic: "guided" });
    expectAnalysis(got, want, !(id in BEYOND_DOUBLES));
    expect(got.warnings.length > 0).toBe(id in BEYOND_DOUBLES || id === "planted-8");
  });

  it("has its partial multiplicities, and roots to 40 digits", () => {
    const got = lib.analyze(input, { digits: 40 });
    for (const name of ["zeros", "poles"]) {
      expect(got[name].length).toBe(want[name].length);
      for (const root of want[name]) {
        const allowed = new Big(root.re).abs().plus(new Big(root.im).abs()).times("1e-40");
        const match = got[name].find(({ precise }) =>
          ["re", "im"].every((part) => precise[part].minus(root[part]).abs().lte(allowed)),
        );
        expect(match?.orders).toEqual(root.orders);
      }
    }
  });

  if (want.smithMcMillan && !/\bi\b/.test(JSON.stringify(input))) {
    it("has its Smith–McMillan form", () => {
      const text = (p) => p.map((x) => x.toFraction());
      expect(lib.smithMcMillan(input).diagonal.map(({ num, den }) => ({ num: text(num), den: text(den) }))).toEqual(
        want.smithMcMillan,
      );
    });
  }
});

describe.each(cases.filter(({ expected }) => expected.pencil))("the pencil of $id", ({ input, expected }) => {
  it.each(input.M ? ["exact", "guided", "float"] : ["exact", "auto"])("in %s arithmetic", (arithmetic) => {
    const { zeros, ...info } = expected.pencil;
    const got = input.M
      ? lib.pzeros(input.M, input.N, { arithmetic })
      : lib.spzeros(...argumentsOf(input), { arithmetic });
    expect(got.info).toEqual(info);
    expectValues(got.val.slice(0, info.nf), zeros, arithmetic);
  });
});

import Big from "big.js";
import Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { memoryBytes } from "../../kernels/runtime.js";
import * as lib from "../../src/index.js";
import { argumentsOf, denseSystem } from "../support/plant.js";

const SINGULAR = {
  A: [
    [1, 0],
    [0, 0],
  ],
  E: [
    [1, 0],
    [0, 0],
  ],
  B: [[1], [1]],
  C: [[1, 1]],
};
const ARITHMETICS = ["exact", "guided", "float"];

function failure(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(lib.McMillanError);
    return `${error.code}: ${error.message}`;
  }
  return expect.unreachable("no error");
}

it("takes (N, D) and every shape of model alike", () => {
  const wanted = lib.rmpoles("(s + 3)/(2*s + 1)");
  expect(wanted.val).toEqual([{ re: -0.5, im: 0, proved: true }]);
  expect(lib.rmpoles([[[3, 1]]], [[[1, 2]]])).toEqual(wanted);
  expect(lib.rmpoles([[[3n, new Big(1)]]], [[[new Fraction(1), "2"]]], { arithmetic: "exact" })).toEqual(wanted);
  expect(lib.rmpoles({ num: [1, 3], den: [2, 1] })).toEqual(wanted);
  expect(lib.rmpoles({ A: new Matrix([[-1]]), E: [[2]], B: [[1]], C: [[2.5]], D: [[0.5]] })).toEqual(wanted);
  expect(lib.rmzeros([[[3, 1]]], { arithmetic: "exact" }).val).toEqual([{ re: -3, im: 0, proved: true }]);
  expect(lib.rmzeros([[[3, 1]]], null, { arithmetic: "exact" }).val).toEqual([{ re: -3, im: 0, proved: true }]);
});

describe.each(ARITHMETICS)("in %s arithmetic", (arithmetic) => {
  it("empty matrices work", () => {
    expect(lib.analyze("[]", { arithmetic })).toMatchObject({ rows: 0, rank: 0, degree: 0, warnings: [] });
    expect(lib.analyze({ R: [[], []] }, { arithmetic })).toMatchObject({ rank: 0, leftIndices: [0, 0] });
    expect(lib.analyze({ A: [], B: [], C: [[]], D: [[1, 2]] }, { arithmetic })).toMatchObject({
      rank: 1,
      rightIndices: [0],
    });
    expect(lib.analyze({ A: [[1]], B: [[]], C: [[1]] }, { arithmetic })).toMatchObject({
      degree: 0,
      leftIndices: [0],
      cancelledStates: 1,
    });
    expect(lib.rmrank("[]", { arithmetic })).toBe(0);
  });

  it("a singular A − λE is refused, but its system pencil has a structure", () => {
    for (const run of [lib.analyze, lib.rmrank, lib.rmpoles, lib.rm2ls, lib.rmnull]) {
      expect(failure(() => run(SINGULAR, { arithmetic }))).toMatch(/^singular: A and E: /);
    }
    expect(lib.spkstruct(...argumentsOf(SINGULAR), { arithmetic }).nrank).toBe(3);
  });

  it("leaves its arguments alone and repeats its answer", () => {
    const system = denseSystem(1, 9, 2, 2, true);
    const before = structuredClone(system);
    expect(lib.analyze(system, { arithmetic })).toEqual(lib.analyze(system, { arithmetic }));
    expect(system).toEqual(before);
  });

  it("reports progress, and a throw from it cancels cleanly", () => {
    const system = denseSystem(2, arithmetic === "exact" ? 25 : 150, 2, 2);
    const shares = [];
    const wanted = lib.analyze(system, { arithmetic, onProgress: (_, share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(20);
    expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
    const stop = new Error("stop");
    for (const fraction of [0.1, 0.5, 0.99]) {
      let left = Math.floor(fraction * shares.length);
      const onProgress = () => {
        if (left-- === 0) throw stop;
      };
      expect(() => lib.analyze(system, { arithmetic, onProgress })).toThrow(stop);
    }
    const reentering = () => lib.rmrank("[1, s]", { arithmetic: "float" });
    expect(lib.analyze(system, { arithmetic, onProgress: reentering })).toEqual(wanted);
  });
});

it.each([
  [{ tol: 1 }, /option tol: unknown option/],
  [{ rtol: -1 }, /option rtol: expected a finite number that is not negative, not -1/],
  [{ atol: Number.NaN }, /option atol: .*NaN/],
  [{ arithmetic: "double" }, /option arithmetic: .*"double"/],
  [{ fast: 1 }, /option fast: expected true or false/],
  [{ arithmetic: "exact", rtol: 1e-9 }, /option rtol: "exact" arithmetic uses no tolerance/],
  [{ arithmetic: "guided", atol: 0 }, /option atol: "guided"/],
  [{ arithmetic: "float", digits: 20 }, /option digits: only exact/],
  [{ digits: 0.5 }, /option digits: expected a whole number/],
])("refuses the options %o", (options, message) => expect(failure(() => lib.analyze("1/s", options))).toMatch(message));

it("refuses what doubles cannot hold or the order limit forbids, and flags a root that overflows", () => {
  expect(failure(() => lib.analyze({ A: [["1e400"]], B: [[1]], C: [[1]] }, { arithmetic: "float" }))).toMatch(
    /^limit: .*floating-point range/,
  );
  expect(failure(() => lib.analyze("[1/s^3000, 0; 0, 1/s^3000]"))).toMatch(/^limit: the realization/);
  const { poles, warnings } = lib.analyze("1/(s - 1e400)", { digits: 5 });
  expect([String(poles[0].precise.re), warnings[0].code]).toEqual(["1e+400", "out-of-range"]);
});

it("a leading coefficient that underflows does not upset a replay, and an overflow is an error", () => {
  const model = {
    N: [[[1e300, 0, 1e-300], [1]]],
    D: [
      [
        [1, 1],
        [2, 1],
      ],
    ],
  };
  expect(lib.analyze(model, { arithmetic: "guided" })).toMatchObject({ degree: 3, infinitePoles: [1] });
  const huge = [
    [1.5e308, 1.5e308],
    [1.5e308, -1.5e308],
  ];
  expect(
    failure(() =>
      lib.pkstruct(
        huge,
        [
          [1, 0],
          [0, 0],
        ],
        { arithmetic: "float", balance: false },
      ),
    ),
  ).toMatch(/^limit: /);
});

it("ten thousand small calls, failing ones among them, do not grow the kernels' memory", () => {
  const round = (k) => {
    const options = { arithmetic: ARITHMETICS[k % 3] };
    if (k % 4 === 0) expect(() => lib.rmpoles(SINGULAR, options)).toThrow(lib.McMillanError);
    else
      lib.pzeros(
        [
          [k, 1],
          [2, 3],
        ],
        [
          [1, 0],
          [0, 1],
        ],
        options,
      );
  };
  for (let k = 0; k < 12; k++) round(k);
  const before = memoryBytes();
  for (let k = 0; k < 10_000; k++) round(k);
  expect(memoryBytes()).toBe(before);
});

it("runs over a field that the user brings", () => {
  const mod = (x) => ((x % 7) + 7) % 7;
  const seven = lib.exactField({
    zero: 0,
    one: 1,
    fromInteger: (value) => mod(Number(value % 7n)),
    add: (a, b) => mod(a + b),
    sub: (a, b) => mod(a - b),
    mul: (a, b) => mod(a * b),
    div: (a, b) => mod(a * b ** 5),
    isZero: (a) => a === 0,
  });
  expect(lib.structureOver(seven, "(s + 8)/((s + 1)*(s + 2))")).toMatchObject({
    nfp: 1,
    poleMatrices: [[[5]]],
    zeroMatrices: [],
  });
  expect(lib.structureOver(seven, "7/(s + 1)")).toMatchObject({ nfp: 0, info: { nrank: 0 } });
  expect(lib.structureOver(seven, "(7*s + 1)/(s^2 + 1)")).toMatchObject({ nfp: 2, iz: [2] });
  expect(failure(() => lib.structureOver(seven, { M: [["1/7"]], N: [[1]] }))).toMatch(/zero in this field/);
});

it("keeps a model's numbers while a listener analyses another", () => {
  const [outer, inner] = [1, 2].map((seed) => denseSystem(seed, 20, 2, 2));
  const options = { arithmetic: "guided" };
  const [wanted, seen] = [[outer, inner].map((model) => lib.analyze(model, options)), []];
  const found = lib.analyze(outer, { ...options, onProgress: () => seen.push(lib.analyze(inner, options)) });
  expect(seen.length).toBeGreaterThan(1);
  expect([found, ...seen]).toEqual([wanted[0], ...seen.map(() => wanted[1])]);
});

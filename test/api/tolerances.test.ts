import { describe, expect, it } from "vitest";
import { analyze, crossCheck, rmkstruct, rmpoles, rmrank, sweep } from "../../src/index.js";
import { caseNamed, exactCases, matrixCases } from "../support/cases.js";
import { expectSameValues, repeated, size } from "../support/numbers.js";
import { denseSystem } from "../support/plant.js";
import { table } from "../support/random.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const NEAR = "(s + 1.000000001)/((s + 1)*(s + 2))";

describe("the choice of arithmetic", () => {
  it.each([
    ["1/(s + 0.1)", {}, "exact"],
    ["1/(s + 0.1)", { rtol: 1e-9 }, "float"],
    ["1/(s + 0.1)", { atol: 1e-9 }, "float"],
    ["1/(s + 0.1234567890123)", {}, "float"],
    ["1/(s + 0.1234567890123)", { digits: 20 }, "exact"],
    ["1/(s + 12345678901234567890)", {}, "exact"],
  ])("%s with %o is %s", (model, options, wanted) => expect(analyze(model, options).arithmetic).toBe(wanted));

  it("counts the size of the coefficients", () => {
    const { A, B, C } = denseSystem(1, 30, 2, 2);
    expect(analyze({ A, B, C }).arithmetic).toBe("exact");
    const long = A.map((row, i) => row.map((x, j) => `${Math.round(1e6 * x)}/${10n ** 30n + BigInt(31 * i + j)}*1e24`));
    expect(analyze({ A: long, B, C }).arithmetic).toBe("guided");
  });

  it("keeps a mode at rest that the response cannot vouch for, where other modes cancel exactly", () => {
    // The fourth pole and a zero both lie within 1e-16 of the origin.
    expect(analyze(caseNamed("badly-scaled-six-state-minreal"))).toMatchObject({ degree: 4, warnings: [] });
  });

  it("is floating point for rounded data whatever cancels in it exactly", () => {
    const zeroPattern = {
      A: table(3, 3, (i, j) => (i === j ? -Math.SQRT2 - i : 0)),
      B: [[1], [1e-17], [0]],
      C: [[1, 1, 1]],
    };
    expect(analyze(zeroPattern)).toMatchObject({ arithmetic: "float", degree: 1 });
  });
});

describe("tolerances", () => {
  it("rtol cancels a near pair that the default keeps", () => {
    expect(analyze(NEAR, { arithmetic: "float" })).toMatchObject({ degree: 2, warnings: [] });
    expect(analyze(NEAR, { rtol: 1e-6 })).toMatchObject({ degree: 1, warnings: [], tolerance: { rtol: 1e-6 } });
  });

  it("atol zeroes small coefficients, and keeps its meaning under balancing", () => {
    expect(rmkstruct("1/(1e-12*s^2 + s + 1)", { atol: 1e-10 }).nfp).toBe(1);
    for (const balance of [true, false]) {
      const rank = (scale) =>
        rmrank(
          {
            M: [
              [scale, scale],
              [scale, scale * (1 + 1e-8)],
            ],
            N: [
              [0, 0],
              [0, 0],
            ],
          },
          { atol: 1e-6, balance },
        );
      expect([rank(1), rank(1e6)]).toEqual([1, 2]);
    }
  });

  it("noise in the leading coefficients of a converted system makes no huge zero", () => {
    const den = [1, 6.000000000000002, 11.000000000000004, 6.000000000000001];
    expect(analyze({ num: [3.552713678800501e-15, 7.105427357601002e-15, 0.002], den })).toMatchObject({
      zeros: [],
      infiniteZeros: [3],
    });
    expect(analyze({ num: [1e-12, 3e-8, 3e-4, 1], den }).infiniteZeros).toEqual([]);
  });

  it("balancing keeps a row in small units", () => {
    expect([true, false].map((balance) => rmrank("[1e-20/(s+1), 0; 0, 1]", { rtol: 1e-12, balance }))).toEqual([2, 1]);
  });

  it.each([1e300, 1e-300])("survives entries near %s", (scale) => {
    const scaled = (rows) => rows.map((row) => row.map((x) => x * scale));
    for (const balance of [true, false]) {
      const system = {
        A: scaled([
          [0, 1],
          [-2, -3],
        ]),
        B: scaled([[0], [1]]),
        C: scaled([[3, 1]]),
      };
      const { zeros, poles } = analyze(system, { arithmetic: "float", balance });
      expect([...zeros, ...poles].map(({ re }) => Number((re / scale).toFixed(12)))).toEqual([-3, -2, -1]);
    }
    const [zero] = analyze(`${scale}*(s + 3*${scale})/(s + ${scale})^2`, { arithmetic: "float" }).zeros;
    expect(zero.re / scale).toBeCloseTo(-3, 12);
  });
});

describe("warnings", () => {
  it("doubles are quiet on all cases but these", () => {
    const loud = matrixCases.filter(({ input }) => analyze(input, { arithmetic: "float" }).warnings.length > 0);
    expect(loud.map(({ id }) => id)).toEqual(["planted-8", "badly-scaled-six-state-minreal"]);
  });

  it("a structure that doubles cannot see is flagged", () => {
    const model = "[1, 1; 1, 1 + 1/100000000000000000000]";
    expect(analyze(model, { arithmetic: "float" })).toMatchObject({ rank: 1, warnings: [{ code: "wrong-structure" }] });
    expect(analyze(model, { arithmetic: "guided" })).toMatchObject({ rank: 2, warnings: [] });
    const guided = analyze(`${model}*[s + 1, 0; 0, 1]`, { arithmetic: "guided" });
    expect([guided.zeros, guided.warnings]).toMatchObject([[{ re: expect.closeTo(-1, 9), im: 0 }], []]);
  });

  it("a value that hangs on a tiny singular value is right all the same", () => {
    const model = {
      N: [
        [
          [0, -1e-8, 0, -3],
          [0, 0.003],
        ],
        [
          [-3e-7, 1e7],
          [-1, -1e-7, 1e-6],
        ],
      ],
      D: [
        [[2], [1]],
        [[1], [-1e-7, 0, 1]],
      ],
    };
    const wanted = repeated(analyze(model, { arithmetic: "exact" }).zeros);
    for (const arithmetic of ["float", "guided"]) {
      const { zeros, warnings } = analyze(model, { arithmetic });
      expectSameValues(repeated(zeros), wanted, (z) => 1e-13 * size(z));
      expect(warnings).toEqual([]);
    }
  });

  it("a fast coupling does not swamp slow poles", () => {
    const model = {
      A: [
        [0, 0, 0],
        [20, -1e-6, 2e7],
        [0, 0, 0],
      ],
      B: [[0], [0.2], [-1e4]],
      C: [
        [-2e-4, 0, 0],
        [0, 1e7, -3e-6],
      ],
    };
    const { poles } = analyze(model, { arithmetic: "guided" });
    expect(poles.map(({ re, error }, k) => Math.abs(re - [-1e-6, 0][k]) <= error && error < 1e-15)).toEqual([
      true,
      true,
    ]);
  });

  it("rounding errors do not grow into states along a long staircase", () => {
    const { A, B, C } = denseSystem(1, 100, 1, 1);
    const half = A.map((row, i) => row.map((x, j) => (i === j ? i : x)));
    const twice = {
      A: table(200, 200, (i, j) => (i < 100 === j < 100 ? half[i % 100][j % 100] : 0)),
      B: [...B, ...B],
      C: [[...C[0], ...C[0]]],
    };
    expect(rmkstruct(twice, { arithmetic: "guided" }).nfp).toBe(100);
    const float = rmpoles(twice, { arithmetic: "float" });
    expect([float.val.length, codes(float)[0]]).toEqual([100, undefined]);
  });

  it("a tolerance next to a singular value is a close call", () => {
    expect(codes(analyze("[1, 1; 1, 1.000001]", { rtol: 1e-7 }))).toEqual(["close-call"]);
  });

  it("a row of noise in rounded data is pointed out", () => {
    expect(codes(analyze("[0.12345678901234567, 1; 1e-17, -3e-17]"))).toEqual(["scaled-noise"]);
  });

  it("a four-digit print-out names the rtol that cancels its pair", () => {
    const model = "(s^2 + 4.414*s + 4.243)/(s^3 + 4.414*s^2 + 6.243*s + 2.828)";
    const { warnings, degree } = analyze(model);
    expect([degree, warnings.length, warnings[0].code]).toEqual([3, 1, "near-cancellation"]);
    expect(analyze(model, { rtol: warnings[0].rtol }).degree).toBe(2);
    expect(analyze("(s + 1.5)/(s + 1.4)").warnings).toEqual([]);
  });

  it("a multiple root comes back as one, at its mean", () => {
    const { poles, warnings } = analyze("1/(s + 1)^10", { arithmetic: "float" });
    expect([poles.length, repeated(poles).length, warnings]).toEqual([1, 10, []]);
    expect(poles[0].re).toBeCloseTo(-1, 12);
  });
});

describe("crossCheck", () => {
  it("names the decision at which the two part", () => {
    const check = crossCheck("[1, 1; 1, 1.000001]", { rtol: 1e-5 });
    expect(check).toMatchObject({ agree: false, exact: { rank: 2 }, float: { rank: 1 } });
    expect(check.differences[0]).toEqual({ what: "rank", exact: 2, float: 1 });
    const decision = check.decisions[check.firstDivergence];
    expect(decision).toMatchObject({ step: "feedthrough", exactRank: 2, floatRank: 1 });
    expect(decision.threshold).toBeCloseTo(1e-5, 15);
    expect(decision.values[1]).toBe(check.window.max);
    expect(check.window.max / 2.5e-7).toBeCloseTo(1, 5);
  });

  it("names a common factor that the tolerance cancelled", () => {
    const { decisions, firstDivergence } = crossCheck("(s + 1.000001)/((s + 1)*(s + 2))", { rtol: 1e-3 });
    expect(decisions[firstDivergence]).toMatchObject({ step: "common factor", exactRank: 1, floatRank: 0 });
  });

  it("agrees on Wilkinson's twenty poles, which doubles find from the coefficients as written", () => {
    const check = crossCheck(caseNamed("twenty-integer-poles"));
    expect([check.agree, check.valueError < 1e-15]).toEqual([true, true]);
  });

  it("disagrees on values alone", () => {
    // Rounding has split a triple pole, which floating point gives as it was meant.
    const check = crossCheck({ num: [1], den: [1, 3 * Math.PI, 3 * Math.PI ** 2, Math.PI ** 3] });
    expect([check.agree, check.differences.map(({ what }) => what)]).toEqual([false, ["values of poles"]]);
    expect(check.valueError).toBeGreaterThan(1e-6);
  });

  it.each([false, true])("every rtol inside a window is right, up to its edges (fast %s)", (fast) => {
    const outline = (a) => [
      a.rank,
      a.degree,
      repeated(a.zeros).length,
      a.rightIndices,
      a.leftIndices,
      a.infiniteZeros,
      a.infinitePoles,
    ];
    const without = exactCases.filter(({ input }) => {
      const { window, exact } = crossCheck(input, { fast });
      for (const rtol of window ? [window.min * 1.001, window.max / 1.001] : []) {
        expect(outline(analyze(input, { rtol, fast }))).toEqual(outline(exact));
      }
      return !window;
    });
    expect(without.map(({ id }) => id)).toEqual(["badly-scaled-six-state-minreal"]);
  });
});

it("sweep finds the range that is right for all, and carries on past a bad model", () => {
  const { rtols, models, safe } = sweep(
    { near: NEAR, bad: "[1, 2; 3]", exact: "(s + 0.1)/(s^2 + 0.3*s + 0.02)" },
    { rtols: [1e-6, 1e-12] },
  );
  expect(rtols).toEqual([1e-12, 1e-6]);
  expect(models).toMatchObject([
    { name: "near", svd: { default: true, right: [true, false] }, qr: { right: [true, false] } },
    { name: "bad", error: { code: "shape" } },
    { name: "exact", svd: { right: [true, true] } },
  ]);
  expect(safe.svd).toEqual({ min: models[2].svd.window.min, max: models[0].svd.window.max });
});

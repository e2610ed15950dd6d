// Each root in doubles comes with an estimate of its error.
import { describe, expect, it } from "vitest";
import { analyze } from "../../src/index.js";
import { caseNamed, exactCases } from "../support/cases.js";
import { expectHonest } from "../support/numbers.js";
import { plantedMatrix } from "../support/plant.js";
import { random, seeds, sum, table } from "../support/random.js";
import { formatSummary } from "../support/summary.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** One to one, and no error is more than this `share` of its root. */
function expectWithinErrors(got, wanted, share = 1e-6) {
  for (const name of ["zeros", "poles"])
    expectHonest(
      got[name],
      wanted[name].map((root) => ({ ...root, multiplicity: sum(root.orders) })),
      share,
    );
}

describe("errors", () => {
  it("cover the distance to the true roots of every case, and are small but for those named here", () => {
    const found = exactCases.map(({ id, input, expected }) => ({
      id,
      got: analyze(input, { arithmetic: "guided" }),
      expected,
    }));
    expect(found.flatMap(({ id, got }) => codes(got).map((code) => `${id}: ${code}`))).toEqual([
      "planted-8: inaccurate-values",
      "badly-scaled-six-state-minreal: doubtful-replay",
    ]);
    // Doubles that cannot follow the ranks may keep the wrong mode, and say so.
    for (const { got, expected } of found.filter(({ got }) => !codes(got).includes("doubtful-replay")))
      expectWithinErrors(got, expected, got.warnings.length > 0 ? 1 : 1e-6);
  });

  it("cover it for sparse models whose entries span four decades, and are small", () => {
    for (const seed of seeds(150)) {
      const rng = random(seed);
      const sparse = (rows, columns) =>
        table(rows, columns, () => rng.integer(0, 1) && Number(`${rng.integer(-9, 9)}e${rng.integer(-2, 2)}`));
      const [n, m] = [rng.integer(2, 8), rng.integer(1, 2)];
      const model = { A: sparse(n, n), B: sparse(n, m), C: sparse(m, n) };
      expectWithinErrors(analyze(model, { arithmetic: "guided" }), analyze(model, { arithmetic: "exact" }));
    }
  });

  it("are absent from exact roots", () => expect(analyze("1/(s + 1)").poles[0]).not.toHaveProperty("error"));
});

describe("multiple roots", () => {
  it.each(["float", "guided"])("have their partial multiplicities in %s arithmetic", (arithmetic) => {
    for (const seed of seeds(15)) {
      const { model, poles } = plantedMatrix(seed);
      expect(analyze(model, { arithmetic }).poles.map(({ orders }) => orders)).toEqual(
        poles.map(({ orders }) => orders),
      );
    }
  });

  it("are joined when rounding has split them, within an error that covers the split", () => {
    const den = [1, 3 * Math.PI, 3 * Math.PI ** 2, Math.PI ** 3];
    const got = analyze({ num: [1], den });
    expect(got.poles).toMatchObject([{ multiplicity: 3, orders: [3] }]);
    expect(got.poles[0].re).toBeCloseTo(-Math.PI, 12);
    expectWithinErrors(got, analyze({ num: [1], den }, { arithmetic: "exact" }), 1e-9);
  });

  it("are not made of roots that are merely ill conditioned", () => {
    const roots = seeds(8).map((k) => Math.exp(-k / 1000));
    let den = [1];
    for (const root of roots) den = den.concat(0).map((x, k, p) => x - root * (p[k - 1] ?? 0));
    const got = analyze({ num: [1], den, dt: 1 });
    expect([got.poles.length, codes(got)]).toEqual([8, ["inaccurate-values"]]);
    expect(formatSummary(got, { discrete: true })).toContain("on or near the unit circle: undecided");
  });
});

describe("roots that were written as factors", () => {
  const roots = seeds(8)
    .map((k) => Math.exp((2 - k) / 1000 + 1e-4))
    .reverse();
  const product = roots.map((root) => `(z - ${root})`).join("*");

  it("come back as written, and the unstable ones are seen", () => {
    const got = analyze(`1/(${product})`);
    expect([got.poles.map(({ re }) => re), got.warnings]).toEqual([roots, []]);
    expect(formatSummary(got)).toContain("2 poles outside the unit circle: unstable");
  });

  it("are not cancelled by a zero among them, but by one that is the same up to rounding", () => {
    const got = analyze(`(z - 0.9975)*(z - ${roots[0] + 2e-16})/(${product})`);
    expect([got.zeros.map(({ re }) => re), got.poles.map(({ re }) => re)]).toEqual([[0.9975], roots.slice(1)]);
  });

  it("come back as complex pairs too", () => {
    const [{ re, im }] = analyze(caseNamed("narrow-butterworth")).poles;
    expect([re, im]).toEqual([0.984706727463522, -0.0030178540252443027]);
  });
});

describe("the summary", () => {
  it("prints a root that is smaller than its error with that error, and draws no verdict from its sign", () => {
    const text = formatSummary(analyze({ num: [1, -5.7e-16], den: [1, Math.SQRT2, Math.SQRT1_2] }));
    expect(text).toMatch(/1 finite zero\n +6e-16 +error up to 2e-15, on or near/);
    expect(text).not.toContain("non-minimum");
  });

  it("prints only the digits that are right", () => {
    const analysis = {
      ...analyze("1/(s + 1)", { arithmetic: "float" }),
      poles: [{ re: -1.23456789, im: 0, multiplicity: 1, error: 0.004 }],
    };
    expect(formatSummary(analysis)).toMatch(/-1\.23 +error up to 4e-3/);
  });
});

describe("short decimals that are noise", () => {
  it.each([
    ["(-4.441e-16*s^2 + 8.882e-16*s + 3)/(s^3 + 3*s^2 + 2*s)", 2, 3],
    ["(2.776e-17*z^2 + z + 0.5)/((z + 0.5)*(z - 0.25))", 2, 1],
    [
      {
        A: [
          [0, 1],
          [-2, -3],
        ],
        B: [[1.11e-16], [1]],
        C: [[1, 0]],
      },
      1,
      2,
    ],
  ])("stay in the exact answer, and the warning names the atol that drops them: %j", (model, zeros, degree) => {
    const got = analyze(model);
    expect([got.arithmetic, got.zeros.length, codes(got)]).toEqual(["exact", zeros, ["noise-terms"]]);
    expect(analyze(model, { atol: got.warnings[0].atol })).toMatchObject({ zeros: [], degree });
  });

  it.each(["1/(1e-15*s + 1)", "1/(2.5e-5*s + 1)^4", "1/(s + 1500)^6"])("are not seen in %s", (model) => {
    expect(analyze(model).warnings).toEqual([]);
  });
});

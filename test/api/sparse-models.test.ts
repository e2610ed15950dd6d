// Sparse, graded models against their exact roots.
import { describe, expect, it } from "vitest";
import { SPARSE } from "../../bench/sparse.mjs";
import { analyze, pzeros, rmzeros } from "../../src/index.js";
import { expectHonest } from "../support/numbers.js";
import { random, seeds } from "../support/random.js";

/** In other units, which makes every number a long one. */
function rescaled(model, rng) {
  const units = model.A.map(() => Math.PI * 10 ** rng.integer(-3, 3));
  const square = (a) => a?.map((row, i) => row.map((x, j) => (x * units[j]) / units[i]));
  const [B, C] = [
    model.B.map((row, i) => row.map((x) => x / units[i])),
    model.C.map((row) => row.map((x, j) => x * units[j])),
  ];
  return { A: square(model.A), E: square(model.E), B, C };
}

describe.each(Object.entries(SPARSE))("a %s", (name, make) => {
  it.each(seeds(3))("has nine digits in every root, and says so (seed %i)", (seed) => {
    const model = make(random(seed).uniform, 12 + 6 * seed);
    const [got, truth] = ["guided", "exact"].map((arithmetic) => analyze(model, { arithmetic }));
    expect(got.warnings).toEqual([]);
    for (const roots of ["poles", "zeros"]) expectHonest(got[roots], truth[roots], 1e-9);
    expect(got.stability.poles).toBe(name === "kinetics" ? "marginal" : "stable");
  });

  it.each(seeds(2))("keeps its structure and honest errors in other units (seed %i)", (seed) => {
    const rng = random(seed);
    const model = make(rng.uniform, 16);
    const [got, truth] = [analyze(rescaled(model, rng)), analyze(model)];
    expect([got.degree, got.infiniteZeros]).toEqual([truth.degree, truth.infiniteZeros]);
    const written = analyze(rescaled(model, random(seed)), { arithmetic: "exact" });
    expectHonest(
      analyze(rescaled(model, random(seed))).poles,
      written.poles,
      name === "kinetics" ? Number.MAX_VALUE : 1e-6,
    );
  });
});

it("gives a root that is exactly 0 as 0, and no other", () => {
  const { poles } = analyze(SPARSE.kinetics(random(4).uniform, 40), { arithmetic: "guided" });
  expect(poles.filter(({ re, im }) => re === 0 && im === 0)).toMatchObject([{ multiplicity: 1, error: 0 }]);
});

it("gives the errors wherever roots go", () => {
  const options = { arithmetic: "guided" };
  const values = [
    rmzeros("(s^2 - 2)/(s^2 + 1)", options),
    pzeros(
      [
        [1, 2],
        [3, 4],
      ],
      [
        [1, 0],
        [0, 1],
      ],
      options,
    ),
  ].flatMap(({ val }) => val);
  expect(values.map(({ error }) => error > 0 && error < 1e-12)).toEqual([true, true, true, true]);
});

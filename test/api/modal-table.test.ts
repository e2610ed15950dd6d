// The table of modes, and the split into a stable and an unstable part.
import { describe, expect, it } from "vitest";
import { SPARSE } from "../../bench/sparse.mjs";
import { analyze, modalTable, rmeval, splitModel } from "../../src/index.js";
import { gap, norm, plus, repeated, rowsOf } from "../support/numbers.js";
import { denseSystem, plantedSystem } from "../support/plant.js";
import { random, seeds, sum } from "../support/random.js";

const near = (x) => expect.closeTo(x, 9);

describe("modalTable", () => {
  it("gives frequency, damping and residue, by rising frequency", () => {
    const rows = modalTable("3/(s + 10) + 1/(s^2 + 2*s + 4) + 5/s");
    expect(rows.map(({ naturalFrequency, damping, residue }) => [naturalFrequency, damping, residue])).toEqual([
      [0, null, near(5)],
      [near(2), near(0.5), near(1 / Math.sqrt(12))],
      [near(10), 1, near(3)],
    ]);
  });

  it("takes a sampled pole back to continuous time", () => {
    expect(modalTable("tf(1, [1 -0.5], 0.1)")).toMatchObject([{ naturalFrequency: near(10 * Math.LN2), damping: 1 }]);
  });

  it("lists hidden modes, and the states that take part by name", () => {
    const rows = modalTable({
      A: [
        [-1, 5],
        [0, 2],
      ],
      B: [[1], [0]],
      C: [[1, 1]],
      stateNames: ["level", "heat"],
    });
    expect(rows).toMatchObject([
      { controllable: true, observable: true, participation: [{ state: 0, name: "level", share: 1 }] },
      { controllable: false, observable: true, participation: [{ state: 1, name: "heat", share: 1 }] },
    ]);
  });

  it.each(Object.keys(SPARSE))("shares each mode of a %s out among the states", (name) => {
    const model = SPARSE[name](random(1).uniform, 16);
    const rows = modalTable(model);
    expect(sum(rows.map(({ pole }) => (pole.im > 0 ? 2 : 1)))).toBe(repeated(analyze(model).poles).length);
    for (const { participation } of rows) expect(sum(participation.map(({ share }) => share))).toBeCloseTo(1, 12);
  });

  it("gives the mode shapes of a structure", () => {
    const rows = modalTable({
      mass: [
        [2, 0],
        [0, 1],
      ],
      stiffness: [
        [6, -2],
        [-2, 4],
      ],
    });
    expect(rows.map(({ shape }) => shape.map(({ re }) => re))).toEqual([
      [1, near(1)],
      [near(-0.5), 1],
    ]);
  });
});

describe("splitModel", () => {
  function expectSplit(model, options) {
    const { stable, unstable } = splitModel(model, options);
    const [a, b, whole] = [stable, unstable, model].map((part) => rowsOf(rmeval(part, { re: 0.3, im: 1.7 })));
    expect(
      gap(
        a.map((row, i) => row.map((x, j) => plus(x, b[i][j]))),
        whole,
      ),
    ).toBeLessThanOrEqual(1e-9 * (1 + norm(whole)));
    return [stable, unstable].map((part) => analyze(part));
  }

  it.each(seeds(10))("gives parts that add up, with E singular too (seed %i)", (seed) => {
    for (const model of [plantedSystem(seed, true), denseSystem(seed, 12, 2, 2, seed % 2 === 0)]) {
      const [stable, unstable] = expectSplit(model);
      const poles = repeated(analyze(model).poles);
      expect(stable.stability).toMatchObject({ poles: "stable", proper: true });
      expect([stable, unstable].map((part) => repeated(part.poles).length)).toEqual(
        [true, false].map((side) => poles.filter(({ re }) => re < 0 === side).length),
      );
    }
  });

  it("puts the boundary and infinity in the unstable part", () => {
    const [stable, unstable] = expectSplit("s^2/(s + 1) + 1/s");
    expect([stable.degree, unstable.degree, unstable.infinitePoles]).toEqual([1, 2, [1]]);
  });

  it("takes a radius as the boundary of a sampled model, and keeps the sample time", () => {
    const model = "tf(1, [1 -1.1 0.18], 0.1)";
    expect(expectSplit(model, { boundary: 0.5 }).map(({ poles }) => poles[0].re)).toEqual([near(0.2), near(0.9)]);
    expect(splitModel(model).stable.dt).toBe(0.1);
  });

  it("warns where the parts are so large that their sum is lost", () => {
    const { warnings } = splitModel("1/(s^3*(s + 0.00001)*(s + 1))").stable;
    expect(warnings.map(({ code }) => code)).toContain("inaccurate-values");
  });
});

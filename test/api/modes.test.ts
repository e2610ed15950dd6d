import { describe, expect, it } from "vitest";
import {
  analyze,
  lsminreal,
  modes,
  peigvals,
  pkstruct,
  prank,
  pzeros,
  reduceModel,
  rm2ls,
  rmeval,
  spkstruct,
  sprank,
  spzeros,
} from "../../src/index.js";
import { computedSystem, dual, integerSystem } from "../support/hidden.js";
import { expectSameValues, gap, norm, repeated, rowsOf } from "../support/numbers.js";
import { argumentsOf, plantedMatrix, plantedSystem } from "../support/plant.js";
import { seeds, sum } from "../support/random.js";

const ARITHMETICS = ["exact", "guided", "float"];

function expectPlanted({ system, indices, blocks, index }, arithmetic) {
  const values = blocks.flatMap(({ value, order }) => Array(order).fill(value));
  const atInfinity = index > 1 ? [index - 1] : [];
  const [own, other] = [system, dual(system)].map((model) => modes(model, { arithmetic }));
  expect(own).toMatchObject({
    controllabilityIndices: indices,
    uncontrollableAtInfinity: atInfinity,
    index,
    warnings: [],
  });
  expect(other).toMatchObject({
    observabilityIndices: indices,
    unobservableAtInfinity: atInfinity,
    index,
    warnings: [],
  });
  for (const roots of [own.uncontrollable, other.unobservable]) expectSameValues(repeated(roots), values, () => 1e-7);
  return own;
}

describe("modes", () => {
  it.each(ARITHMETICS)("recovers planted modes and indices in %s arithmetic", (arithmetic) => {
    for (const seed of seeds(16)) {
      const planted = integerSystem(seed, seed > 10);
      const found = expectPlanted(planted, arithmetic);
      expect(found.arithmetic).toBe(arithmetic);
      expect(found.uncontrollable.flatMap(({ orders }) => orders).sort()).toEqual(
        planted.blocks.map(({ order }) => order).sort(),
      );
    }
  });

  it.each([{ core: 100 }, { core: 100, index: 3 }, { core: 100, complex: true }, { core: 20, index: 1 }])(
    "recovers them from a computed model: %j",
    (shape) => {
      expect(expectPlanted(computedSystem(1, shape), "auto")).toMatchObject({ arithmetic: "float", unobservable: [] });
    },
  );

  it("lists a mode that is hidden both ways twice", () => {
    const found = modes("ss([-1 0; 0 2], [1; 0], [1 0], 0)");
    expect([found.uncontrollable, found.unobservable]).toMatchObject([[{ re: 2 }], [{ re: 2 }]]);
  });

  it("takes a system without states", () => {
    expect(modes({ A: [], B: [], C: [], D: [[1, 2]] })).toMatchObject({
      uncontrollable: [],
      controllabilityIndices: [0, 0],
      index: 0,
    });
  });

  it("refuses a model without states, and a singular A − λE", () => {
    expect(() => modes("1/s")).toThrow(/needs a system/);
    expect(() => modes("dss(0, 1, 1, 0, 0)")).toThrow(expect.objectContaining({ code: "singular" }));
  });
});

describe.each(ARITHMETICS)("reduced models in %s arithmetic", (arithmetic) => {
  const POINT = { re: 0.7, im: 1.3 };
  const at = (model) => rowsOf(rmeval(model, POINT, { arithmetic: "float" }));
  const expectSame = (got, model) => expect(gap(at(got), at(model))).toBeLessThanOrEqual(1e-9 * norm(at(model)));
  const models = [
    ...seeds(8).map((seed) => plantedMatrix(seed, seed > 6).model),
    ...seeds(6).map((seed) => plantedSystem(seed, true)),
  ];

  it("have no non-dynamic mode with leastOrder", () => {
    const options = { arithmetic, leastOrder: true };
    expect([rm2ls("[s^2, s; s, 0]", { arithmetic }).order, rm2ls("[s^2, s; s, 0]", options).order]).toEqual([4, 3]);
    for (const model of [...models, "[s^3, s^2, s; s^2, s, 1; s, 0, 7]/(s + 5)*(s^2 + 1)"]) {
      const { degree, infinitePoles } = analyze(model);
      const system = model.A ? lsminreal(...argumentsOf(model), options) : rm2ls(model, options);
      expect(system.order).toBe(degree + infinitePoles.length);
      expectSame(system, model);
    }
  });

  it.each(["entries", "system", "fraction"])("are the same R as %s", (as) => {
    for (const model of [...models, { M: [[1, 2, 0]], N: [[100, 0, 0]] }])
      expectSame(reduceModel(model, { arithmetic, as }), model);
  });

  it("lose the common factors of each entry, and keep the name and the sample time", () => {
    const R = [["(z - 0.3)*(z + 1)/((z - 0.3)*(z - 0.7))", "(z + 0.1)/(z^2 + 0.3*z + 0.7)", "0/z"]];
    const { N, D, name, dt } = reduceModel({ R, name: "plant", dt: 0.1 }, { arithmetic });
    expect([N, D].map((P) => P[0].map((p) => p.length))).toEqual([
      [2, 2, 1],
      [2, 3, 1],
    ]);
    expect([D[0][1].map(Number), name, dt]).toEqual([[0.7, 0.3, 1], "plant", 0.1]);
  });
});

it("reduces a computed model of order 100", () => {
  const { system } = computedSystem(2, { core: 100, index: 1 });
  expect(reduceModel(system)).toMatchObject({ order: 100, warnings: [] });
  expect(sum(analyze(system).poles.map((pole) => pole.multiplicity))).toBe(100);
});

describe("null for a matrix", () => {
  const M = [
    [1, 2, 3],
    [2, 4, 6],
  ];
  const [A, B] = [
    [
      [-1, 0],
      [0, 2],
    ],
    [[1], [0]],
  ];

  it("leaves a constant matrix in place of a pencil", () => {
    const info = { rki: [0, 0], lki: [0], id: [], nf: 0, nrank: 1 };
    expect([pkstruct(M, null), pzeros(M, null), peigvals(M, null), prank(M, null)]).toMatchObject([
      info,
      { val: [], info },
      { val: [], info },
      1,
    ]);
  });

  it("leaves a system pencil without inputs, outputs or states", () => {
    expect(spzeros(A, null, B, null, null).val).toEqual([{ re: 2, im: 0, proved: true }]);
    expect(spkstruct(A, null, null, [[0, 1]], null)).toMatchObject({ lki: [1], nf: 1 });
    expect([sprank(A, null, null, null, null), sprank(null, null, null, null, M)]).toEqual([2, 1]);
    expect(() => spzeros(A, null, null, [[0, 1]], [[1]])).toThrow(/D is 1×1/);
  });
});

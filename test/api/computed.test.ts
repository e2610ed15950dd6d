// Models that came out of a computation in doubles.
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { families, outlineOf, plant, singularPencil, source, withHidden } from "../../bench/computed.mjs";
import * as lib from "../../src/index.js";
import { c, expectSameValues, gap, norm, repeated, rowsOf, times } from "../support/numbers.js";
import { argumentsOf } from "../support/plant.js";
import { random, table } from "../support/random.js";

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const valueAt = (model, im) => lib.rmeval(model, { re: 0, im }, { arithmetic: "float", complex: true });
const bare = ({ A, E, B, C, D }) => ({ A, E, B, C, D });

function expectSameResponse(got, wanted, frequencies) {
  for (const im of frequencies)
    expect(gap(valueAt(got, im), valueAt(wanted, im)) / norm(valueAt(wanted, im))).toBeLessThan(1e-6);
}

it("each family has the structure and the poles that were meant, with no warning", () => {
  const loud = [];
  for (const [name, make] of Object.entries(families)) {
    for (const [n, p, m] of [
      [8, 2, 2],
      [30, 1, 1],
      [40, 3, 2],
    ]) {
      const { model, outline, poles } = make(source(n), n, p, m);
      const got = lib.analyze(model, { fast: n === 30 });
      expect([name, outlineOf(got)]).toEqual([name, outline]);
      if (poles) expectSameValues(repeated(got.poles), poles, () => 1e-6);
      if (got.warnings.length > 0) loud.push(`${name}, order ${n}`);
    }
  }
  expect(loud).toEqual([]);
});

describe("every function", () => {
  const { model, outline } = families["hidden Jordan blocks"](source(1), 24, 3, 2);

  it("finds the same order in the same arithmetic", () => {
    const results = [lib.lsminreal(...argumentsOf(model)), lib.rm2ls(model), lib.rm2lps(model)];
    expect(results.map(({ order, arithmetic, warnings }) => [order, arithmetic, warnings])).toEqual(
      Array(3).fill([24, "float", []]),
    );
    expect([lib.rmkstruct(model).nfp, lib.rmpoles(model).val.length, lib.rmnull(model).leftIndices]).toEqual([
      24,
      24,
      outline[5],
    ]);
    expectSameResponse(bare(results[0]), model, [0.01, 1, 25]);
  });

  it("gives entries in lowest terms", () => {
    const { N, D, warnings } = lib.ls2rm(...argumentsOf(model));
    expect([D.flat().map(({ length }) => length), warnings]).toEqual([Array(6).fill(25), []]);
    expectSameResponse({ N, D }, model, [0.01, 1, 25]);
  });

  it("chooses alike for exact data of middling size", () => {
    const rng = random(3);
    const digits = (rows, columns) => table(rows, columns, () => rng.integer(-9, 9));
    const system = { A: digits(24, 24), B: digits(24, 2), C: digits(1, 24) };
    const results = [lib.analyze(system), lib.rm2ls(system), lib.rmnull(system), lib.ls2rm(...argumentsOf(system))];
    expect(new Set(results.map(({ arithmetic }) => arithmetic))).toEqual(new Set(["exact"]));
  });
});

it("complex data loses its hidden modes too", () => {
  const { model, outline, poles } = families["hidden copies of poles"](source(2), 30, 1, 1);
  const turn = { re: 0.6, im: 0.8 };
  const turned = (rows) => rows.map((row) => row.map((x) => times(c(x), turn)));
  const got = lib.analyze({ ...model, A: turned(model.A), B: turned(model.B) });
  expect([outlineOf(got), got.warnings]).toEqual([outline, []]);
  expectSameValues(
    repeated(got.poles),
    poles.map((z) => times(z, turn)),
    () => 1e-8,
  );
});

describe.each([
  [[30], []],
  [
    [1, 25],
    [12, 25],
  ],
])("a singular pencil with right indices %j and left indices %j", (right, left) => {
  const { M, N, values, info } = singularPencil(source(5), right, left);

  it("keeps its eigenvalues", () => {
    const got = lib.pzeros(M, N);
    expect([got.info, got.warnings]).toEqual([info, []]);
    expectSameValues(got.val.slice(0, 4), values, () => 1e-9);
    expect(lib.analyze({ M, N }).zeros.map(({ orders }) => orders)).toEqual([[2], [1], [1]]);
  });

  it("has a form with unitary Q and Z", () => {
    const form = lib.klf(M, N);
    expect([form.info, form.warnings]).toEqual([info, []]);
    for (const [given, reduced] of [
      [M, form.M],
      [N, form.N],
    ]) {
      expect(form.Q.mmul(new Matrix(given)).mmul(form.Z).sub(reduced).norm()).toBeLessThan(1e-10);
      const { rows, columns } = form.blocks.right;
      expect(reduced.subMatrix(rows, reduced.rows - 1, 0, columns - 1).norm()).toBe(0);
    }
    for (const U of [form.Q, form.Z]) expect(U.mmul(U.transpose()).sub(Matrix.eye(U.rows)).norm()).toBeLessThan(1e-12);
  });

  it("has null vectors of those degrees", () => {
    const got = lib.rmnull({ M, N });
    expect([got.rightIndices, got.leftIndices]).toEqual([right, left]);
    const vectors = new Matrix(got.right.map((row) => row.map((p) => p.reduceRight((sum, x) => 0.7 * sum + x))));
    expect(new Matrix(M).sub(Matrix.mul(N, 0.7)).mmul(vectors).norm()).toBeLessThan(1e-10);
  });
});

describe("an integer model with fast hidden modes", () => {
  const [n, rng] = [150, random(1)];
  const core = table(n, n, () => rng.integer(-3, 3));
  const A = table(n + 3, n + 3, (i, j) =>
    i < n ? (j < n ? core[i][j] : rng.integer(-1, 1)) : i === j ? 60 + i - n : 0,
  );
  const [B, C] = [table(n + 3, 1, (i) => (i < n ? rng.integer(1, 3) : 0)), table(1, n + 3, () => rng.integer(1, 3))];
  // Adding other states to the hidden ones keeps the integers and removes the zeros.
  const shear = (sign) =>
    new Matrix(table(n + 3, n + 3, (i, j) => (i === j ? 1 : i >= n && j % 50 === i - n && j < n ? sign : 0)));
  const model = {
    A: shear(1).mmul(A).mmul(shear(-1)).to2DArray(),
    B: shear(1).mmul(B).to2DArray(),
    C: new Matrix(C).mmul(shear(-1)).to2DArray(),
  };

  it.each(["guided", "float"])("has the poles of its visible part in %s arithmetic", (arithmetic) => {
    const wanted = lib.peigvals(
      core,
      table(n, n, (i, j) => +(i === j)),
      { arithmetic: "float" },
    ).val;
    const got = lib.rmpoles(model, { arithmetic });
    expect(got.warnings).toEqual([]);
    expectSameValues(got.val, wanted, () => 1e-8);
  });

  it("has a window, in which the modes are among the decisions", () => {
    const { agree, window, decisions } = lib.crossCheck(model);
    expect([agree, window.min < 1e-12, window.max > 1e-8]).toEqual([true, true, true]);
    expect(decisions.find(({ step }) => step === "mode").values.filter((size) => size < 1e-12).length).toBe(3);
    const parted = lib.crossCheck(model, { rtol: 1e-18 });
    expect(parted.decisions[parted.firstDivergence].step).toBe("mode");
  });
});

describe("states that matter", () => {
  it("stay in a chain whose far modes are all but out of reach", () => {
    const [n, rng] = [80, random(2)];
    const A = table(n, n, (i, j) => (i === j ? -3 - (8 * rng.uniform()) / 3 : +(Math.abs(i - j) === 1) / 3));
    const got = lib.analyze({ A, B: table(n, 1, (i) => +(i === 0)), C: table(1, n, (_, j) => +(j === 0)) });
    expect(got.degree).toBe(n);
  });

  it("stay when they are slow beside a very fast one, and the answer says why", () => {
    const G = plant(source(3), 12, 1, 1);
    const A = table(13, 13, (i, j) => (Math.max(i, j) < 12 ? G.A.get(i, j) : i === j ? -1e15 / 3 : 0));
    const model = { A, B: [...G.B.to2DArray(), [1e15]], C: [[...G.C.getRow(0), 1]] };
    const minimal = lib.lsminreal(...argumentsOf(model));
    expect([minimal.order, lib.analyze(model).degree]).toEqual([13, 13]);
    expect(minimal.warnings[0].message).toMatch(/those were kept/);
    expectSameResponse(bare(minimal), model, [0.1, 1, 10]);
    expect(lib.modes(model)).toMatchObject({ uncontrollable: [], unobservable: [] });
  });

  it("go under a tolerance that is too large, but not in silence", () => {
    const model = {
      A: [
        [-1e6, 0],
        [0, -1e-3],
      ],
      B: [[1e3], [1e-3]],
      C: [[1e3, 10]],
    };
    const got = lib.lsminreal(...argumentsOf(model), { rtol: 1e-5, balance: false });
    expect([got.order, codes(got)]).toEqual([1, ["poor-realization"]]);
  });

  it.each(["float", "guided"])("a realization in %s arithmetic says that it cannot hold R", (arithmetic) => {
    expect(codes(lib.rm2ls("s^9/((s + 1)*(s + 100))", { arithmetic }))).toContain("poor-realization");
  });
});

describe.each([6, 10])("a model saved to %i digits", (digits) => {
  const saved = (model) =>
    Object.fromEntries(
      Object.entries(model).map(([name, rows]) => [name, rows.map((row) => row.map((x) => +x.toPrecision(digits)))]),
    );

  it.each([
    ["hidden modes", 1],
    ["hidden modes", 3],
    ["hidden Jordan blocks", 1],
  ])("keeps its revived %s, and names the rtol that cancels them (%i outputs)", (name, outputs) => {
    const { model, outline } = families[name](source(4), 8, outputs, 1);
    const got = lib.analyze(saved(model));
    expect([got.degree, codes(got)]).toEqual([model.A.length, ["near-cancellation"]]);
    expect(outlineOf(lib.analyze(saved(model), { rtol: got.warnings[0].rtol }))).toEqual(outline);
  });

  it("gets no warning if it is minimal", () => {
    const { A, B, C } = plant(source(4), 12, 3, 1);
    expect(lib.analyze(saved({ A: A.to2DArray(), B: B.to2DArray(), C: C.to2DArray() })).warnings).toEqual([]);
  });
});

it("a hidden mode that noise of 1e-11 has revived is kept, with a warning", () => {
  const rng = source(6);
  const { A, B, C } = withHidden(rng, plant(rng, 20, 1, 1));
  const Q = rng.orthogonal(24);
  const noisy = Q.transpose().mmul(A).mmul(Q).add(rng.matrix(24, 24).mul(1e-10));
  const got = lib.analyze({ A: rowsOf(noisy), B: Q.transpose().mmul(B), C: C.mmul(Q) });
  expect([got.degree, codes(got)[0]]).toEqual([24, "close-call"]);
});

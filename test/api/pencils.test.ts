import Fraction from "fraction.js";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  analyze,
  crossCheck,
  klf,
  peigvals,
  pkstruct,
  prank,
  pzeros,
  spkstruct,
  sprank,
  spzeros,
} from "../../src/index.js";
import { adjoint, c, expectSameValues, eye, gap, norm, product, rowsOf } from "../support/numbers.js";
import { argumentsOf, denseSystem, plantedPencil } from "../support/plant.js";
import { random, seeds, sum, table } from "../support/random.js";

describe.each([false, true])("planted pencils, complex %s", (complex) => {
  it.each(["exact", "guided", "float"])("structure, eigenvalues and rank in %s arithmetic", (arithmetic) => {
    for (const seed of seeds(15)) {
      const { M, N, info, values } = plantedPencil(seed, complex);
      expect(pkstruct(M, N, { arithmetic })).toMatchObject({ ...info, arithmetic, warnings: [] });
      for (const fastrank of [true, false]) expect(prank(M, N, { arithmetic, fastrank })).toBe(info.nrank);
      const { val } = peigvals(M, N, { arithmetic });
      expectSameValues(val.slice(0, info.nf), values, () => (arithmetic === "exact" ? 0 : 1e-9));
      expect(val.slice(info.nf)).toEqual(Array(sum(info.id)).fill({ re: Infinity, im: 0 }));
      expect(pzeros(M, N, { arithmetic }).val.length).toBe(info.nf + sum(info.id) - info.id.length);
    }
  });

  it.each(["guided", "float"])(
    "klf in %s arithmetic is unitary, and each diagonal block is of its kind",
    (arithmetic) => {
      for (const seed of seeds(15)) {
        const planted = plantedPencil(seed, complex);
        const form = klf(planted.M, planted.N, { arithmetic });
        const [M, N, Q, Z] = [form.M, form.N, form.Q, form.Z].map(rowsOf);
        expect(form.M instanceof Matrix).toBe(
          [planted.M, planted.N]
            .flatMap(rowsOf)
            .flat()
            .every(({ im }) => im === 0),
        );
        for (const U of [Q, Z]) expect(gap(product(U, adjoint(U)), eye(U.length))).toBeLessThan(1e-14);
        expect(gap(product(Q, rowsOf(planted.M), Z), M)).toBeLessThan(1e-13 * Math.max(1, norm(M)));
        expect(gap(product(Q, rowsOf(planted.N), Z), N)).toBeLessThan(1e-13 * norm(N));
        const { rki, lki, id, nf } = planted.info;
        const kinds = { right: { rki }, infinite: { id }, finite: { nf }, left: { lki } };
        let [top, left] = [0, 0];
        for (const [name, { rows, columns }] of Object.entries(form.blocks)) {
          const cut = (a, from, to) => a.slice(from, to).map((row) => row.slice(left, left + columns));
          for (const a of [M, N]) expect(norm(cut(a, top + rows))).toBe(0);
          if (rows * columns > 0) {
            const inner = pkstruct(cut(M, top, top + rows), cut(N, top, top + rows), { atol: 1e-9, balance: false });
            expect(inner).toMatchObject({ rki: [], lki: [], id: [], nf: 0, ...kinds[name] });
          }
          [top, left] = [top + rows, left + columns];
        }
      }
    },
  );

  it("crossCheck takes them", () => {
    const { M, N } = plantedPencil(4, complex);
    expect(crossCheck({ M, N })).toMatchObject({ agree: true, firstDivergence: null });
  });
});

it("the exact klf is an identity in fractions", () => {
  const times = (a, b) =>
    table(a.length, b[0].length, (i, j) => a[i].reduce((total, x, k) => total.add(x.mul(b[k][j])), new Fraction(0)));
  for (const seed of seeds(8)) {
    const planted = plantedPencil(seed);
    const { M, N, Q, Z, info } = klf(planted.M, planted.N, { arithmetic: "exact" });
    expect(info).toEqual(planted.info);
    expect(String(times(times(Q, planted.M), Z))).toBe(String(M));
    expect(String(times(times(Q, planted.N), Z))).toBe(String(N));
    for (const U of [Q, Z])
      expect(
        prank(
          U,
          table(U.length, U.length, () => 0),
        ),
      ).toBe(U.length);
  }
});

it.each(["exact", "guided", "float"])("empty and zero pencils in %s arithmetic", (arithmetic) => {
  const options = { arithmetic };
  expect(pkstruct([], [], options)).toMatchObject({ rki: [], lki: [], nrank: 0 });
  expect(pkstruct(new Matrix(0, 2), new Matrix(0, 2), options)).toMatchObject({ rki: [0, 0], lki: [] });
  expect(pkstruct([[0], [0]], [[0], [0]], options)).toMatchObject({ rki: [0], lki: [0, 0], nrank: 0 });
  expect(klf([[0], [0]], [[0], [0]], options).blocks.left).toEqual({ rows: 2, columns: 0 });
  expect(klf([], [], options).info.nrank).toBe(0);
});

it("a system's own pencil keeps the zeros of states that cancel", () => {
  const system = {
    A: [
      [-1, 0],
      [0, -2],
    ],
    B: [[1], [0]],
    C: [[1, 1]],
    D: [[0]],
  };
  expect(spzeros(...argumentsOf(system)).val).toEqual([
    { re: -2, im: 0, proved: true },
    { re: Infinity, im: 0 },
  ]);
  expect(spkstruct(...argumentsOf(system))).toMatchObject({ nf: 1, id: [2], nrank: 3 });
  expect(sprank(...argumentsOf(system))).toBe(3);
  expect(analyze(system)).toMatchObject({ zeros: [], cancelledStates: 1 });
});

describe("large systems", () => {
  it.each([false, true])("guided and float agree with exact, descriptor %s", (descriptor) => {
    const system = argumentsOf(denseSystem(1, 70, 3, 3, descriptor));
    const exact = spzeros(...system, { arithmetic: "exact" });
    for (const arithmetic of ["guided", "float"]) {
      const got = spzeros(...system, { arithmetic });
      expect(got).toMatchObject({ info: exact.info, warnings: [] });
      expectSameValues(
        got.val.slice(0, 67),
        exact.val.slice(0, 67),
        (z) => 1e-10 * Math.max(1, Math.hypot(z.re, z.im)),
      );
    }
  });

  it("an E that is too ill conditioned to invert goes through rotations and QZ", () => {
    const system = denseSystem(2, 50, 2, 2, true);
    const rng = random(5);
    system.E[7] = system.E[3].map((x) => Number((x + 1e-9 * rng.integer(-9, 9)).toFixed(9)));
    const [exact, float] = ["exact", "float"].map((arithmetic) => spzeros(...argumentsOf(system), { arithmetic }));
    expect(float.info).toEqual(exact.info);
    expectSameValues(
      float.val.slice(0, 48),
      exact.val.slice(0, 48),
      (z) => 1e-12 * Math.max(1, Math.hypot(z.re, z.im)) ** 2,
    );
  });

  it("a tall one has the generic left indices, by default without exact arithmetic", () => {
    const got = spzeros(...argumentsOf(denseSystem(3, 210, 6, 4, true)));
    expect(got).toMatchObject({ arithmetic: "guided", warnings: [], info: { rki: [], lki: [103, 103], nf: 0 } });
  });
});

it.each(["exact", "guided", "float"])("reads a mix of real, complex and fractional entries in %s", (arithmetic) => {
  for (const last of [0.25, new Fraction(1, 4), { re: new Fraction(1, 4), im: 0 }]) {
    const M = [
      [-1.5, { re: 7, im: 0.1 }, 3],
      [0, { re: 0.1, im: -2 }, { re: 0, im: 1 }],
      [0, 0, last],
    ];
    const wanted = [-1.5, { re: 0.1, im: -2 }, 0.25].map(c);
    expectSameValues(peigvals(M, eye(3), { arithmetic }).val, wanted, () => 1e-13);
  }
});

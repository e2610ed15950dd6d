// One suite over every field: plant a structure, scramble it, recover it.
import { describe, expect, it } from "vitest";
import { gaussian } from "../../exact/gaussian.js";
import { Residues } from "../../exact/prime.js";
import { fraction } from "../../exact/rational.js";
import { settle } from "../../src/api/options.js";
import { primeSource, rationalSource } from "../../src/engine/load/exact-sources.js";
import { floatSource, plainSource } from "../../src/engine/load/float-sources.js";
import { start } from "../../src/engine/run.js";
import { clone, compress, fromEntries, gatherRowsInPlace, product, scaleRows, toRows } from "../../src/field/blocks.js";
import { byThreshold, replaying } from "../../src/field/decisions.js";
import { kroneckerLikeForm } from "../../src/pencil/form.js";
import { kroneckerInPlace } from "../../src/pencil/kronecker.js";
import { generalPencil } from "../../src/pencil/pencil.js";
import { evaluateModel, evaluatePencil } from "../../src/realization/evaluate.js";
import { realizeInPlace } from "../../src/realization/realize.js";
import { reduceInPlace } from "../../src/realization/structure.js";
import { unscaledMatrices } from "../../src/realization/unscale.js";
import { plantedMatrix, plantedPencil, plantedSystem } from "../support/plant.js";
import { toProblem } from "../support/problems.js";
import { random, seeds, sum } from "../support/random.js";

const residues = new Residues(8388593);
const prime = primeSource(residues, residues.imaginaryUnit());
const doubles = (complex, fast, shadow = false) => (shadow ? floatSource : plainSource)(settle({ fast }), complex);

const FIELDS = [
  ["rationals", false, () => rationalSource(false)],
  ["Gaussian rationals", true, () => rationalSource(true)],
  ["a prime field", true, () => prime],
  [
    "a prime field that never inverts E",
    false,
    () => ({ ...prime, field: { ...prime.field, tolerates: () => false } }),
  ],
  ["doubles by SVD", false, () => doubles(false, false)],
  ["doubles by QR", false, () => doubles(false, true)],
  ["complex doubles by SVD", true, () => doubles(true, false)],
  ["complex doubles by QR", true, () => doubles(true, true)],
  ["doubles with a shadow", false, () => doubles(false, false, true)],
];

const rule = byThreshold(({ norm }) => 1e-9 * norm);
const total = (divisors) => sum(divisors.map((size) => size - 1));

describe.each(FIELDS)("%s", (_, complex, source) => {
  const runOn = (model, how = rule) => start(source(), toProblem(model), settle({}), how);
  const models = [
    ...seeds(12).map((seed) => plantedMatrix(seed, complex).model),
    ...seeds(12).map((seed) => plantedSystem(seed, seed % 2 === 0)),
    "[0, 0; 0, 0]",
    "[]",
  ];

  function expectEqual(context, a, b) {
    const { field } = context;
    const difference = clone(field, a);
    toRows(field, b).forEach((row, i) => {
      row.forEach((x, j) => {
        field.set(difference, i, j, field.sub(field.get(a, i, j), x));
      });
    });
    expect(compress(context, difference, "stair", 0, Math.max(1, field.norm(a))).rank).toBe(0);
  }

  it("gathers rows as a plain loop of rotations does", () => {
    const { context, source: from } = runOn("[]");
    const { field } = context;
    for (const seed of seeds(20)) {
      const rng = random(seed);
      const part = () => rng.pick([0, 0, 1, -2, 3, 7]);
      const entry = () => from.scalar(gaussian(fraction(BigInt(part())), fraction(BigInt(complex ? part() : 0))), 0);
      const a = fromEntries(field, rng.integer(3, 9), rng.integer(2, 6), entry);
      const plain = clone(field, a);
      gatherRowsInPlace(field, a, 1, 2, null);
      gatherRowsInPlace({ ...field, gatherRows: undefined }, plain, 1, 2, null);
      expectEqual(context, a, plain);
      for (const i of [1, 2]) expect(toRows(field, a)[i].slice(0, -i).every(field.isZero)).toBe(true);
    }
  });

  it("recovers a Kronecker structure, and Q·(M − λN)·Z is its form", () => {
    for (const seed of seeds(25)) {
      const { M, N, info } = plantedPencil(seed, complex);
      const { context, model } = runOn({ M, N });
      const found = kroneckerInPlace(context, model().pencil);
      const { rightIndices: rki, leftIndices: lki, infinite: id, finite: nf, rank: nrank } = found;
      expect({ rki, lki, id, nf, nrank }).toEqual(info);
      const { pencil } = model();
      const form = kroneckerLikeForm(context, pencil.M, pencil.E, found);
      const transformed = (a) => product(context.field, product(context.field, form.Q, a), form.Z);
      expectEqual(context, transformed(pencil.M), form.M);
      expectEqual(context, transformed(pencil.E), form.N);
    }
  });

  it.each(["descriptor", "pencil"])("recovers a Smith–McMillan structure from the %s realization", (realization) => {
    for (const seed of seeds(20)) {
      const planted = plantedMatrix(seed, complex);
      const { context, model } = runOn(planted.model);
      const { zeros, finitePoles, poleDivisors } = reduceInPlace(context, model(), {
        realization,
        zeros: true,
        poles: true,
      }).counts;
      const count = (roots) => sum(roots.map((root) => root.multiplicity));
      expect([zeros.rank, zeros.finite, finitePoles]).toEqual([
        planted.rank,
        count(planted.zeros),
        count(planted.poles),
      ]);
      expect(finitePoles + total(poleDivisors)).toBe(
        zeros.finite + total(zeros.infinite) + sum(zeros.rightIndices) + sum(zeros.leftIndices),
      );
    }
  });

  it.each(["descriptor", "pencil"])(
    "the %s realization reproduces R and has no decoupling zero, even at infinity",
    (kind) => {
      for (const given of models) {
        const { context, model, source } = runOn(given);
        const { field } = context;
        const realization = realizeInPlace(context, model(), kind);
        const { M, N } = unscaledMatrices(field, realization);
        const { order } = realization;
        const [point, fresh] = [gaussian(fraction(37n, 11n)), model()];
        const { matrix } = evaluateModel(field, fresh, source.scalar(point, -(fresh.scaling?.frequency ?? 0)));
        scaleRows(field, matrix, fresh.scaling?.rows ?? [], -1);
        scaleRows(field, matrix.transpose(), fresh.scaling?.columns ?? [], -1);
        expectEqual(context, evaluatePencil(field, generalPencil(M, N), order, source.scalar(point, 0)).matrix, matrix);
        for (const side of [(a) => a, (a) => a.transpose()]) {
          const [m, n] = [M, N].map((a) => clone(field, side(a).block(0, order, 0, side(a).columns)));
          const { finite, infinite, rank } = kroneckerInPlace(context, generalPencil(m, n, field.norm(M)));
          expect([finite, total(infinite), rank]).toEqual([0, 0, order]);
        }
      }
    },
  );

  it("meets the decisions that a prime field meets, and can replay them", () => {
    const request = { realization: "descriptor", zeros: true, poles: true };
    const outline = ({ context }) =>
      context.decisions.list.map(({ step, rows, columns, rank }) => [step, rows, columns, rank]);
    for (const given of models) {
      const leader = start(prime, toProblem(given), settle({}), rule);
      const wanted = reduceInPlace(leader.context, leader.model(), request).counts;
      for (const run of [runOn(given), runOn(given, replaying(leader.context.decisions.list))]) {
        expect(reduceInPlace(run.context, run.model(), request).counts).toEqual(wanted);
        expect(outline(run)).toEqual(outline(leader));
      }
    }
  });
});

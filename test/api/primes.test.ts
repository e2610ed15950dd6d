import { describe, expect, it } from "vitest";
import { primes } from "../../exact/prime.js";
import { EVERYTHING } from "../../src/api/analyze.js";
import { settle } from "../../src/api/options.js";
import { structureTask } from "../../src/engine/exact/exact-structure.js";
import { overPrimes, overRationals } from "../../src/engine/exact/lift.js";
import { guide, primesFor } from "../../src/engine/exact/modular.js";
import { analyze } from "../../src/index.js";
import { reduceInPlace } from "../../src/realization/structure.js";
import { denseSystem, plantedMatrix, plantedPencil, plantedSystem } from "../support/plant.js";
import { toProblem } from "../support/problems.js";
import { seeds } from "../support/random.js";

const settings = settle({ arithmetic: "exact" });
const counts = (run) => reduceInPlace(run.context, run.model(), EVERYTHING).counts;
const plain = ({ shape, vectors }) => [
  shape.counts,
  shape.factors.map(({ role, multiplicity, orders }) => [role, multiplicity, orders]),
  vectors,
];

function expectSameAsRationals(model, supply) {
  const problem = toProblem(model);
  const task = structureTask(problem, EVERYTHING, true);
  expect(plain(overPrimes(problem, settings, task, supply))).toEqual(plain(overRationals(problem, settings, task)));
}

it("many primes give what plain rationals give", () => {
  for (const seed of seeds(12)) {
    const { M, N } = plantedPencil(seed, seed % 3 === 0);
    for (const model of [plantedMatrix(seed, seed % 3 === 0).model, plantedSystem(seed, seed % 2 === 0), { M, N }])
      expectSameAsRationals(model);
  }
});

const [p, q] = primes(99);

describe.each([
  ["a rank", `[1, 1; 1, 1 + ${p}]`],
  ["a pole and a zero", `(s + 1)/(s + 1 + ${p})`],
  ["two poles", `[1/(s + 1), 1/(s + 1 + ${p})]`],
  ["a leading coefficient", `(${p}*s^2 + 1)/(${p}*s + 3)`],
  [
    "a denominator of the data",
    {
      A: [
        [`1/${p}`, 1],
        [0, 2],
      ],
      B: [[0], [1]],
      C: [[1, 0]],
    },
  ],
  [
    "a coupling",
    {
      A: [
        [1, 0],
        [p, 2],
      ],
      B: [[1], [0]],
      C: [[0, 1]],
    },
  ],
  ["the regularity of A − λE", { A: [[p]], E: [[2 * p]], B: [[1]], C: [[1]] }],
  ["a complex coefficient", `[1, i; i, -1 + ${p}*i]`],
])("a prime that is unlucky for %s", (_, model) => {
  const problem = toProblem(model);

  it.each([[[p]], [[q, p]]])("does not mislead the guide or the proof when the primes begin %j", (first) => {
    const supply = function* () {
      yield* first;
      yield* primes(5);
    };
    const truth = overRationals(problem, settings, structureTask(problem, EVERYTHING, true)).shape.counts;
    expect(guide(problem, settings, counts, supply()).value).toEqual(truth);
    expectSameAsRationals(model, supply());
  });
});

it("the proof survives a long run of unlucky primes, which a vote would not", () => {
  const unlucky = [];
  for (const prime of primes(99)) if (unlucky.push(prime) === 12) break;
  const all = unlucky.reduce((product, prime) => product * BigInt(prime), 1n);
  for (const model of [
    `(s + 1)/(s + 1 + ${all})`,
    `1/((s + 1)*(s + 1 + ${all}))`,
    `[s, ${all}; 0, s]`,
    `[1, s, 1 + s + ${all}*s^2]`,
  ]) {
    expectSameAsRationals(model, primes(99));
  }
});

it("the primes follow the data, so an input built against them gets others", () => {
  const [first, second] = primesFor(toProblem("(s + 1)/(s + 2)"));
  expect(analyze(`(s + 1)/(s + 1 + ${first * second})`, { arithmetic: "guided" }).degree).toBe(1);
});

it("one prime proves full ranks, and a deficient one takes a second", () => {
  const primesUsed = (model) => {
    let used = 0;
    guide(toProblem(model), settings, (run) => {
      used++;
      return counts(run);
    });
    return used;
  };
  expect(primesUsed(denseSystem(1, 20, 3, 2, true))).toBe(1);
  expect(primesUsed("[1, 2; 2, 4]")).toBe(2);
});

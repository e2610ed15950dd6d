// The verdict on one singular value.
import { expect, it } from "vitest";
import { DISTURBANCE } from "../../float/disturb.js";
import { byVerdicts, standApart, verdictOn } from "../../src/engine/doubles/verdicts.js";

const problem = { rows: 2, columns: 2, rounded: true };
const question = (step) => ({ phase: "controllability", step, index: 0, rows: 1, columns: 1, norm: 10 });
/** A value of this share of the norm, which a change of the data by `distance` would make vanish. */
const sizes = (share, distance) => ({ values: [10 * share], drift: () => [DISTURBANCE / distance] });

it.each([
  ["the last bits", 1e-16, 1, "stair", "zero"],
  ["noise that has grown", 1e-10, 1e-14, "stair", "zero"],
  ["noise that has grown past half the digits", 1e-6, 1e-14, "stair", "doubtful"],
  ["a small value that stays put", 1e-11, 1e-3, "stair", "not zero"],
  ["one that stays put, but is no larger than noise", 1e-14, 1e-3, "stair", "doubtful"],
  ["a stair that coarse noise would explain", 1e-9, 1e-11, "stair", "not zero"],
  ["a mode that coarse noise would explain", 1e-9, 1e-11, "mode", "doubtful"],
  ["a large value, however it moves", 1e-3, 1e-15, "stair", "not zero"],
])("judges %s", (_, share, distance, step, verdict) => {
  expect(verdictOn(problem, question(step), sizes(share, distance), 0)).toBe(verdict);
});

it("keeps a doubtful value", () => {
  const evidence = { values: [10, 1e-5, 1e-9], drift: () => [0, 1, 1] };
  expect(byVerdicts(problem)(question("stair"), evidence)).toBe(2);
});

it("takes weak modes for noise only if they stand apart from the rest", () => {
  expect([standApart([1, 1e-2, 1e-14], 2), standApart([1e-11, 1e-12, 1e-14], 2)]).toEqual([true, false]);
});

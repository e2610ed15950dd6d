import { expect, it } from "vitest";
import { analyze, analyzeFamily, type FamilyInterval, parse } from "../../src/index.js";
import { formatStability } from "../../src/report/family-stability.js";
import { random, seeds } from "../support/random.js";

const familyOf = (text: string, discrete?: boolean) => analyzeFamily(text, { parameters: ["k"], discrete });
const ends = (all?: FamilyInterval[] | null) =>
  all?.map(({ from, to }) => [from?.value ?? -Infinity, to?.value ?? Infinity]);

it.each<[string, number[][]]>([
  ["k/(s*(s+1)*(s+2) + k)", [[0, 6]]],
  ["1/(s^2 + s + 2 - k^2)", [[-Math.SQRT2, Math.SQRT2]]],
  ["1/(s^2 + k)", []],
  ["1/((s - 1)*(s + k))", []],
  ["k/(s + 1)", [[-Infinity, Infinity]]],
  ["1/(k*s + 1)", [[0, Infinity]]],
  [
    "1/(s + k^2)",
    [
      [-Infinity, 0],
      [0, Infinity],
    ],
  ],
  [
    "1/(s + 1)/(k - 3)",
    [
      [-Infinity, 3],
      [3, Infinity],
    ],
  ],
  ["1/(s^2 + (1 + 1i)*s + k*1i)", [[0, 1]]],
  ["1/(s + (k - 1)*(1 + 1/10^40 - k))", [[1, 1]]],
  ["1/(z^2 - z + k)", [[0, 1]]],
  ["1/((z + 1)*(z + k))", []],
  [
    "1/(k*z + 1)",
    [
      [-Infinity, -1],
      [1, Infinity],
    ],
  ],
  ["M = [0 1; -k -1]; N = [1 0; 0 1]", [[0, Infinity]]],
])("%s has its poles stable in the right intervals", (text, expected) => {
  expect(ends(familyOf(text).stability?.poles)).toEqual(expected);
});

it("judges the hidden modes and the zeros apart, in either time domain", () => {
  const hidden = familyOf("ss([-k 0; 0 k-2], [1; 0], [1 1], 0)").stability;
  expect([ends(hidden?.poles), ends(hidden?.internal)]).toEqual([[[0, Infinity]], [[0, 2]]]);
  const text = "(s + k)/(s + 1/2)";
  expect(ends(familyOf(text).stability?.zeros)).toEqual([[0, Infinity]]);
  expect(ends(familyOf(text, true).stability?.zeros)).toEqual([[-1, 1]]);
  // At k = −1 a zero appears at 1.
  expect(ends(familyOf("[s - 1, s + k]/(s + 3)").stability?.zeros)).toEqual([
    [-Infinity, -1],
    [-1, Infinity],
  ]);
});

it("gives each end exactly", () => {
  const family = familyOf("1/(s^2 + (3*k - 1)*s + 2 - k^2)");
  expect(family.stability?.poles).toEqual([
    { from: { value: 1 / 3, polynomial: "3*k - 1" }, to: { value: Math.SQRT2, polynomial: "k^2 - 2" } },
  ]);
  expect(formatStability(family)).toEqual([
    "stable for 0.333333 < k < 1.41421",
    "0.333333 is a root of 3*k - 1",
    "1.41421 is a root of k^2 - 2",
  ]);
  expect(analyzeFamily("1/(s + a + b)", { parameters: ["a", "b"] })).not.toHaveProperty("stability");
});

it("leaves the range out, and gives the rest, where it is too much work", () => {
  const family = familyOf("1/((s + 1)^12 + k^60*s + k^31 + 1)");
  expect([family.generic.finitePoles, family.stability?.poles]).toEqual([12, null]);
});

it.each(seeds(12))("agrees with the poles of a loop on both sides of every end, seed %d", (seed) => {
  const rng = random(seed);
  const discrete = seed % 2 === 0;
  const factor = (): string => (discrete ? `(z + ${rng.integer(-9, 9)}/10)` : `(s + ${rng.integer(1, 9)})`);
  const product = (count: number): string => Array.from({ length: count }, factor).join("*");
  const text = `1/(${product(3 + (seed % 5))} + k*${product(1 + (seed % 2))}${seed % 3 ? "" : " + k^2/7"})`;
  const intervals = ends(familyOf(text).stability?.poles) ?? [];
  expect(intervals.length).toBeGreaterThan(0);
  const near = intervals
    .flat()
    .filter(Number.isFinite)
    .flatMap((end) => [end * (1 - 1e-7), end * (1 + 1e-7)]);
  for (const k of [...near, -1e5, -30.1, -0.3, 0, 0.3, 30.1, 1e5]) {
    const { poles } = analyze(parse(text, { set: { k } }), { arithmetic: "exact" });
    const isStable = poles.every(({ re, im }) => (discrete ? Math.hypot(re, im) < 1 : re < 0));
    expect(
      intervals.some(([from, to]) => from < k && k < to),
      `${text} at ${k}`,
    ).toBe(isStable);
  }
});

it("counts what a loop has cancelled against internal stability", () => {
  const { stability } = analyzeFamily({ R: [["1/(s+k)"]], cancelled: [["3 - k", 1]] }, { parameters: ["k"] });
  expect([ends(stability?.poles), ends(stability?.internal)]).toEqual([[[0, Infinity]], [[0, 3]]]);
});

it.each([
  [{ mass: [[1]], damping: [["k - 1"]], stiffness: [["3 - k"]] }],
  [{ coefficients: [[["3 - k"]], [["k - 1"]], [[1]]] }],
  [
    {
      A: [
        [0, 1],
        ["k - 3", "1 - k"],
      ],
      form: "eigenproblem" as const,
    },
  ],
])("judges %j by its eigenvalues", (model) => {
  expect(ends(analyzeFamily(model, { parameters: ["k"] }).stability?.poles)).toEqual([[1, 3]]);
});

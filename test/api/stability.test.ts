// Verdicts and hidden modes as data.
import { describe, expect, it } from "vitest";
import { analyze, summarize } from "../../src/index.js";
import { table } from "../support/random.js";

const values = (roots) => roots.map(({ re }) => Number(re.toFixed(9)));
const text = (model, options) =>
  summarize(model, options)
    .sections.flatMap(({ lines }) => lines)
    .join("\n");

describe.each(["exact", "guided", "float"])("in %s arithmetic", (arithmetic) => {
  it.each([
    ["1/(s + 1)", "stable", "stable"],
    ["(s - 2)/(s*(s + 1))", "marginal", "unstable"],
    ["(s^2 + 2)/(s^2 - 3)", "unstable", "marginal"],
    ["1/(s^2 + 2)^2", "marginal", "stable"],
    ["tf([1 2], [1 -0.5], 0.1)", "stable", "unstable"],
    ["tf(1, [1 -1.2 1], 0.1)", "marginal", "stable"],
    ["5", "stable", "stable"],
  ])("judges %s", (model, poles, zeros) => {
    expect(analyze(model, { arithmetic }).stability).toMatchObject({
      poles,
      internal: poles,
      zeros,
      proper: true,
      stabilizable: null,
    });
  });

  it("names a hidden mode, and what follows from it", () => {
    const { stability, hidden } = analyze("ss([-1 0; 0 2], [1; 0], [1 1], 0)", { arithmetic });
    expect(stability).toMatchObject({ poles: "stable", internal: "unstable", stabilizable: false, detectable: true });
    expect([values(hidden.uncontrollable), hidden.unobservable, hidden.cancelled]).toEqual([[2], [], []]);
  });

  it("sees the pole that a loop cancels", () => {
    const loop = "P = tf(1, [1 -1]); K = tf([1 -1], [1 1]); T = feedback(P*K, 1)";
    const { stability, hidden } = analyze(loop, { arithmetic });
    expect([stability.poles, stability.internal, values(hidden.cancelled)]).toEqual(["stable", "unstable", [1]]);
  });
});

it("calls an undamped structure marginal, although its poles are found in floating point", () => {
  const stiffness = table(30, 30, (i, j) => (i === j ? 200 + i : Math.abs(i - j) === 1 ? -100 : 0));
  const mass = table(30, 30, (i, j) => (i === j ? 1 + i / 10 : 0));
  const { poles, stability } = analyze({ mass, stiffness }, { arithmetic: "guided" });
  expect([stability.poles, poles.length, poles.every(({ re, onBoundary }) => re === 0 && onBoundary)]).toEqual([
    "marginal",
    60,
    true,
  ]);
});

it("leaves it undecided where an error reaches across the boundary", () => {
  expect(analyze({ num: [1], den: [1, 1e-17, Math.PI] }).stability.poles).toBe("undecided");
});

it("is no verdict for an eigenvalue problem, unless asked", () => {
  expect(text("W = [1 2; 0 3]; eig(W)")).not.toMatch(/stable/);
  expect(text("W = [1 2; 0 3]; eig(W)", { stability: true })).toMatch(/unstable/);
});

it("says when a verdict is proved", () => {
  const model = "ss([-1 2; -3 -4], [1; 0], [0 1], 0)";
  expect(text(model, { arithmetic: "guided" })).not.toContain("proved");
  expect(text(model, { arithmetic: "guided", prove: true })).toContain("stable (proved)");
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Analysis, analyze, crossCheck, formatForm, type Options, smithMcMillan } from "../../src/index.js";
import { formatCrossCheck } from "../../src/report/check.js";
import type { SummaryOptions } from "../../src/report/sections.js";
import { windowEnds } from "../../src/report/text.js";
import { formatSummary } from "../support/summary.js";

function summary(model: string, options: Options = {}, shown: SummaryOptions = {}): string {
  return formatSummary(analyze(model, options), { digits: options.digits, ...shown });
}

describe("the summary", () => {
  it("pairs conjugates, and gives partial multiplicities only where there are several", () => {
    const text = summary("[(s^2 + 2*s + 5)^2/(s + 1), 0; 0, 1/(s + 1)^2]");
    expect(text).toMatch(/4 finite zeros\n +-1 ± 2i +multiplicity 2\n/);
    expect(text).toMatch(/3 finite poles\n +-1 +multiplicity 3 \(partial: 1, 2\)\n/);
    expect(text).toContain("improper");
    expect(text).not.toContain(": stable");
  });

  it("does not pair roots of a complex model that differ in multiplicity", () => {
    expect(summary("(s - i)^2*(s + i)")).toMatch(/\n +-i +on the .*\n +i +multiplicity 2/);
  });

  it("says in words what is absent, and counts long runs of indices", () => {
    const text = summary("zeros(2, 30)");
    expect(text).toContain("no finite zeros");
    expect(text).toContain("right indices: 0 (30 times); left indices: 0, 0");
  });

  it("prints as many digits as were asked for, or as tell roots apart", () => {
    expect(summary("s^2 - 2", { digits: 25 })).toContain(" -1.414213562373095048801689\n");
    expect(summary("(s + 1)*(s + 1.00000001)")).toMatch(/-1.00000001\n +-1\n/);
    expect(summary("(s + 1.00000001)/(s + 1)")).toContain("-1.00000001\n");
  });

  it.each<[string, Options, boolean, string]>([
    ["1/(s^2 + 1e-30*s + 1)", {}, false, "in the left half-plane: stable"],
    ["1/(s^2 - 1e-30*s + 1)", {}, false, "2 poles in the right half-plane: unstable"],
    ["1/(s - 1e-400)", { digits: 5 }, false, "1 pole in the right half-plane"],
    ["1/((s^2 + 3)*(s + 0.7))", {}, false, "2 poles on the imaginary axis: not asymptotically stable"],
    [
      "1/((s^2 + 3)*(s + 0.7)*s)",
      { arithmetic: "float" },
      false,
      "3 poles on the imaginary axis: not asymptotically stable",
    ],
    ["1/(s + 1)", { arithmetic: "guided" }, false, "left half-plane: stable"],
    ["(z - 2)/(z + 0.5)", {}, true, "1 zero outside the unit circle: non-minimum phase"],
    ["1/(z^7 - 1)", {}, true, "7 poles on the unit circle"],
    ["1/(z^7 - 1)", { digits: 40 }, true, "7 poles on the unit circle"],
    ["1/(z - 1 - 1e-25)", { digits: 40 }, true, "1 pole outside the unit circle"],
    ["z", {}, true, "not causal"],
  ])("places the roots of %s with %j", (model, options, discrete, verdict) => {
    expect(summary(model, options, { discrete })).toContain(verdict);
  });

  it("stays short for a thousand roots, and keeps the unstable one", () => {
    const poles = Array.from({ length: 1000 }, (_, k) => ({ re: k - 998.5, im: 0, multiplicity: 1 }));
    const analysis: Analysis = { ...analyze("1/s"), poles };
    const text = formatSummary(analysis);
    expect(text.split("\n").length).toBeLessThan(25);
    expect(text).toMatch(/ 0.5 +in the right half-plane\n +and 990 more/);
    expect(formatSummary(analysis, { all: true }).split("\n").length).toBeGreaterThan(1000);
  });

  it("gives the tolerance and the warnings", () => {
    expect(summary("1/(s + 1)", { rtol: 1e-9 })).toContain("float, rtol 1e-9");
    expect(summary("(s + 1.2345)/((s + 1.2346)*(s + 2))")).toMatch(/\nWarning +The pole/);
  });
});

describe("the safe window", () => {
  it("is never printed wider than it is", () => {
    const size = fc.double({ min: 1e-30, max: 1, noNaN: true });
    const property = fc.property(size, size, (a, b) => {
      fc.pre(a !== b);
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      const [low, high] = windowEnds({ min, max }).map(Number);
      return min <= low && low < high && high <= max;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("may be absent", () => {
    expect(formatCrossCheck({ ...crossCheck("1/s"), window: null })).toMatch(/Safe window +none/);
  });
});

describe("the form", () => {
  it.each([
    "(2*s - 1)^2*s/((s^2 + s/3 + 1)*(s + 4))",
    "1/s^3",
    "s^2 - (1 + 2*i)*s/3 - i",
    "(s - i/2)/(s^2 + i*s + 5)^2",
  ])("of %s reads back as the same form", (model) => {
    const form = smithMcMillan(model);
    expect(smithMcMillan(/1: +(.*)/.exec(formatForm(form))?.[1] ?? "")).toEqual(form);
  });

  it("is a matrix of the model's size in LaTeX", () => {
    const latex = formatForm(smithMcMillan("[1/(2*s + 1)^2, 0, 0; 0, 0, 0]"), { latex: true, variable: "λ" });
    expect(latex).toContain("\\dfrac{1}{\\left(\\lambda + \\frac{1}{2}\\right)^{2}} & 0 & 0 \\\\\n  0 & 0 & 0\n");
    expect(formatForm(smithMcMillan("eye(11)"), { latex: true })).toContain("\\operatorname{diag}_{11 \\times 11}");
  });

  it("keeps the variable's name as text", () => {
    const form = smithMcMillan("s");
    expect(formatForm(form, { latex: true, variable: "\\input{x}%$\n" })).toContain(
      "M(\\text{\\textbackslash{}input\\{x\\}\\%\\$\\textbackslash{}u000a})",
    );
    expect(formatForm(form, { variable: "\x1b[2J" })).not.toContain("\x1b");
  });

  it("refuses a model in place of a form, and an unknown option", () => {
    expect(() => formatForm("1/s" as never)).toThrow("expected the result of smithMcMillan()");
    expect(() => formatForm(smithMcMillan("s"), { tex: true } as never)).toThrow("option tex: unknown");
  });
});

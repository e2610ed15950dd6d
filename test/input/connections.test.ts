import { describe, expect, test } from "vitest";
import { analyze, parse, read } from "../../src/index.js";
import { toProblem } from "../support/problems.js";
import { randomIntegers, refusal, show } from "./support.js";

/** The product of the cancelled polynomials, as `show` writes it. */
function cancelled(text: string, language?: string): string {
  const { cancelled: all = [] } = parse(text, { language, model: /\bT ?=/.test(text) ? "T" : undefined });
  return show(
    all.length === 0
      ? "1"
      : all.map((p) => `(${p.map((c, k) => `(${c.toFraction?.() ?? c})*s^${k}`).join("+")})`).join("*"),
  );
}

const PARTS = "P = tf(1, [1 -1]); K = tf([1 -1], [1 1]); ";
const MIMO = "s = tf('s'); P = [1/(s-1), 0; 0, 1/(s+2)]; ";

describe("what connections cancel", () => {
  test.each([
    [`${PARTS}T = P*K`, "s - 1"],
    [`${PARTS}T = feedback(series(K, P), 1)`, "s - 1"],
    [`${PARTS}T = feedback(K, P)`, "s - 1"],
    [`${PARTS}L = P*K; T = L/(1 + L)`, "s - 1"],
    [`${PARTS}L = -P*K; T = [L, 2; 3*L, 1/(1 + L)].'`, "s - 1"],
    [`${PARTS}T = ss(-3, 1, 1, 0)*(P*K)`, "s - 1"],
    [`${PARTS}T = feedback(ss(P)*ss(K), 1)`, "s - 1"],
    [`${PARTS}T = append(ss(-3, 1, 1, 0), P*K)`, "s - 1"],
    [`${PARTS}T = tf(1, [1 2]); T(2, 2) = P*K;`, "s - 1"],
    [`${PARTS}T = feedback(P*(2*inv(P)), tf(1, [1 0]))`, "s - 1"],
    [`${PARTS}T = c2d(P*K, 1, 'tustin')`, "s - 3"],
    [`clc; ${PARTS}T = (P*K)'`, "s + 1"],
    [`${PARTS}T = parallel(P, -P)`, "(s - 1)^2"],
    [`${PARTS}T = parallel(P, P)`, "s - 1"],
    [`${PARTS}T = P + tf(2, [1 -1])`, "s - 1"],
    [`${PARTS}T = P^2*K^2`, "(s - 1)^2"],
    ["T = ss([-1 0; 0 2], [1; 0], [1 1], 0)*pid(1, 0, 2)", "s - 2"],
    ["1/(s-1) * (s-1)/(s+1)", "s - 1"],
    ["(s-1)/(s+1) * 1/(s-1)", "s - 1"],
    ["1/(s-2) - 3/((s-2)*(s+1))", "s - 2"],
    ["P = (s+1)/(s-1); K = 2*(s-1)/(s+1); L = P*K; T = L/(s + L)", "s^2 - 1"],
    ["[1 0]*inv(s*eye(2) - [-1 0; 0 2])*[1; 1]", "s - 2"],
    [`${MIMO}T = feedback(P*[(s-1)/(s+1), 0; 0, 1], eye(2))`, "s - 1"],
    [`${MIMO}T = feedback([(s-1)/(s+1), 0; 0, 1], P)`, "s - 1"],
    [`${MIMO}T = [0 1]*P`, "s - 1"],
    [`${MIMO}T = P*((s-1)/(s+5))`, "s - 1"],
    // No entry loses its pole at 1, but the matrix has it once where its parts had it twice.
    [`${MIMO}T = [1 1]*[1/(s-1), 0; 0, 2/(s-1)]`, "s - 1"],
  ])("%s cancels %s", (text, polynomial) => expect(cancelled(text)).toBe(show(polynomial)));

  test.each([
    `${PARTS}T = minreal(feedback(P*K, 1))`,
    `${PARTS}T = minreal(ss(-3, 1, 1, 0)*(P*K))`,
    `${PARTS}T = minreal(P*inv(3*P))*P`,
    `${PARTS}T = dcgain(P*K)*P`,
    `${PARTS}all = {P*K, P}; T = all{2}`,
    `${PARTS}all = [P*K, P]; T = all(1, 2)`,
    `${PARTS}T = feedback(P, K)`,
    `${PARTS}T = P + P`,
    `${PARTS}T = P*P`,
    `${PARTS}T = 3*P/(1 + 3*P)`,
    `${PARTS}L = 3*P; S = 1/(1 + L); T = L*S`,
    `${PARTS}T = feedback(1, 3*P)*P`,
    `${MIMO}L = 3*P; T = L*inv(eye(2) + L)`,
    `${MIMO}T = (eye(2) + 3*P)\\P`,
    `${MIMO}T = feedback(P, [3 1; 0 2])`,
    "(s-1)/((s-1)*(s+2))",
    "1/(s+1) + 2/(s+1)",
    "s = tf('s'); T = 1 + 2/s + 3/s^2",
    "1/(s*(s+1)) * [s, 1; 1, s]",
    "(1/s)/(2 + 1/s)",
  ])("%s cancels nothing", (text) => expect(cancelled(text)).toBe("1"));

  test.each([
    ["python", "import control as ct\nP = ct.tf([1], [1, -1])\nT = (P * ct.tf([1, -1], [1, 1])).feedback()"],
    ["python", "import sympy as sp\ns = sp.Symbol('s')\nT = sp.Matrix([[1/(s-1), 0]]) @ sp.Matrix([s-1, 1])/(s+1)"],
    ["julia", "P = tf([1], [1, -1])\nT = feedback(P * tf([1, -1], [1, 1]))"],
    ["scilab", "s = %s; P = syslin('c', 1, s-1); K = syslin('c', s-1, s+1); T = (P*K) /. 1"],
    ["scilab", "s = %s; P = 1/(s-1); K = (s-1)/(s+1); T = syslin('c', P*K/(1 + P*K))"],
  ])("in %s: %j", (language, text) => expect(cancelled(text, language)).toMatch(/^\(-1 1\)$|^\(1 -2 1\)$/));

  test("a hold maps a cancelled pole p to exp(p·T)", () => {
    const [[constant, lead]] = parse(`${PARTS}T = c2d(P*K, 0.5)`).cancelled;
    expect(-Number(constant) / lead).toBeCloseTo(Math.exp(0.5), 13);
  });

  test("the poles and the cancelled ones of a loop are as many as the states of its parts", () => {
    const random = randomIntegers(5);
    const lag = (): string =>
      `(s + ${random(3)})/(s + ${random(3)})/${4 + random(3)}`.replace(/\(s \+ (\d)\)\/\(s \+ \1\)/, "1");
    let hidden = 0;
    for (let trial = 0; trial < 40; trial++) {
      const [P, K] = [0, 1].map(() => `[${lag()}, ${random(2) ? lag() : 0}; 0, ${lag()}]`);
      const model = parse(`T = feedback(${P}*${K}, eye(2))`);
      const lost = (model.cancelled ?? []).reduce((sum, p) => sum + p.length - 1, 0);
      expect(analyze(model).degree + lost).toBe(analyze(P).degree + analyze(K).degree);
      hidden += lost;
    }
    expect(hidden).toBeGreaterThan(20);
  });

  test("an object keeps them, checked", () => {
    const text = JSON.stringify(parse(`${PARTS}T = P*K`));
    expect(toProblem(read(text, "t.json")).cancelled).toEqual([[-1, 1]]);
    expect(refusal(() => toProblem({ R: [[1]], cancelled: [1, 2] }))).toMatch(/^model \| cancelled: /);
    expect(refusal(() => toProblem({ R: [[1]], cancelled: [[0]] }))).toMatch(/^model \| cancelled\[0\]: .*zero/);
  });
});

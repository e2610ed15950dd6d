// Judging another solver's answer.
import { expect, it } from "vitest";
import { analyze, verify } from "../../src/index.js";
import { repeated } from "../support/numbers.js";
import { denseSystem } from "../support/plant.js";

// (2s + 8)/((s + 3)(s + 5)), with an uncontrollable mode at 7.
const plant = "ss([-3 0 0; 0 -5 0; 0 0 7], [1; 1; 0], [1 1 1], 0)";

it("accepts the truth in any order, and passes infinite values over", () => {
  expect(verify(plant, { poles: [-3, -5], zeros: [Infinity, -4], rank: 1, degree: 2 })).toMatchObject({
    ok: true,
    undecided: false,
  });
});

it("says why each spurious root is there", () => {
  const { ok, zeros } = verify(plant, { zeros: [7, -4, 1e16, 0.25] });
  expect([ok, zeros.spurious.map(({ cause }) => cause)]).toEqual([false, ["hidden mode", "near infinity", "wrong"]]);
});

it("tells a stable solver on an ill-conditioned problem from a wrong one", () => {
  const den = Array.from({ length: 15 }, (_, k) => `(s - ${k + 1})`).join("*");
  const poles = Array.from({ length: 15 }, (_, k) => k + 1 + (k === 11 ? 1e-4 : 0));
  expect(verify(`1/(${den})`, { poles }).poles).toMatchObject({
    missing: [{ re: 12 }],
    spurious: [{ cause: "nearby model" }],
  });
});

it("counts the digits, and asks for as many as `agree` says", () => {
  const claim = { poles: [-3.0003, -5] };
  expect(verify(plant, claim).poles.missing).toMatchObject([{ re: -3 }]);
  expect(verify(plant, claim, { agree: 3 })).toMatchObject({ ok: true, poles: { digits: expect.closeTo(4, 6) } });
});

it("asks a double root for half the digits", () => {
  expect(verify("1/(s + 1)^2", { poles: [-1.0001, -0.9999] }).ok).toBe(true);
});

it("takes invariant zeros and all eigenvalues if told to", () => {
  expect(verify(plant, { poles: [-3, -5, 7], zeros: [-4, 7] }, { invariant: true }).ok).toBe(true);
});

it("takes a polynomial's eigenvalues under either name, and knows that it has no poles", () => {
  const claims = [{ zeros: [1, 2] }, { poles: [1, 2] }, { poles: [] }];
  expect(claims.map((claim) => verify("[s - 1, 1; 0, s - 2]", claim).ok)).toEqual([true, true, true]);
});

it("finds the one root that a long list lacks", () => {
  const model = denseSystem(1, 40, 2, 2);
  const [first, ...rest] = repeated(analyze(model).zeros);
  expect(verify(model, { zeros: rest }).zeros).toMatchObject({
    missing: [{ re: first.re, im: first.im }],
    spurious: [],
  });
});

it("judges a reduced model", () => {
  const judged = [plant, "(2*s + 8)/(s^2 + 8*s + 15)", "2/(s + 4)"].map(
    (reduced) => verify(plant, { reduced }).reduced,
  );
  expect(judged.map(({ sameResponse, minimal }) => [sameResponse, minimal])).toEqual([
    [true, false],
    [true, true],
    [false, true],
  ]);
});

it("is undecided where our own answer has a second reading", () => {
  const printed = "(s^2 + 4.414*s + 4.243)/(s^3 + 4.414*s^2 + 6.243*s + 2.828)";
  expect(verify(printed, { degree: 2 })).toMatchObject({ ok: false, undecided: true });
});

it.each([
  [{}, /^claim: /],
  [{ pole: [1] }, /^claim\.pole: /],
  [{ zeros: [1, Number.NaN] }, /^claim\.zeros\[1\]: /],
  [{ rank: 1.5 }, /^claim\.rank: /],
])("refuses the claim %j", (claim, message) => expect(() => verify(plant, claim)).toThrow(message));

// The shortest decimal of a double, against the one that JavaScript prints.
import { expect, it } from "vitest";
import { findDecimal } from "../../exact/decimal.js";
import { fromDecimal, remainderOf } from "../../exact/rational.js";
import { random } from "../support/random.js";

function* samples() {
  const rng = random(5);
  for (let k = 0; k < 4000; k++) {
    const x = (rng.uniform() + rng.uniform() / 2 ** 30) * 10 ** rng.integer(k % 2 ? -20 : -250, k % 2 ? 20 : 250);
    yield k % 3 ? x : Number(x.toPrecision(rng.integer(1, 16)));
  }
}

it("has the digits and the excess of the printed decimal, and seldom leaves them to text", () => {
  let declined = 0;
  for (const x of samples()) {
    const found = {};
    if (!findDecimal(x, found)) {
      declined++;
      continue;
    }
    const digits = BigInt(found.top) * 10n ** 8n + BigInt(found.bottom);
    expect(fromDecimal(`${digits}e${found.exponent}`).equals(fromDecimal(x))).toBe(true);
    expect(Math.abs(found.excess - remainderOf(fromDecimal(x), 0, x) / x)).toBeLessThan(1e-30);
  }
  expect(declined).toBeLessThan(200);
});

it.each([2 ** -44, 2 ** 70, 5e-324, 1e300, 1e23, 2 ** 53 + 2, 0.1])("is right or declines at %d", (x) => {
  const found = {};
  const text = findDecimal(x, found) ? `${BigInt(found.top) * 10n ** 8n + BigInt(found.bottom)}e${found.exponent}` : x;
  expect(fromDecimal(text).equals(fromDecimal(x))).toBe(true);
});

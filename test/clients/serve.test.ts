// The command's side of the clients, which needs neither of them.
import { expect, it } from "vitest";
import { mcmillan } from "../cli/support.js";

const request = (call: string, ...operands: unknown[]): string => JSON.stringify({ protocol: 1, call, operands });
const [ONE, MINUS_TWO, ZERO] = ["3ff", "c00", "000"].map((start) => start.padEnd(16, "0"));

async function replies(...lines: string[]) {
  const { stdout, status } = await mcmillan(["serve"], undefined, lines.map((line) => `${line}\n`).join(""));
  expect(status).toBe(0);
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

it("answers each line, with roots as arrays that repeat them", async () => {
  const sparse = { $array: { shape: [2, 2], re: ONE, at: ONE } };
  const [analysis, rank] = await replies(request("analyze", "1/(s+2)^2"), request("rmrank", { R: sparse }));
  expect(analysis.result.poles).toEqual({ $array: { shape: [2], re: MINUS_TWO.repeat(2), im: ZERO.repeat(2) } });
  expect(analysis.result.polesDetails).toMatchObject([{ multiplicity: 2 }]);
  expect(rank).toEqual({ result: 1, warnings: [] });
});

it("refuses a bad request by its cause, and goes on", async () => {
  const array = (members: object): string =>
    request("rmrank", { R: { $array: { shape: [1, 1], re: ONE, ...members } } });
  const bad: [string, RegExp][] = [
    ["{", /not JSON/],
    ['{"protocol": 2}', /of one release/],
    [request("constructor", "1/s"), /no function "constructor"; the functions are .*analyze/],
    [array({ re: "3ff" }), /16 hexadecimal digits/],
    [array({ shape: [2, 2] }), /as many numbers/],
    [array({ at: ONE }), /outside its array/],
    [array({ shape: [1e9, 1e9] }), /past the limit/],
  ];
  const all = await replies(...bad.map(([line]) => line), request("rmrank", "1/s"));
  expect(all).toMatchObject([
    ...bad.map(([, cause]) => ({ error: { message: expect.stringMatching(cause) } })),
    { result: 1 },
  ]);
});

import { describe, expect, it } from "vitest";
import { expectRefusal, folderWith, mcmillan } from "./support.js";

const folder = folderWith({
  "plant.m": "sys = ss([-1 0 0; 0 -2 0; 0 0 5], [1; 1; 0], [1 1 1], 0);",
  "poles.txt": "ans =\n\n    -1\n    -2\n",
  "zeros.txt": "array([-1.5+0.j, 5. +0.j, inf+0.j])",
  "short.txt": "-1.001",
  "small.m": "G = tf([2 3], [1 3 2]);",
});
const run = (...flags: string[]) => mcmillan(["verify", "plant.m", ...flags], folder, "-2 -1");

describe.concurrent("verify", () => {
  it("passes a right answer", async () => {
    const claims = ["--poles", "poles.txt", "--reduced", "small.m", "--rank", "1", "--degree", "2"];
    expect(await run(...claims)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/is right.*all agree.*; minimal/s),
    });
    expect((await run("--poles", "-")).status).toBe(0);
    expect((await run("--zeros", "zeros.txt", "--invariant")).status).toBe(0);
  });

  it("says what is missing, and why a root is spurious", async () => {
    expect(await run("--zeros", "zeros.txt")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/NOT right.*no missing zeros\n +1 spurious zero\n +5 +a hidden mode/s),
    });
    const missing = async (...flags: string[]) =>
      JSON.parse((await run("--poles", "short.txt", "--json", ...flags)).stdout).poles.missing.length;
    expect([await missing(), await missing("--agree", "2")]).toEqual([2, 1]);
    expect(await run("--reduced", "plant.m")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("NOT minimal"),
    });
  });

  it("refuses what is no claim", async () => {
    expectRefusal(await run(), /nothing to verify/);
    expectRefusal(await run("--poles", "small.m"), /small.m, line 1, column 5: expected a real or a complex number/);
    expectRefusal(await run("--poles", "-", "--zeros", "-"), /only one of the files/);
  });
});

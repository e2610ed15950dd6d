// A script that loads or runs the files beside it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, mcmillan } from "./support.js";

const PROJECT = {
  "plant/main.m": "params; run('../shared/gain.m'); G = tf(g, [1 a + k]);",
  "plant/params.m": "a = 3; k = 0;",
  "shared/gain.m": "g = 2;",
  "params.m": "a = 7; k = 0;",
};
const TOLD = "mcmillan: read plant/params.m\nmcmillan: read shared/gain.m\n";

describe.concurrent("the files beside a script", () => {
  it("are found from its folder, and named once each by every command", async () => {
    const folder = folderWith(PROJECT);
    const { stdout, stderr } = await mcmillan(["plant/main.m", "--json"], folder);
    expect([JSON.parse(stdout).poles[0].re, stderr]).toEqual([-3, TOLD]);
    expect(await mcmillan(["plant/main.m", "--parameter", "k"], folder)).toMatchObject({
      stdout: expect.stringContaining("stable for k > -3"),
      stderr: TOLD,
    });
    for (const words of [["sweep"], ["reduce"], ["--list"]])
      expect(await mcmillan([...words, "plant/main.m"], folder)).toMatchObject({ status: 0, stderr: TOLD });
  });

  it("are those of the working directory for text", async () => {
    const { stdout } = await mcmillan(
      ["-e", "params; G = tf(1, [1 a])", "--language", "matlab", "--json"],
      folderWith(PROJECT),
    );
    expect(JSON.parse(stdout).poles[0].re).toBe(-7);
  });

  it("are regular files at relative paths, or none", async () => {
    const folder = folderWith({ ...PROJECT, "folder.m/inside": "" });
    execFileSync("mkfifo", [join(folder, "pipe.m")]);
    for (const name of ["pipe.m", "folder.m", join(folder, "params.m")]) {
      const { status, stderr } = await mcmillan(["-e", `run('${name}'); G = tf(1, [1 a])`], folder);
      expect([status, stderr.includes("mcmillan: read")]).toEqual([2, false]);
    }
  });

  it("end a cycle with an error", async () => {
    const folder = folderWith({ "one.m": "two; G = tf(1, [1 a]);", "two.m": "one; a = 1;" });
    expect(await mcmillan(["one.m"], folder)).toMatchObject({
      status: 2,
      stderr: expect.not.stringContaining("internal"),
    });
  });

  it("are not written over", async () => {
    const folder = folderWith(PROJECT);
    const { stderr } = await mcmillan(["reduce", "plant/main.m", "--out", "plant/params.m"], folder);
    expect(stderr).toContain("would replace");
    expect(readFileSync(join(folder, "plant/params.m"), "utf8")).toBe(PROJECT["plant/params.m"]);
  });
});

// No output costs a file that is still needed.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COMMAND, expectRefusal, folderWith, mcmillan } from "./support.js";

const PLANT = "G = tf([1 1], [1 3 2]); % the only copy\n";

function shell(line: string, cwd: string) {
  const script = `mcmillan() { "$0" "$COMMAND" "$@"; }; ${line}`;
  return spawnSync("sh", ["-c", script, process.execPath], { cwd, encoding: "utf8", env: { ...process.env, COMMAND } });
}

describe.concurrent("a file that the run reads", () => {
  it.each([
    "mcmillan reduce - --out t.m < t.m",
    "cat t.m | mcmillan reduce - --out t.m",
    "mcmillan reduce /dev/stdin --out t.m < t.m",
    "mcmillan reduce t.m --out hard.m",
    "mcmillan reduce t.m --out here/t.m",
    "mcmillan t.m --plot link.svg",
    "mcmillan t.m --parameter G --plot link.svg",
    "mcmillan check t.m --plot link.svg",
    "mcmillan sweep . other.m --plot link.svg",
  ])("survives %s", (line) => {
    const folder = folderWith({ "t.m": PLANT, "other.m": "1/s" });
    linkSync(join(folder, "t.m"), join(folder, "hard.m"));
    symlinkSync("t.m", join(folder, "link.svg"));
    symlinkSync(".", join(folder, "here"));
    expectRefusal(shell(line, folder), /would replace/);
    expect(readFileSync(join(folder, "t.m"), "utf8")).toBe(PLANT);
  });
});

describe.concurrent("a target", () => {
  it("takes one output only, by whatever path", async () => {
    const folder = folderWith({ "t.m": PLANT });
    symlinkSync(".", join(folder, "here"));
    symlinkSync("out.svg", join(folder, "link.json"));
    for (const save of ["out.svg", "here/out.svg", "link.json"])
      expectRefusal(await mcmillan(["sweep", "t.m", "--save", save, "--plot", "out.svg"], folder), /the same file/);
  });

  it("keeps its mode, whatever the umask", () => {
    const folder = folderWith({ "t.m": PLANT, "out.m": "old" });
    chmodSync(join(folder, "out.m"), 0o764);
    expect(shell("umask 077; mcmillan reduce t.m --out out.m", folder).status).toBe(0);
    expect(statSync(join(folder, "out.m")).mode & 0o777).toBe(0o764);
  });

  it("stays a link, also where its file is still to be made", () => {
    const folder = folderWith({ "t.m": PLANT });
    symlinkSync("made.m", join(folder, "link.m"));
    execFileSync(process.execPath, [COMMAND, "reduce", "t.m", "--out", "link.m"], { cwd: folder });
    expect(lstatSync(join(folder, "link.m")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, "made.m"), "utf8")).toContain("tf(num, den)");
  });

  it("is standard output if it is -", async () => {
    const folder = folderWith({ "t.m": PLANT });
    expect(await mcmillan(["reduce", "t.m", "--out", "-"], folder)).toEqual(await mcmillan(["reduce", "t.m"], folder));
    expectRefusal(await mcmillan(["sweep", "t.m", "--save", "-"], folder), /needs a file/);
    expect(readdirSync(folder)).toEqual(["t.m"]);
  });
});

// Pipes, signals and the terminal.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { type Terminal, whileReading, withProgress } from "../../src/cli/progress.js";
import { folderWith, mcmillan, outcome, start } from "./support.js";

/** Several times what a pipe holds. */
const LONG_OUTPUT = ["-e", "s^12 - 3", "--digits", "10000", "--json"];

/** Node's flags to run `code` before the command, with `fs` open to changes. */
function preloading(code: string): string[] {
  const source = `import fs from "node:fs"; import module from "node:module"; ${code}; module.syncBuiltinESMExports();`;
  return ["--import", `data:text/javascript,${encodeURIComponent(source)}`];
}

describe.concurrent("pipes and signals", () => {
  it("writes all of a long output", async () => {
    const { stdout } = await mcmillan(LONG_OUTPUT);
    expect(stdout.length).toBeGreaterThan(150_000);
    expect(JSON.parse(stdout).zeros).toHaveLength(12);
  });

  it("takes a closed pipe for no error, and keeps the status of the work", async () => {
    const child = start(["check", "-e", "(s + 1.000001)/(s + 1)", "--rtol", "1e-3"]);
    child.stdout.destroy();
    expect(await outcome(child)).toMatchObject({ status: 1, stderr: "" });
  });

  it("writes all of a long output to a pipe that will not wait", async () => {
    const busy = `const write = fs.writeSync; let calls = 0;
      fs.writeSync = (fd, bytes) => {
        if (calls++ === 0) return write(fd, bytes.subarray(0, 1000));
        throw Object.assign(new Error(), { code: "EAGAIN" });
      }`;
    const { stdout } = await outcome(start(LONG_OUTPUT, undefined, preloading(busy)));
    expect(JSON.parse(stdout).zeros).toHaveLength(12);
  });

  it("says once that the output could not be written", async () => {
    const full = `const write = fs.writeSync;
      fs.writeSync = (fd, bytes) => {
        if (fd === 1) throw Object.assign(new Error(), { code: "ENOSPC" });
        return write(fd, bytes);
      }`;
    const { status, stderr } = await outcome(start(["-e", "G = 1/s"], undefined, preloading(full)));
    expect([status, stderr]).toEqual([2, "mcmillan: cannot write the output: the disk is full\n"]);
  });

  it("dies of Ctrl-C inside synchronous work", async () => {
    const folder = folderWith({ "model.txt": "1/s" });
    const endless = `const read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => {
        if (path !== "model.txt") return read(path, ...rest);
        process.kill(process.pid, "SIGINT");
        for (const end = Date.now() + 60000; Date.now() < end; );
        process.exit(9);
      }`;
    const { signal } = await outcome(start(["model.txt", "--plot", "map.svg"], folder, preloading(endless)));
    expect([signal, readdirSync(folder)]).toEqual(["SIGINT", ["model.txt"]]);
  });

  it("finishes the file that it is writing when Ctrl-C comes", async () => {
    const folder = folderWith();
    const interrupted = `const rename = fs.renameSync;
      fs.renameSync = (...args) => (process.kill(process.pid, "SIGINT"), rename(...args))`;
    const { signal } = await outcome(start(["-e", "1/s", "--plot", "map.svg"], folder, preloading(interrupted)));
    expect([signal, readdirSync(folder)]).toEqual(["SIGINT", ["map.svg"]]);
    expect(readFileSync(join(folder, "map.svg"), "utf8")).toMatch(/<\/svg>\n$/);
  });

  it("keeps the old file when the disk fills", async () => {
    const folder = folderWith({ "map.svg": "old" });
    const full = `const write = fs.writeFileSync;
      fs.writeFileSync = (path) => { write(path, "<s"); throw Object.assign(new Error(), { code: "ENOSPC" }); }`;
    const { status, stderr } = await outcome(start(["-e", "1/s", "--plot", "map.svg"], folder, preloading(full)));
    expect([status, stderr]).toEqual([2, "mcmillan: map.svg: cannot be written: the disk is full\n"]);
    expect([readdirSync(folder), readFileSync(join(folder, "map.svg"), "utf8")]).toEqual([["map.svg"], "old"]);
  });
});

describe("the progress bar", () => {
  afterEach(() => vi.unstubAllEnvs());

  /** What is written for work that reports at these times, in milliseconds, and then fails. */
  function drawn(times: readonly number[], terminal: Omit<Terminal, "write">): string[] {
    vi.stubEnv("TERM", "xterm");
    const written: string[] = [];
    let now = 0;
    const work: Parameters<typeof withProgress>[0] = (onProgress) => {
      for (now of times) onProgress?.("zeros", 0.5);
      throw new Error("the end");
    };
    expect(() => withProgress(work, { ...terminal, write: (text) => written.push(text) }, () => now)).toThrow(
      "the end",
    );
    return written;
  }

  it("stays away from short work and from pipes", () => {
    expect(drawn([10, 900], { isTTY: true })).toEqual([]);
    expect(drawn([10, 5000], {})).toEqual([]);
  });

  it("appears after a second, is not redrawn at every call, and is cleared", () => {
    const bar = "\r\x1b[K[############------------]  50% zeros";
    expect(drawn([500, 1100, 1110, 1300], { isTTY: true })).toEqual([bar, bar, "\r\x1b[K"]);
  });

  it("is preceded by a line while a large file is read", () => {
    vi.stubEnv("TERM", "xterm");
    const shown = (bytes: number, isTTY: boolean): string[] => {
      const written: string[] = [];
      whileReading(bytes, () => written.push("work"), { isTTY, write: (text) => written.push(text) });
      return written;
    };
    expect(shown(8e7, true)).toEqual(["\r\x1b[Kreading 80 MB", "work", "\r\x1b[K"]);
    expect([shown(1e6, true), shown(8e7, false)]).toEqual([["work"], ["work"]]);
  });

  it.each([
    ["paths", ["-e", "(s + k)/(s^2 + k*s + 2)", "--parameter", "k", "--plot", "paths.svg"]],
    ["exceptions", ["-e", "(s + k)/(s + 2)", "--parameter", "k"]],
    ["roots", ["-e", "1/(s^3 + s + 1)", "--prove"]],
  ])("shows the phase %s in the command", async (phase, args) => {
    // A clock that gains a second at each look makes all work long.
    const slow = `let seconds = 0; process.uptime = () => seconds++; process.stderr.isTTY = true; process.env.TERM = "xterm"`;
    const { status, stderr } = await outcome(start(args, folderWith(), preloading(slow)));
    expect(status).toBe(0);
    expect(stderr).toContain(`% ${phase}\r`);
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
  });

  it("fits a narrow terminal", () => {
    expect(drawn([1100], { isTTY: true, columns: 10 })[0]).toBe("\r\x1b[K[########");
  });
});

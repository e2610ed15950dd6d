import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/cli.js");

export interface Outcome {
  readonly status: number | null;
  readonly signal: string | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function start(args: readonly string[], cwd = ROOT, nodeFlags: string[] = []): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [...nodeFlags, COMMAND, ...args], { cwd });
}

export function outcome(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  let [stdout, stderr] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    stdout += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr += text;
  });
  return new Promise((done) => child.on("close", (status, signal) => done({ status, signal, stdout, stderr })));
}

export function mcmillan(args: readonly string[], cwd = ROOT, input = ""): Promise<Outcome> {
  const child = start(args, cwd);
  child.stdin.on("error", () => {}).end(input);
  return outcome(child);
}

/** Exit status 2, nothing on standard output, and one line that names the cause. */
export function expectRefusal({ status, stdout, stderr }: Outcome, cause: RegExp): void {
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/^mcmillan: (?!internal).*\n(?:\(Did you mean .*\n)?$/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
}

const scratch = mkdtempSync(join(tmpdir(), "mcmillan-cli-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files: Readonly<Record<string, string>> = {}): string {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

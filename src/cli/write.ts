// Files are written whole or not at all.
import { chmodSync, chownSync, existsSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError, systemCause } from "./failure.js";
import { writeOutput } from "./output.js";
import { located } from "./targets.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A new file gets its mode through the umask, and this user for its owner. */
function inherit(path: string, { mode, uid, gid }: Stats): void {
  try {
    chownSync(path, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Only a member of a group may give it a file.
  }
  chmodSync(path, mode);
}

/** Holds back the signals that would end the process until `work` is over, then obeys them. */
async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are delivered when the event loop polls, which it surely does between two of these.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/** The path - is standard output. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  if (path === "-") return writeOutput(content);
  const target = located(path);
  const temporary = join(dirname(target), `.mcmillan-${process.pid}-${Date.now()}.tmp`);
  await uninterrupted(() => {
    try {
      const replaced = statSync(target, { throwIfNoEntry: false });
      writeFileSync(temporary, content, { flag: "wx", flush: true, mode: replaced?.mode });
      if (replaced) inherit(temporary, replaced);
      renameSync(temporary, target);
    } catch (error) {
      if (existsSync(temporary)) rmSync(temporary);
      throw fileError(path, `cannot be written: ${systemCause(error)}`);
    }
  });
}

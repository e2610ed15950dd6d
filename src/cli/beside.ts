// The files beside a script, which it may load, run or import.
import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { McMillanError } from "../errors.js";
import { checkLimit } from "../input/limits.js";
import type { ReadOptions } from "../input/options.js";
import { fileError, systemCause } from "./failure.js";
import { complain } from "./output.js";
import { protect } from "./targets.js";

/** With these there is no such file. The reader asks for many that are not there. */
const ABSENT = ["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP", "ERR_INVALID_ARG_VALUE"];

/** A pipe or a device could keep the command waiting for ever, so only a regular file counts. */
function regularFile(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) return undefined;
    checkLimit("fileBytes", Number(stats.size), { file: path });
    const bytes = readFileSync(path);
    protect(stats, bytes);
    complain(`read ${path}`);
    return bytes;
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error instanceof McMillanError ? error : fileError(path, systemCause(error));
  }
}

/** Offers the files at relative paths from the script's folder. Each is read, and named, once. */
export function filesBeside(script = "-"): ReadOptions["open"] {
  const known = new Map<string, Uint8Array | undefined>();
  return (name) => {
    if (isAbsolute(name)) return undefined;
    const path = join(dirname(script), name);
    if (!known.has(path)) known.set(path, regularFile(path));
    return known.get(path);
  };
}

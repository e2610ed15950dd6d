// Where output may go. A target is refused before the work is done, and never costs a file that is still needed.
import {
  accessSync,
  type BigIntStats,
  constants,
  existsSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError, systemCause, usageError } from "./failure.js";

/** As Linux has it. */
const MOST_LINKS = 40;

/** The file that a path leads to, which need not exist. */
export function located(path: string, links = 0): string {
  if (existsSync(path)) return realpathSync.native(path);
  if (dirname(path) === path) return resolve(path);
  const folder = located(dirname(path));
  const place = join(folder, basename(path));
  try {
    return links < MOST_LINKS ? located(resolve(folder, readlinkSync(place)), links + 1) : place;
  } catch {
    return place;
  }
}

const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

const sources = new Set<string>();
const piped: Uint8Array[] = [];

/** Notes what this run has read. A pipe does not tell which file fed it, so that file is known by its content. */
export function protect(stats: BigIntStats, bytes: Uint8Array): void {
  if (stats.isFile()) sources.add(identity(stats));
  else piped.push(bytes);
}

function wasRead(path: string): boolean {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!stats) return false;
  const isSame = (bytes: Uint8Array): boolean =>
    bytes.length === Number(stats.size) && readFileSync(path).equals(bytes);
  return sources.has(identity(stats)) || piped.some(isSame);
}

export function checkWritable(path: string): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
      throw new Error(stats.isDirectory() ? "this is a folder" : "this is no ordinary file");
    if (stats) accessSync(path, constants.W_OK);
    accessSync(dirname(located(path)), constants.W_OK);
  } catch (error) {
    throw fileError(path, `cannot be written: ${systemCause(error)}`);
  }
}

/** In `--csv D.csv A.csv B.csv C.csv` a matrix of the model would be the target. */
function isOtherTable(path: string): boolean {
  const start = existsSync(path) ? readFileSync(path, "latin1").slice(0, 100) : "";
  return start !== "" && !/^\W*real\W+imaginary\W/.test(start);
}

/** The files that flags name for output. It is called once all input is read. A baseline may be saved over itself. */
export function checkTargets(targets: Readonly<Partial<Record<"out" | "plot" | "csv" | "save", string>>>): void {
  const taken = new Map<string, string>();
  for (const [flag, path] of Object.entries(targets)) {
    if (path === undefined || path === "-") continue;
    checkWritable(path);
    const place = located(path);
    if (taken.has(place))
      throw usageError(`--${taken.get(place)} and --${flag} name the same file; choose another name`);
    taken.set(place, flag);
    if (flag !== "save" && wasRead(path))
      throw usageError(`--${flag} would replace a file that this run reads; choose another name`);
    if (flag === "csv" && isOtherTable(path))
      throw fileError(
        path,
        "this file is no table of modes, so --csv will not replace it; choose another name, or delete it",
      );
    if (flag === "plot" && existsSync(path) && !/\.svg$/i.test(place))
      throw fileError(path, `this is a link to ${basename(place)}, which --plot would replace; choose another name`);
  }
}

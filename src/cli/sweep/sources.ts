// Which files a sweep takes, and what their models are called.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileError, systemCause } from "../failure.js";
import { located } from "../targets.js";

/** The files of one model, or one file of cases. */
export interface Source {
  /** The same from every working directory: the path below the folder that was given, or the file's own name. */
  readonly name: string;
  readonly paths: readonly string[];
  /** Why the folder at this place could not be listed. */
  readonly failure?: Error;
}

/** What lies beside models without being one. */
const NO_MODEL = /^\.|^(?:readme|licen[cs]e|node_modules)\b|\.(?:md|svg|png|jpe?g|pdf|html|bak)$|~$/i;
const PART = /^([A-EMN]|num|den)\./;
const WHOLE_SETS = [
  ["A", "B", "C"],
  ["M", "N"],
  ["num", "den"],
];

/** Entries that cannot be examined count as files, so that reading them reports the cause. */
function kindOf(path: string): "folder" | "file" | "other" {
  if (!existsSync(path)) return "file";
  const stats = statSync(path);
  return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other";
}

function walk(path: string, name: string, seen: Set<string>): Source[] {
  const real = located(path);
  if (seen.has(real)) return [];
  seen.add(real);
  if (kindOf(path) !== "folder") return [{ name: name || basename(path), paths: [path] }];
  let entries: string[];
  try {
    entries = readdirSync(path).sort();
  } catch (error) {
    return [{ name: name || basename(real), paths: [path], failure: fileError(path, systemCause(error)) }];
  }
  return entries
    .filter((entry) => !NO_MODEL.test(entry) && kindOf(join(path, entry)) !== "other")
    .flatMap((entry) => walk(join(path, entry), name ? `${name}/${entry}` : entry, seen));
}

/** A.mtx, B.mtx and C.mtx in one folder are one model, named "A.mtx+B.mtx+C.mtx". */
function joinParts(sources: readonly Source[]): Source[] {
  const partOf = ({ paths }: Source): string | undefined => PART.exec(basename(paths[0]))?.[1];
  const folderOf = ({ paths }: Source): string => dirname(resolve(paths[0]));
  const parts = sources.filter(partOf);
  return sources.flatMap((source) => {
    const set = partOf(source) ? parts.filter((other) => folderOf(other) === folderOf(source)) : [];
    if (!WHOLE_SETS.some((whole) => whole.every((part) => set.map(partOf).includes(part)))) return [source];
    if (source !== set[0]) return [];
    const [first, ...rest] = set.sort((a, b) => (a.name < b.name ? -1 : 1));
    const name = [first.name, ...rest.map(({ paths }) => basename(paths[0]))].join("+");
    return [{ name, paths: set.flatMap(({ paths }) => paths) }];
  });
}

/** Equal names gain the folders above them until they differ. */
function distinguished(sources: readonly Source[]): readonly Source[] {
  const uses = new Map<string, number>();
  for (const { name } of sources) uses.set(name, (uses.get(name) ?? 0) + 1);
  const longer = sources.map((source) => {
    const above = resolve(source.paths[0])
      .split(sep)
      .at(-1 - source.name.split("/").length);
    return uses.get(source.name) === 1 || above === undefined ? source : { ...source, name: `${above}/${source.name}` };
  });
  return longer.every((source, k) => source === sources[k]) ? sources : distinguished(longer);
}

/** Folders are searched to any depth. No file is taken twice, and none of `excluded`. */
export function findSources(paths: readonly string[], excluded: readonly string[]): readonly Source[] {
  const seen = new Set(excluded.map((path) => located(path)));
  return distinguished(joinParts(paths.flatMap((path) => walk(path, "", seen))));
}

// Files and standard input, and the model in them.
import { type BigIntStats, createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { McMillanError } from "../errors.js";
import { TIME_KEY } from "../input/evaluate/value.js";
import { checkLimit } from "../input/limits.js";
import type { ObjectModel } from "../input/model.js";
import { toProblem } from "../input/normalize.js";
import type { ReadOptions } from "../input/options.js";
import { openText } from "../input/parse.js";
import type { ListedModel, Opened, Reading } from "../input/publish.js";
import { type NamedFile, withFiles } from "../input/read.js";
import { filesBeside } from "./beside.js";
import { fileError, systemCause, usageError } from "./failure.js";
import { type Flags, readingOptions } from "./flags.js";
import { whileReading } from "./progress.js";
import { protect } from "./targets.js";

const STANDARD_INPUT = "standard input";

type FileOfBytes = NamedFile & { readonly bytes: Uint8Array };

/** A pipe does not tell its size, so it is counted as it comes. */
async function drained(stream: AsyncIterable<Buffer>, file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkLimit("fileBytes", size, { file });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function contentOf(path: string, stats: BigIntStats): Promise<Uint8Array> | Uint8Array {
  if (path === "-") return drained(process.stdin, STANDARD_INPUT);
  if (stats.isDirectory()) throw fileError(path, "this is a folder; name its files, or use mcmillan sweep");
  if (!stats.isFile()) return drained(createReadStream(path), path);
  checkLimit("fileBytes", Number(stats.size), { file: path });
  return readFileSync(path);
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    const bytes = await contentOf(path, stats);
    protect(stats, bytes);
    return bytes;
  } catch (error) {
    if (error instanceof McMillanError) throw error;
    const hint = /[[(^=]/.test(path) ? "; to give a model as text, put -e before it" : "";
    throw fileError(path, systemCause(error) + hint);
  }
}

export async function readNamed(paths: readonly string[]): Promise<FileOfBytes[]> {
  const files: FileOfBytes[] = [];
  for (const path of paths) files.push({ name: path === "-" ? STANDARD_INPUT : path, bytes: await readBytes(path) });
  return files;
}

/** Opens what was given with these options, and lends its content to `use`. */
export type Input = <T>(options: ReadOptions, use: (content: Opened) => T) => T;

/** The bytes are read once, however often they are opened. */
export async function inputOf(paths: readonly string[], { expression }: Flags): Promise<Input> {
  if (expression !== undefined && paths.length > 0) {
    throw usageError(
      `give either files or -e, not both; if "${paths[0]}" is part of the text, put all of it in quotes`,
    );
  }
  const open = filesBeside(paths[0]);
  if (expression !== undefined) return (options, use) => use(openText(expression, { ...options, open }));
  if (paths.length === 0) throw usageError("no model was given; name a file, give -e TEXT, or - for standard input");
  const files = await readNamed(paths);
  const size = files.reduce((sum, { bytes }) => sum + bytes.byteLength, 0);
  return (options, use) => whileReading(size, () => withFiles(files, { ...options, open }, use));
}

async function withInput<T>(paths: readonly string[], flags: Flags, use: (content: Opened) => T): Promise<T> {
  return (await inputOf(paths, flags))(readingOptions(flags), use);
}

export function readModel(paths: readonly string[], flags: Flags): Promise<Reading> {
  return withInput(paths, flags, (content) => content.take(flags.model));
}

/** Without a model, the error is the one that says why there is none. */
export function readList(paths: readonly string[], flags: Flags): Promise<ListedModel[]> {
  return withInput(paths, flags, (content) => {
    const models = content.list();
    if (models.length === 0) content.take();
    return models;
  });
}

/** What a plot of the model is called. */
export function titleOf(paths: readonly string[], { expression }: Flags): string | undefined {
  const names = paths.filter((path) => path !== "-").map((path) => basename(path));
  return (expression?.replace(/\s+/g, " ").trim() ?? names.join(" ")) || undefined;
}

/** The model as `--discrete` or `--continuous` has it. A rate that it states is kept. */
export function inTimeDomain(model: ObjectModel, { discrete }: Flags): ObjectModel {
  if (discrete === undefined || discrete === Boolean(toProblem(model).discrete)) return model;
  const untimed = Object.entries(model).filter(([key]) => !TIME_KEY.test(key));
  return { ...(Object.fromEntries(untimed) as ObjectModel), dt: discrete ? -1 : 0 };
}

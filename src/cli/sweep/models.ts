// The models in a sweep's files.
import { isPartOfStructure } from "../../api/options.js";
import type { SweepRow } from "../../api/sweep.js";
import type { Expectation } from "../../api/types.js";
import { McMillanError } from "../../errors.js";
import { Scope } from "../../input/evaluate/scope.js";
import { recognise } from "../../input/files/content.js";
import { located } from "../../input/messages.js";
import type { Model } from "../../input/model.js";
import { type NamedFile, readFiles } from "../../input/read.js";
import { filesBeside } from "../beside.js";
import { fileError } from "../failure.js";
import { readNamed } from "../read.js";
import { isBaseline } from "./baseline.js";
import type { Source } from "./sources.js";

export type Loaded =
  | { readonly name: string; readonly model: Model; readonly expect?: Expectation }
  | Extract<SweepRow, { error: unknown }>;

interface Case {
  readonly id?: unknown;
  readonly input?: Model;
  readonly expect?: Expectation;
}

/** The list in a JSON file of cases, or null for any other file. */
function casesIn({ name, bytes }: NamedFile): (Case | null)[] | null {
  if (!/\.json$/i.test(name)) return null;
  try {
    const content = recognise(bytes, new Scope());
    const list = content.kind === "json" && Array.isArray(content.document) ? content.document : [];
    return list.some((item: Case | null) => item?.input !== undefined) ? list : null;
  } catch (error) {
    throw located(error, { file: name });
  }
}

function failed(name: string, { code, message }: McMillanError): Loaded {
  return { name, error: { code, message } };
}

/** A case is named "file#id". Its position stands in for an id that is missing or taken. */
function namedCases(file: string, cases: readonly (Case | null)[]): Loaded[] {
  const taken = new Set<string>();
  return cases.map((item, k) => {
    const id = typeof item?.id === "string" || typeof item?.id === "number" ? String(item.id) : `${k + 1}`;
    const name = taken.has(id) ? `${file}#${id} (case ${k + 1})` : `${file}#${id}`;
    taken.add(id);
    if (item?.input === undefined) return failed(name, new McMillanError("model", 'the case has no "input"'));
    const { input: model, expect } = item;
    if (expect === undefined || expect === "as-written" || isPartOfStructure(expect)) return { name, model, expect };
    return failed(name, new McMillanError("model", 'the case\'s "expect" is no structure, such as {"finitePoles": 8}'));
  });
}

/** A file that cannot be read gives an error row. A baseline gives nothing. */
export async function loadModels({ name, paths, failure }: Source): Promise<Loaded[]> {
  try {
    if (failure) throw failure;
    if (paths[0] === "-") throw fileError("-", "a sweep takes files and folders, not standard input");
    const files = await readNamed(paths);
    if (isBaseline(files[0].bytes as Uint8Array)) return [];
    const cases = files.length === 1 ? casesIn(files[0]) : null;
    return cases ? namedCases(name, cases) : [{ name, model: readFiles(files, { open: filesBeside(paths[0]) }) }];
  } catch (error) {
    if (error instanceof McMillanError) return [failed(name, error)];
    throw error;
  }
}

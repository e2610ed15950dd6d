// One model that is spread over several files, such as A.mtx, B.mtx and C.mtx.

import { McMillanError } from "../../errors.js";
import { type Scope, UNNAMED } from "../evaluate/scope.js";
import type { Trace } from "../evaluate/trace.js";
import { type Binding, deadTime, isDelay, isKind, TIME_KEY, type Value } from "../evaluate/value.js";
import { located, printable } from "../messages.js";
import { languageOf, type ReadOptions } from "../options.js";
import { readText, type TextHints, tableLines } from "../parse.js";
import { signalsUnder } from "../signals.js";
import { usesSemicolons } from "../table/table.js";
import { type Content, recognise, type Source } from "./content.js";
import { jsonValue, modelFields } from "./json.js";
import { inFile, isSheet, partNamedBy, partsNamedBy } from "./names.js";
import { isStructure, type SavedFields } from "./saved.js";
import { storeVariables } from "./workspace.js";

export interface NamedFile {
  readonly name: string;
  readonly bytes: Source;
}

interface PartFile {
  readonly file: string;
  /** The matrix that its name stands for. */
  readonly part: string | undefined;
  readonly content: Content;
  /** What the numbers that were decoded at once have shown. */
  readonly trace: Trace;
}

/** A file of one structure gives its fields, and a lone matrix without the name of a part takes that of the file. */
function partVariables(variables: SavedFields, part: string | undefined): SavedFields {
  if (variables.size !== 1) return variables;
  const [saved] = variables.values();
  const inner = isStructure(saved) ? saved.items()[0] : variables;
  // Outside of their structure, such fields would no longer count.
  const fields = [...inner.keys()].some((name) => /delay|^(?:Ts|dt|variable)$/i.test(name)) ? variables : inner;
  if (!part || fields.size !== 1) return fields;
  const [[name, lone]] = fields;
  return lone.kind === "records" || isPart(name) ? fields : new Map([[part, lone]]);
}

/** Whether a variable's own name says which part it is. The r of `A_r` does not. */
const isPart = (name: string): boolean => partNamedBy(name)?.toLowerCase() === name.toLowerCase();

function storeJson(document: unknown, store: (name: string, member: unknown) => void): void {
  for (const [name, member] of Object.entries(modelFields(document))) {
    if (/delay/i.test(name)) throw located(deadTime(), { entry: printable(name) });
    if (name === "variable" && isDelay(String(member)))
      throw new McMillanError("ambiguous", "powers of 1/z are ambiguous in one of several files; pass it alone");
    if (name !== "name" && name !== "variable" && member !== null) store(name, member);
  }
}

function storeFile({ file, part, content, trace }: PartFile, hints: TextHints, scope: Scope): void {
  const store = (name: string | undefined, load: () => Value): void => {
    const advice = "use names such as A.mtx, B.mtx and C.mtx";
    if (!name) throw new McMillanError("model", `the name does not say which matrix this is; ${advice}`);
    scope.store(name, load, { place: { file, entry: printable(name) } });
  };
  const storeDecoded = (name: string | undefined, decoded: Binding): void => store(name, () => scope.use(decoded));
  // JSON is evaluated at once, so that it shows which of the names that are set it uses.
  const storeMember = (name: string | undefined, member: unknown): void => {
    const binding = scope.traced(() => jsonValue(member, scope, signalsUnder(name ?? "") !== undefined));
    scope.timed ||= TIME_KEY.test(name ?? "");
    storeDecoded(name, binding);
  };
  if (content.kind === "array") storeDecoded(part, { value: content.value, trace });
  else if (content.kind === "variables") storeVariables(partVariables(content.variables, part), scope, file);
  else if (content.kind === "json") {
    if (Array.isArray(content.document)) storeMember(part, content.document);
    else storeJson(content.document, storeMember);
  } else {
    readText(
      content.text,
      { ...hints, file, sheet: isSheet(file), language: hints.language ?? languageOf(file) },
      scope,
    );
    const lone = scope.names.get(UNNAMED);
    if (!lone || (isKind(lone.value, "system") && !part)) return;
    scope.names.delete(UNNAMED);
    storeDecoded(part, lone);
  }
}

/** One column of decimal commas looks like two columns, unless a file beside it shows its semicolons. */
function showsSemicolons({ file, content }: PartFile): boolean {
  return content.kind === "text" && usesSemicolons(tableLines(content.text, { sheet: isSheet(file) }) ?? []);
}

/** Defines what the files define together, and returns the file from which each name comes. */
export function storeFiles(files: readonly NamedFile[], { language }: ReadOptions, scope: Scope): Map<string, string> {
  const parts = partsNamedBy(files.map(({ name }) => name));
  const all = files.map(({ name, bytes }, k): PartFile => {
    const content = inFile(name, () => recognise(bytes, scope));
    return { file: name, part: parts[k], content, trace: scope.tally };
  });
  const semicolons = all.some((one) => inFile(one.file, () => showsSemicolons(one)));
  const origins = new Map<string, string>();
  for (const one of all) {
    const before = new Map(scope.names);
    inFile(one.file, () => storeFile(one, { semicolons, language }, scope));
    for (const [name, binding] of scope.names) {
      if (before.get(name) === binding) continue;
      if (origins.has(name) && (!binding.stored || binding.stored === "model" || partNamedBy(name))) {
        const reason = `${printable(name)} is ambiguous, as ${origins.get(name)} also gives it; pass the files of one model`;
        throw new McMillanError("ambiguous", reason, { file: one.file });
      }
      origins.set(name, one.file);
    }
  }
  return origins;
}

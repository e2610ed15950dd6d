import { McMillanError } from "../errors.js";
import { joinedPath } from "./evaluate/files.js";
import { type Scope, UNNAMED } from "./evaluate/scope.js";
import { isKind, type Value } from "./evaluate/value.js";
import { recognise, type Source } from "./files/content.js";
import { modelFields } from "./files/json.js";
import { inFile, isSheet, partNamedBy } from "./files/names.js";
import { type NamedFile, storeFiles } from "./files/several.js";
import { storeVariables } from "./files/workspace.js";
import { attempt, located } from "./messages.js";
import type { ObjectModel } from "./model.js";
import { describe } from "./objects/scalar.js";
import { opened, openedObject } from "./opened.js";
import { languageOf, type ReadOptions, readOptions, scopeFor } from "./options.js";
import { readText } from "./parse.js";
import type { ListedModel, Opened } from "./publish.js";

export type { NamedFile };

function defineArray(value: Value, name: string | undefined, scope: Scope): void {
  if (isKind(value, "cells") && name !== "N") {
    throw new McMillanError(
      "ambiguous",
      "an array of three dimensions is ambiguous; name it N if its powers ascend, or give num and den",
    );
  }
  scope.define(name ?? UNNAMED, value);
}

function openFile(bytes: Source, name: string | undefined, options: ReadOptions): Opened {
  const scope = scopeFor(options);
  const content = recognise(bytes, scope);
  if (content.kind === "json") return openedObject(modelFields(content.document), scope);
  if (content.kind === "text")
    readText(content.text, { sheet: isSheet(name), language: options.language ?? languageOf(name) }, scope);
  else if (content.kind === "variables") storeVariables(content.variables, scope);
  else defineArray(content.value, isKind(content.value, "cells") ? partNamedBy(name ?? "") : undefined, scope);
  return opened(scope, "the file");
}

/**
 * The model in a file: text, JSON, CSV, a MAT-file, Octave's text format, Matrix Market, .npy or .npz.
 * The format is known from the content. The name goes into errors, and tells a script's language.
 */
export function read(bytes: Source, name?: string, options?: ReadOptions): ObjectModel {
  const checked = readOptions(options);
  return inFile(name, () => openFile(bytes, name, checked).take(checked.model).model);
}

function isFileList(source: unknown): source is readonly NamedFile[] {
  return Array.isArray(source) && source.every((file) => typeof file?.name === "string");
}

/** Every model in a text, in a file, or in several files together. */
export function listModels(source: Source | readonly NamedFile[], name?: string, options?: ReadOptions): ListedModel[] {
  const checked = readOptions(options);
  if (isFileList(source)) return withFiles(source, checked, (content) => content.list());
  return inFile(name, () => openFile(source, name, checked).list());
}

/** The files that no other one of them opens, and options that give each script the others. */
function rootsOf(
  files: readonly NamedFile[],
  options: ReadOptions,
): [readonly NamedFile[], (file: NamedFile) => ReadOptions] {
  const used = new Set<NamedFile>();
  const optionsOf = (script: NamedFile): ReadOptions => ({
    ...options,
    open(path) {
      const [whole, last] = [
        joinedPath(script.name.replaceAll("\\", "/").replace(/[^/]*$/, ""), path),
        path.replace(/.*\//, ""),
      ];
      // Files that are dropped on the page have lost their folders.
      const file = files.find(({ name }) => joinedPath("", name) === whole) ?? files.find(({ name }) => name === last);
      if (file && file !== script) used.add(file);
      return file ? (file.bytes as Uint8Array) : options.open?.(path);
    },
  });
  const scripts = files.filter(({ name }) => languageOf(name));
  for (const file of scripts) attempt(() => openFile(file.bytes, file.name, { ...optionsOf(file), set: {} }));
  const roots = files.filter((file) => !used.has(file));
  return [roots.length > 0 ? roots : scripts.slice(0, 1), optionsOf];
}

/** Hands what several files define together, such as A.mtx, B.mtx and C.mtx, to `use`. */
export function withFiles<T>(files: readonly NamedFile[], options: ReadOptions, use: (content: Opened) => T): T {
  if (!Array.isArray(files) || !files.every((file) => typeof file === "object" && file !== null))
    throw new McMillanError("file", `expected a list of {name, bytes}, but found ${describe(files)}`);
  if (files.length > 1 && !isFileList(files)) throw new McMillanError("file", "each of several files needs a name");
  if (files.length === 0) throw new McMillanError("file", "no file was given");
  const [roots, optionsOf] = files.length > 1 ? rootsOf(files, options) : [files, () => options];
  const [first] = roots;
  if (roots.length === 1) return inFile(first.name, () => use(openFile(first.bytes, first.name, optionsOf(first))));
  const scope = scopeFor(optionsOf(roots.find(({ name }) => languageOf(name)) ?? first));
  const origins = storeFiles(roots, options, scope);
  try {
    return use(opened(scope, "this set of files"));
  } catch (error) {
    const file = error instanceof McMillanError ? origins.get(error.place.entry ?? "") : undefined;
    throw located(error, file === undefined ? {} : { file });
  }
}

/** One model from several files. One file is read as by `read`. */
export function readFiles(files: readonly NamedFile[], options?: ReadOptions): ObjectModel {
  const checked = readOptions(options);
  return withFiles(files, checked, (content) => content.take(checked.model).model);
}

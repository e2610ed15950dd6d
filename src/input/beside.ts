// The files beside a script, from the caller's `open`.
import { McMillanError } from "../errors.js";
import { fromEntries, stacked } from "./algebra/matrix.js";
import { isDecimal, readDecimal } from "./decimal.js";
import type { Beside, Scope } from "./evaluate/scope.js";
import { type Binding, isKind, unknown, type Value } from "./evaluate/value.js";
import { recognise } from "./files/content.js";
import { inFile } from "./files/names.js";
import { variableBindings } from "./files/workspace.js";
import { parseFile } from "./syntax/language.js";
import type { Program } from "./syntax/tree.js";

/** Each tool has its own way with headings and empty cells, so only rows of plain numbers are read. */
function plainTable(text: string, { tally, budget }: Scope): Value {
  const lines = text
    .split("\n")
    .map((line) => line.replace(/[#%].*/, "").trim())
    .filter(Boolean);
  const rows = lines.map((line) => line.split(/ *[,\t] *| +/));
  if (!rows.every((row) => row.every((word) => isDecimal(word))))
    throw new McMillanError("syntax", "a script's table is read only if it holds nothing but numbers");
  return stacked(
    rows.map((row) =>
      fromEntries(
        1,
        row.length,
        row.map((word) => readDecimal(word, 0, word.length, tally, true)),
      ),
    ),
    budget,
  );
}

/** A variable as a script has it. A model that the file merely holds does not rival those that the script makes. */
function decoded({ value, trace, stored }: Binding): Binding {
  trace.finding = true;
  if (isKind(value, "unknown"))
    return { value: unknown(value.error, stored === "model" ? "model" : value.nature), trace };
  if (!isKind(value, "structure")) return { value, trace };
  return {
    value: { ...value, fields: new Map([...value.fields].map(([key, field]) => [key, decoded(field)])) },
    trace,
  };
}

export function filesBeside(open: (name: string) => Uint8Array | undefined, scope: Scope): Beside {
  const [files, programs] = [new Map<string, Uint8Array | undefined>(), new Map<string, Program | undefined>()];
  const contentOf = (path: string) => {
    if (!files.has(path)) files.set(path, open(path) ?? undefined);
    const bytes = files.get(path);
    return bytes === undefined ? undefined : inFile(path, () => recognise(bytes, scope));
  };
  return {
    running: [],
    folder: "",
    searched: new Set(),
    script(path, dialect) {
      const content = programs.has(path) ? undefined : contentOf(path);
      if (content?.kind === "text" && dialect !== "notation") {
        scope.budget.allow(content.text.length);
        programs.set(path, parseFile(content.text, dialect, path));
      }
      return programs.get(path);
    },
    data(path) {
      const [{ timed }, content] = [scope, contentOf(path)];
      scope.timed = timed;
      scope.budget.spend((files.get(path)?.length ?? 0) / 100);
      if (content?.kind === "text") return inFile(path, () => plainTable(content.text, scope));
      if (content?.kind !== "variables") return content?.kind === "array" ? content.value : undefined;
      return new Map([...variableBindings(content.variables, scope, path)].map(([key, each]) => [key, decoded(each)]));
    },
  };
}

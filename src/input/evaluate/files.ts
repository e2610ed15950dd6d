// The files that a script loads, runs or imports. One that is not there leaves unknown what it may have assigned.

import { McMillanError } from "../../errors.js";
import { printable } from "../messages.js";
import type { Program, Statement, Statements } from "../syntax/tree.js";
import { rootOf } from "../syntax/tree.js";
import { Frame, hoist, type Routine } from "./frames.js";
import { targetsOf, walk } from "./inspect.js";
import { type Call, table, textOf, unreadForm } from "./library/builtin.js";
import type { Machine } from "./machine.js";
import { bind, declare } from "./names.js";
import type { Beside } from "./scope.js";
import { Trace } from "./trace.js";
import { type Binding, flag, isKind, unknown, type Value, wordsOf } from "./value.js";

/** Scripts within scripts. */
const DEPTH = 24;

/** After a change of folder, the same name may be another file. */
const UNKNOWN_FOLDER = "\0";

const folderOf = (path = ""): string => path.slice(0, path.lastIndexOf("/") + 1);

/** A path from the first script's folder, without `.` and with as few `..` as can be. */
export function joinedPath(folder: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  const steps: string[] = [];
  for (const step of (/^(?:\/|\w:)/.test(path) ? path : folder + path).split("/")) {
    if (step === ".." && /^(?!\.\.$)./.test(steps.at(-1) ?? "")) steps.pop();
    else if (step !== "." && (step !== "" || steps.length === 0)) steps.push(step);
  }
  return steps.join("/");
}

/** Notes what a text assigns and defines before it is followed, and returns its functions. */
export function prepare(statements: readonly Statement[], machine: Machine): Statements["function"][] {
  const { scope, source, rules } = machine;
  const all = [...walk(statements, ({ kind }) => /^(?:block|if|for|while|try)$/.test(kind))];
  for (const target of all.flatMap(targetsOf)) machine.assigned.add(rootOf(target) ?? "");
  const functions = all.filter((node) => node.kind === "function");
  if (rules.sight === "none") hoist(functions, machine.routines, source);
  scope.setsDefaults ||= source.text.includes("default_dt");
  if (/^[ \t]*(?:cd|(?:os\.)?chdir)[ (]/m.test(source.text) && scope.beside) scope.beside.folder = UNKNOWN_FOLDER;
  const added = source.text.matchAll(
    /^[ \t]*(?:addpath|sys\.path\.(?:append|insert))[ (]+(?:\d, *)?['"]?([\w./\\-]+)/gm,
  );
  for (const [, folder] of scope.beside ? added : []) scope.beside?.searched.add(`${folder}/`);
  return functions;
}

function scriptAt(
  name: string,
  { scope: { beside }, dialect }: Machine,
  folder = beside?.folder ?? "",
): Program | undefined {
  return folder === UNKNOWN_FOLDER || dialect === "notation"
    ? undefined
    : beside?.script(joinedPath(folder, name), dialect);
}

/** A script that is called by its name lies in the folder at hand, or else in just one of those on the path. */
function scriptNamed(name: string, machine: Machine): Program | undefined {
  const [own, { beside }] = [scriptAt(name, machine), machine.scope];
  const folders = own ? [] : [...(beside?.searched ?? [])].slice(0, 20);
  const others = new Set(folders.flatMap((folder) => scriptAt(folder + name, machine) ?? []));
  return own ?? (others.size === 1 ? [...others][0] : undefined);
}

/** Follows another script with the names of the frame at hand. */
function follow({ source, statements }: Program, machine: Machine, folder?: string): void {
  const { scope, frame, source: outer } = machine;
  const [beside, file, { left }] = [scope.beside as Beside, source.file ?? "", frame];
  if (beside.running.includes(file) || beside.running.length >= DEPTH) {
    const cycle = [...beside.running.slice(Math.max(beside.running.indexOf(file), 0)), file].map(printable).join(" → ");
    beside.fault ??= new McMillanError("file", `these scripts run one another without end: ${cycle}`);
  }
  if (beside.fault) throw beside.fault;
  scope.budget.spend(100 + statements.length);
  const before = beside.folder;
  beside.running.push(file);
  [machine.source, beside.folder] = [source, folder ?? before];
  try {
    prepare(statements, machine);
    machine.execute(statements);
    // Its `return` ends only itself, but its error ends its caller too.
    if (frame.left && frame.left !== left) throw frame.left.error;
  } finally {
    beside.running.pop();
    [machine.source, beside.folder] = [outer, beside.folder === UNKNOWN_FOLDER ? UNKNOWN_FOLDER : before];
  }
}

const isFunctionFile = ({ statements: [first] }: Program): boolean =>
  (first?.kind === "block" ? first.body[0] : first)?.kind === "function";

/** The function in the file of that name, which MATLAB finds by itself. The others in the file are its own. */
export function functionBeside(name: string, machine: Machine): Routine | undefined {
  const program = machine.dialect === "matlab" && name.length > 1 ? scriptNamed(`${name}.m`, machine) : undefined;
  if (!program || !isFunctionFile(program)) return undefined;
  const own = new Frame();
  hoist([...walk(program.statements, ({ kind }) => kind === "block")] as Statement[], own.names, program.source, own);
  const [first] = own.names.values();
  machine.routines.set(name, first);
  return first.value as Routine;
}

/** Whether a word that stands alone names a script, which is then followed. */
export function ranBeside(name: string, machine: Machine): boolean {
  const program = machine.dialect === "matlab" ? scriptNamed(`${name}.m`, machine) : undefined;
  if (program && !isFunctionFile(program)) follow(program, machine);
  return program !== undefined && !isFunctionFile(program);
}

/** Python runs a module once, with names of its own. */
function moduleAt(path: string, machine: Machine): Frame | undefined {
  const { imported, frames, scope, source } = machine;
  const [, dots, rest] = /^(\.*)(.*)$/.exec(path) as string[];
  const name = "../".repeat(Math.max(dots.length - 1, 0)) + rest.replaceAll(".", "/");
  const program =
    rest === ""
      ? undefined
      : dots
        ? scriptAt(`${name}.py`, machine, folderOf(source.file))
        : scriptNamed(`${name}.py`, machine);
  const file = program?.source.file ?? "";
  if (!program || (imported.has(file) && !scope.beside?.running.includes(file))) return imported.get(file);
  const frame = new Frame(new Map([["__name__", { value: wordsOf(path), trace: new Trace() }]]));
  imported.set(file, frame);
  frames.push(frame);
  try {
    follow(program, machine);
  } finally {
    frames.pop();
  }
  return frame;
}

/** Whether an import is of a file beside the script, or of names in one. It then binds them. */
export function importBeside(alias: string, path: string, machine: Machine): boolean {
  const { frame, rules, scope } = machine;
  if (rules.origin !== 0 || !scope.beside || rules.isFamiliar?.(path)) return false;
  const [whole, dot] = [moduleAt(path, machine), path.lastIndexOf(".")];
  const home = whole ?? (dot > 0 && alias !== "*" ? moduleAt(path.slice(0, dot), machine) : undefined);
  const member: Binding | undefined = whole
    ? { value: { kind: "structure", fields: whole.names }, trace: new Trace() }
    : home?.names.get(path.slice(dot + 1));
  // What a module holds after code that was not followed, or chooses to export, is not known.
  if (!home || !member || (alias === "*" && (home.opaque || home.names.has("__all__")))) return false;
  if (alias !== "*") bind(alias, member, machine);
  else for (const [name, binding] of home.names) if (!name.startsWith("_")) declare(name, binding, frame);
  return true;
}

function notBeside({ name, values }: Call): McMillanError {
  const file = textOf(values[0]);
  return file === undefined
    ? unreadForm({ name })
    : new McMillanError("syntax", `${printable(file)} is not found beside the script`);
}

function runScript(call: Call): Value {
  const { name, machine } = call;
  const [given] = call.values;
  // Python's `exec` takes code, which is known only as the content of a file.
  const path = isKind(given, "words") && (machine.rules.origin === 1 || given.parts?.length === 0) ? given.text : "";
  const file = machine.dialect === "matlab" && !/\.\w+$/.test(path) ? `${path}.m` : path;
  const program =
    path === "" ? undefined : scriptAt(file, machine, name === "include" ? folderOf(machine.source.file) : undefined);
  if (!program || (machine.dialect !== "scilab" && call.values.length > 1)) throw notBeside(call);
  follow(program, machine, name === "run" ? folderOf(program.source.file) : undefined);
  return flag(null);
}

/** A value of a file as the script's language holds it. */
function loadedValue(value: Value, { name, machine }: Call): Value {
  const { dialect } = machine;
  if (!isKind(value, "matrix")) {
    if (dialect === "matlab" || isKind(value, "unknown")) return value;
    return unknown(new McMillanError("syntax", `only matrices of numbers are read from what ${name} gives`), "other");
  }
  const vector = /txt$/.test(name) ? Math.min(value.rows, value.columns) === 1 : name === "load" && value.flat;
  if (value.entries.length === 1 && (dialect === "python" ? vector : name !== "readdlm")) return value.entries[0];
  return dialect === "python"
    ? { ...value, ...(vector && { rows: 1, columns: value.entries.length }), flat: vector, numpy: true }
    : value;
}

function load(call: Call): Value {
  const { name, values, options, outputs, machine, scope } = call;
  const { beside } = scope;
  const words = values.map(textOf).filter((word) => !/^-(?:mat|ascii|text)$/.test(word ?? ""));
  const [file = "", ...wanted] = words;
  const isList = /^load(?:matfile)?$/.test(name) && machine.rules.origin === 1;
  const usual = wanted.every((word) => (isList ? /^\w+$/ : /^[,; \t]$|^\\t$/).test(word ?? ""));
  if (!usual || [...options.keys()].some((key) => key !== "delimiter")) throw unreadForm(call);
  const bare = /^load(?:mat(?:file)?)?$/.test(name) && !/\.\w+$/.test(file);
  const found =
    beside?.folder === UNKNOWN_FOLDER
      ? undefined
      : beside?.data(joinedPath(beside.folder, bare ? `${file}.mat` : file));
  if (found === undefined) throw notBeside(call);
  const isAssigned = isList && (outputs === 0 || name === "loadmatfile");
  if (!(found instanceof Map)) {
    const value = loadedValue(found as Value, call);
    if (!isAssigned) return value;
    bind(file.replace(/^.*[\\/]|\.\w+$/g, ""), { value, trace: scope.tally }, machine);
    return flag(null);
  }
  const variables = [...(found as ReadonlyMap<string, Binding>)].filter(
    ([key]) => /^\w+$/.test(key) && (wanted.length === 0 || wanted.includes(key)),
  );
  const fields = new Map(
    variables.map(([key, binding]) => [key, { ...binding, value: loadedValue(binding.value, call) }]),
  );
  if (!isAssigned) return { kind: "structure", fields };
  for (const [key, binding] of fields) bind(key, binding, machine);
  return flag(null);
}

export const FILE_FUNCTIONS = table({
  "run(file ...)": runScript,
  "load readmatrix(file ...; delimiter)": load,
  // An open file, and its content, stand as its name without any lines.
  "open(file mode?; encoding)": ({ values: [file] }) => ({ ...wordsOf(textOf(file) ?? ""), parts: [] }),
});

// The flags of every command, and the library options that they stand for.
import { InvalidArgumentError, Option } from "commander";
import { typedChannels } from "../api/channels.js";
import type { Expectation, Options, Structure } from "../api/types.js";
import { LANGUAGES, type ReadOptions } from "../input/options.js";

const TARGETS = [...LANGUAGES, "json"] as const;

/** What `--require` takes, and the verdict of an analysis that each stands for. */
export const REQUIREMENTS = { stable: "poles", "internally-stable": "internal", "minimum-phase": "zeros" } as const;
export type Requirement = keyof typeof REQUIREMENTS;

export interface Flags
  extends Pick<Options, "arithmetic" | "fast" | "atol" | "rtol" | "balance" | "digits" | "transforms" | "as" | "side">,
    Pick<ReadOptions, "model" | "set" | "language"> {
  readonly inputs?: string[];
  readonly outputs?: string[];
  readonly require?: Requirement[];
  readonly table?: boolean;
  readonly csv?: string;
  readonly part?: "stable" | "unstable";
  readonly boundary?: number;
  readonly poles?: string;
  readonly zeros?: string;
  readonly reduced?: string;
  readonly rank?: number;
  readonly degree?: number;
  readonly agree?: number;
  readonly prove?: boolean;
  readonly stability?: boolean;
  readonly list?: boolean;
  readonly parameter?: string[];
  readonly range?: [from: number, to: number];
  readonly continuous?: boolean;
  readonly expression?: string;
  readonly json?: boolean;
  readonly plot?: string;
  readonly discrete?: boolean;
  readonly all?: boolean;
  readonly invariant?: boolean;
  readonly latex?: boolean;
  readonly variable?: string;
  readonly rtols?: number[];
  readonly save?: string;
  readonly baseline?: string;
  readonly expect?: Partial<Structure>;
  readonly asWritten?: boolean;
  readonly modes?: boolean;
  readonly directions?: boolean;
  readonly to?: (typeof TARGETS)[number];
  readonly out?: string;
  readonly mat?: boolean;
}

function numeric(text: string): number {
  if (!/^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i.test(text)) {
    throw new InvalidArgumentError("Expected a number, such as 30 or 1e-9.");
  }
  return Number(text);
}

function once(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("Give it once, with all of the model in one text.");
  return text;
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function required(text: string, earlier: Requirement[] = []): Requirement[] {
  const names = text.split(",").map((name) => name.trim());
  if (!names.every((name) => Object.hasOwn(REQUIREMENTS, name)))
    throw new InvalidArgumentError(`Allowed choices are ${Object.keys(REQUIREMENTS).join(", ")}.`);
  return [...new Set([...earlier, ...(names as Requirement[])])];
}

function setting(text: string, earlier: Flags["set"] = {}): Flags["set"] {
  const [, name, value] = /^\s*([^\s=]+)\s*=(.+)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected a name and its value, such as k=2.5.");
  return { ...earlier, [name]: value.trim() };
}

const COUNTS: Readonly<Record<string, keyof Structure>> = { rank: "rank", zeros: "finiteZeros", poles: "finitePoles" };
const LISTS: Readonly<Record<string, keyof Structure>> = {
  "infinite-zeros": "infiniteZeros",
  "infinite-poles": "infinitePoles",
  "right-indices": "rightIndices",
  "left-indices": "leftIndices",
};

/** Such as "poles=8,right-indices=1,2". An empty list is "none". */
function stated(text: string, earlier: Flags["expect"] = {}): Flags["expect"] {
  const members = text.split(/,\s*(?=[a-z-]+=)/).map((part) => {
    const [, name = "", value] = /^([a-z-]+)=(none|\d+(?:,\d+)*)$/.exec(part.trim()) ?? [];
    const numbers = (value?.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
    if (Object.hasOwn(LISTS, name)) return [LISTS[name], numbers];
    if (Object.hasOwn(COUNTS, name) && numbers.length < 2) return [COUNTS[name], numbers[0] ?? 0];
    throw new InvalidArgumentError(
      `Expected a count for ${Object.keys(COUNTS).join(", ")}, or a list for ${Object.keys(LISTS).join(", ")}, such as poles=8.`,
    );
  });
  return { ...earlier, ...Object.fromEntries(members) };
}

function interval(text: string): Flags["range"] {
  const ends = text.split(":").map(numeric);
  if (ends.length !== 2 || !(ends[0] < ends[1])) throw new InvalidArgumentError("Expected low:high, such as 0:2.5.");
  return [ends[0], ends[1]];
}

/** The ending also keeps a forgotten name from making a model the target. */
function svgName(name: string): string {
  if (!/\.svg$/i.test(name)) throw new InvalidArgumentError("Plots are SVG, so the name must end in .svg.");
  return name;
}

function csvName(name: string): string {
  if (name !== "-" && !/\.csv$/i.test(name)) throw new InvalidArgumentError("The name must end in .csv, or be -.");
  return name;
}

const FLAGS: Readonly<Record<keyof Flags, () => Option[]>> = {
  expression: () => [new Option("-e, --expression <text>", "the model as text, in place of a file").argParser(once)],
  model: () => [new Option("--model <name>", "the variable to take, where a file has several models")],
  list: () => [new Option("--list", "list the models in the file, and analyse none").conflicts(["model", "plot"])],
  set: () => [
    new Option("--set <name=value>", "give a name a value, over the text's own; repeatable").argParser(setting),
  ],
  parameter: () => [
    new Option("--parameter <name>", "leave a name open, and find the structure for all its values; repeatable")
      .argParser(repeated)
      .conflicts(["list", "invariant", "directions", "modes", "arithmetic", "fast", "atol", "rtol", "digits"]),
  ],
  inputs: () => [
    new Option("--inputs <list>", "keep only these inputs: names, or numbers from 1, with commas").argParser(repeated),
  ],
  outputs: () => [new Option("--outputs <list>", "keep only these outputs").argParser(repeated)],
  require: () => [
    new Option(
      "--require <property>",
      "exit 1 unless the model is stable, internally-stable or minimum-phase; repeatable",
    )
      .argParser(required)
      .conflicts(["list", "parameter"]),
  ],
  table: () => [
    new Option("--table", "show each mode's frequency and damping, and the states that take part").conflicts([
      "list",
      "parameter",
    ]),
  ],
  csv: () => [
    new Option("--csv <file.csv>", "save that table; - prints it, and nothing else")
      .argParser(csvName)
      .conflicts(["list", "parameter"]),
  ],
  part: () => [
    new Option("--part <which>", "take only the part with the stable poles, or the rest").choices([
      "stable",
      "unstable",
    ]),
  ],
  boundary: () => [
    new Option("--boundary <number>", "for --part: the real part, or the radius, at which stable ends").argParser(
      numeric,
    ),
  ],
  poles: () => [new Option("--poles <file>", "the poles that another tool has found, as it prints or saves them")],
  zeros: () => [new Option("--zeros <file>", "the zeros that it has found")],
  reduced: () => [new Option("--reduced <file>", "the minimal model that it has found")],
  rank: () => [new Option("--rank <count>", "the normal rank that it has found").argParser(numeric)],
  degree: () => [new Option("--degree <count>", "the McMillan degree that it has found").argParser(numeric)],
  agree: () => [
    new Option("--agree <digits>", "the digits in which a simple root must agree (default: 6)").argParser(numeric),
  ],
  prove: () => [
    new Option("--prove", "spend what it takes to prove the errors of the roots, and the verdicts").conflicts(
      "parameter",
    ),
  ],
  stability: () => [new Option("--stability", "judge an eigenvalue problem as a system in time too")],
  range: () => [new Option("--range <low:high>", "the values of the parameter that --plot draws").argParser(interval)],
  language: () => [new Option("--language <name>", "the language of the text, if it is not clear").choices(LANGUAGES)],
  arithmetic: () => [
    new Option(
      "--arithmetic <kind>",
      "how to compute (default: auto); guided finds ranks exactly and values in floating point",
    ).choices(["auto", "exact", "guided", "float"]),
  ],
  fast: () => [new Option("--fast", "in floating point, decide ranks by pivoted QR, not by the SVD")],
  atol: () => [
    new Option(
      "--atol <tol>",
      "use floating point; singular values and coefficients up to tol count as zero",
    ).argParser(numeric),
  ],
  rtol: () => [
    new Option("--rtol <tol>", "use floating point; singular values up to tol times the norm count as zero").argParser(
      numeric,
    ),
  ],
  balance: () => [
    new Option("--balance", "scale by powers of two before deciding ranks (default)"),
    new Option("--no-balance", "do not scale"),
  ],
  digits: () => [new Option("--digits <count>", "give exact roots to this many digits").argParser(numeric)],
  invariant: () => [
    new Option("--invariant", "show a system's invariant zeros too; verify then judges those, and all eigenvalues"),
  ],
  discrete: () => [new Option("--discrete", "discrete time: the stable region is the unit disc")],
  continuous: () => [new Option("--continuous", "continuous time, whatever the model says").conflicts("discrete")],
  all: () => [new Option("--all", "list every root, however many there are")],
  latex: () => [new Option("--latex", "print LaTeX for math mode").conflicts("json")],
  transforms: () => [new Option("--transforms", "also print unimodular U and V for which U·R·V is the form")],
  variable: () => [new Option("--variable <name>", "the variable to print (default: s, or z if the model is sampled)")],
  rtols: () => [
    new Option("--rtols <list>", "tolerances to try, with commas (default: 1e-16,...,1e-2)").argParser((list) =>
      list.split(",").map(numeric),
    ),
  ],
  expect: () => [
    new Option("--expect <name=value>", "state the structure that you expect, such as poles=8,zeros=3").argParser(
      stated,
    ),
  ],
  asWritten: () => [new Option("--as-written", "take every digit of rounded data as exact").conflicts("expect")],
  modes: () => [new Option("--modes", "show a system's controllability and observability indices too")],
  directions: () => [new Option("--directions", "show the input and output directions of the zeros and poles")],
  as: () => [
    new Option("--as <shape>", "the shape to print (default: a system stays one, all else becomes entries)").choices([
      "entries",
      "system",
      "fraction",
    ]),
  ],
  side: () => [
    new Option("--side <side>", "where a fraction's denominator stands (default: right)")
      .choices(["right", "left"])
      .implies({ as: "fraction" }),
  ],
  to: () => [
    new Option("--to <language>", "the language to print (default: that of the file, or matlab)").choices(TARGETS),
  ],
  out: () => [new Option("--out <file>", "write to this file, whole or not at all; .mat and .npz hold doubles")],
  mat: () => [new Option("--mat", "answer one request, as a MAT-file, and count from 1")],
  save: () => [new Option("--save <file>", "write the result as a baseline")],
  baseline: () => [new Option("--baseline <file>", "compare with a baseline; exit 1 if a model got worse")],
  plot: () => [new Option("--plot <file.svg>", "draw the result").argParser(svgName)],
  json: () => [new Option("--json", "print the library's result as JSON, and nothing else")],
};

export function optionsNamed(names: readonly (keyof Flags)[]): Option[] {
  return names.flatMap((name) => FLAGS[name]());
}

export function readingOptions({ model, set, language }: Flags): ReadOptions {
  return { model, set, language };
}

/** The flags with `discrete` false for `--continuous`. Where it is undefined, the model decides. */
export function withTimeDomain(flags: Flags): Flags {
  return flags.continuous ? { ...flags, discrete: false } : flags;
}

export function expectationOf({ asWritten, expect }: Flags): Expectation | undefined {
  return asWritten ? "as-written" : expect;
}

export function channelOptions({ inputs, outputs }: Flags): Pick<Options, "inputs" | "outputs"> {
  return { inputs: inputs && typedChannels(inputs), outputs: outputs && typedChannels(outputs) };
}

export function libraryOptions(flags: Flags): Options {
  const { arithmetic, fast, atol, rtol, balance, digits, prove } = flags;
  return { ...channelOptions(flags), arithmetic, fast, atol, rtol, balance, digits, prove };
}

// Models that are given in parts: A, B and C; num and den; M and N; N and D; A and E.

import { McMillanError } from "../../errors.js";
import type { Budget } from "../algebra/budget.js";
import { isRatio } from "../algebra/entry.js";
import type { Matrix } from "../algebra/matrix.js";
import { sampleTime } from "../evaluate/library/models.js";
import { namesIn } from "../evaluate/models/names.js";
import {
  constantMatrix,
  fitsTogether,
  holdsVariable,
  polynomials,
  quotients,
  stateSpace,
} from "../evaluate/systems.js";
import { lacksValue } from "../evaluate/trace.js";
import {
  type Binding,
  deadTime,
  isDelay,
  isEntry,
  isKind,
  isModelObject,
  type Nature,
  type SampleTime,
  type System,
  sampleTimeOf,
  TIME_KEY,
  toMatrix,
  type Value,
} from "../evaluate/value.js";
import { located, printable, sizeOf } from "../messages.js";
import { type GivenNames, signalsUnder } from "../signals.js";

export interface Member {
  readonly name: string;
  readonly binding: Binding;
}

/** A model, the named values that went into it, and what was left aside although it might have. */
export interface Built {
  readonly value: Value;
  readonly members: readonly Member[];
  readonly notes: readonly string[];
  /** The sample time that stands beside its parts. */
  readonly dt?: SampleTime;
  /** The names of signals that stand beside them. */
  readonly names?: GivenNames;
  /** Why it is taken only if the user names it. */
  readonly doubt?: McMillanError;
}

export interface PartSet {
  /** The parts that it needs. */
  readonly required: readonly Member[];
  /** Those and the ones that it may have. */
  readonly members: readonly Member[];
  /** The names have no prefix or suffix. */
  readonly plain: boolean;
  build(): Built;
}

type Names = ReadonlyMap<string, Binding>;
export type Group = ReadonlyMap<string, Member>;

export interface Kind {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** The parts may carry a common prefix or suffix, as in `Ahat` or `sys_A`. */
  readonly affixes: boolean;
  /** Whether an optional part belongs to the others. */
  readonly keeps?: (key: string, member: Member, group: Group) => boolean;
  /** What the parts must be like, beyond their names. */
  readonly accepts?: (group: Group, budget: Budget) => boolean;
  readonly build: (group: Group, budget: Budget, variable?: string) => Built;
}

const part = (group: Group, name: string): Value | undefined => group.get(name)?.binding.value;
const whole = (value: Value, group: Group): Built => ({ value, members: [...group.values()], notes: [] });

export function isScalar(value: Value): boolean {
  return isEntry(value) || (isKind(value, "matrix") && value.entries.length === 1);
}

const STRANGE: Partial<Record<Nature, string>> = {
  spectrum: "holds eigenvalues",
  model: "is a model",
  other: "is no matrix",
  oversized: "is too large to fit",
};

/** Why a D or an E is no part of the system, or undefined if it is one. */
function strangeness(key: string, group: Group, system: (keys: string) => System, budget: Budget): string | undefined {
  const { name, binding } = group.get(key) as Member;
  const { value } = binding;
  if (isKind(value, "unknown")) return value.nature && STRANGE[value.nature];
  if (isKind(value, "roots")) return STRANGE.spectrum;
  if (!isEntry(value) && value.kind !== "matrix" && value.kind !== "list") return "is no matrix";
  // A `d` beside `A`, or an `E` that went into `A`, may well be something else, such as a diameter or a modulus.
  const otherCase = /[DE]/.test(name) !== /A/.test(group.get("A")?.name ?? "");
  const parameter = binding.trace.used && isEntry(value) && value !== 0;
  // A script's own D of the wrong size is more likely a slip, and is refused as one.
  const doubtful = otherCase || parameter || key === "E" || binding.stored;
  if (doubtful && fitsTogether(system("ABC")) && !fitsTogether(system(`ABC${key}`))) {
    return `is ${sizeOf(toMatrix(value, budget))}, which does not fit`;
  }
  if (!parameter || ![..."ABC"].some((other) => group.get(other)?.binding.trace.sources.has(binding.trace)))
    return undefined;
  const reason = `${name} is ambiguous, as it may be a parameter or a matrix of the system; end with ss(...) or dss(...)`;
  throw new McMillanError("ambiguous", reason);
}

function buildSystem(group: Group, budget: Budget): Built {
  const variable = [...group.values()].find(({ binding }) => binding.trace.variable)?.binding.trace.variable;
  const given = (key: string): Value | undefined => {
    const value = part(group, key);
    // A MAT-file has no vectors, so SciPy saves each as a row.
    const isVector = group.get(key)?.binding.stored && isKind(value, "matrix") && value.rows === 1;
    return isVector ? { ...value, flat: true } : value;
  };
  const system = (keys: string): System =>
    stateSpace(
      [..."ABCDE"].map((key) => (keys.includes(key) ? given(key) : undefined)),
      budget,
      variable,
    );
  let keys = "ABC";
  const notes: string[] = [];
  for (const key of [..."DE"].filter((key) => group.has(key))) {
    const cause = strangeness(key, group, system, budget);
    if (cause === undefined) keys += key;
    else notes.push(`${printable(group.get(key)?.name ?? key)} is not taken as a part of the system: it ${cause}.`);
  }
  return { value: system(keys), members: [...keys].map((key) => group.get(key) as Member), notes };
}

function buildPencil(group: Group, budget: Budget): Built {
  const [M, N] = [...group.values()].map(({ name, binding: { value, trace } }) =>
    constantMatrix(value, name, budget, trace.variable),
  );
  return whole({ kind: "posed", parts: { M, N } }, group);
}

function buildQuotients(group: Group, budget: Budget, read: (value: Value) => Matrix): Built {
  const [top, bottom] = [...group.values()].map(({ name, binding }) => {
    try {
      return read(binding.value);
    } catch (error) {
      throw located(error, { entry: name });
    }
  });
  return whole(quotients(top, bottom ?? toMatrix(1, budget), budget), group);
}

function buildDescending(group: Group, budget: Budget, variable = ""): Built {
  // Beside a list of coefficients, a name without a value is a gain.
  const [name] = [...group.values()].flatMap(({ binding }) => binding.trace.variable ?? []);
  const isList = ({ binding: { value } }: Member): boolean =>
    !isScalar(value) && !holdsVariable(value, budget) && !(isKind(value, "list") && value.items.length === 1);
  if (name && !/^[szλ]$/.test(name) && [...group.values()].some(isList))
    throw lacksValue(name, `${printable(name)} has no value`);
  return buildQuotients(group, budget, (value) =>
    polynomials(value, isDelay(variable) ? "delay" : "descending", budget),
  );
}

function buildAscending(group: Group, budget: Budget): Built {
  const expressions = [...group.values()].some(({ binding }) => holdsVariable(binding.value, budget));
  return buildQuotients(group, budget, (value) => {
    if (isKind(value, "cells") || (isKind(value, "list") && value.depth > 2))
      return polynomials(value, "ascending", budget);
    const a = toMatrix(value, budget);
    if (a.rows !== 1 || a.columns < 2 || expressions) return a;
    const reason = "this row is ambiguous; name coefficients num and den, and a constant matrix R";
    throw new McMillanError("ambiguous", reason);
  });
}

/** In the order in which they are preferred. */
const KINDS: readonly Kind[] = [
  { required: ["A", "B", "C"], optional: ["D", "E"], affixes: true, build: buildSystem },
  { required: ["num", "den"], optional: [], affixes: true, build: buildDescending },
  { required: ["M", "N"], optional: [], affixes: false, build: buildPencil },
  { required: ["N"], optional: ["D"], affixes: false, build: buildAscending },
  { required: ["A", "E"], optional: [], affixes: false, build: buildPencil },
];

function spellings(key: string): string[] {
  if (key.length === 1) return [key, key.toLowerCase()];
  const words = [key, { num: "numerator", den: "denominator", mass: "M", stiffness: "K" }[key] ?? key];
  return words.flatMap((word) => [
    word,
    word.length > 1 ? word.toUpperCase() : word.toLowerCase(),
    word[0].toUpperCase() + word.slice(1),
  ]);
}

/** Whether a value can stand for a part. A controller named C is no output matrix, but `num` may be a polynomial in tf('s'). */
export function canBePart(key: string, { stored, value }: Binding): boolean {
  if (stored === "model" || stored === "structure") return false;
  if (isKind(value, "unknown")) return value.nature === "oversized" || !(value.nature && STRANGE[value.nature]);
  if (!isModelObject(value)) return isEntry(value) || ["matrix", "list", "cells"].includes(value.kind);
  if (!/^(?:num|den|N)$/.test(key) || value.kind === "system") return false;
  return !value.matrix.entries.some((x) => isRatio(x) && x.den.length > 1);
}

/** The parts under their plain names, in either case. Beside `A` and `B`, a `c` that went into them is no part. */
function plainGroup({ required, optional }: Kind, names: Names): Group {
  const usual = required.some((key) => names.has(key));
  const group = new Map<string, Member>();
  for (const key of [...required, ...optional]) {
    for (const name of usual ? spellings(key) : spellings(key).toReversed()) {
      const binding = names.get(name);
      if (!binding || group.has(key)) continue;
      if (!(usual && name !== key && binding.trace.used && isEntry(binding.value))) group.set(key, { name, binding });
    }
  }
  return group;
}

/** The groups whose names differ only in the part's own letters, such as `A_r`, `B_r` and `C_r`. */
function affixedGroups({ required, optional }: Kind, names: Names): Group[] {
  const groups: Group[] = [];
  for (const name of names.keys()) {
    for (const [style, first] of spellings(required[0]).entries()) {
      if (name === first || !(name.startsWith(first) || name.endsWith(first))) continue;
      const [prefix, suffix] = name.startsWith(first)
        ? ["", name.slice(first.length)]
        : [name.slice(0, -first.length), ""];
      const members = [...required, ...optional].flatMap((key): [string, Member][] => {
        const sibling =
          prefix + (spellings(key)[style] ?? spellings(key)[Number(first === first.toLowerCase())]) + suffix;
        const binding = names.get(sibling);
        return binding ? [[key, { name: sibling, binding }]] : [];
      });
      groups.push(new Map(members));
    }
  }
  return groups;
}

/** Whether the parts make a model. Scalars such as `m` and `n` that only went into something else do not. */
function isComplete({ required }: Kind, group: Group): boolean {
  if (!required.every((key) => group.has(key))) return false;
  const parts = required.map((key) => (group.get(key) as Member).binding);
  if (!parts.every((binding, k) => canBePart(required[k], binding))) return false;
  if (group.size === 1) return !parts[0].trace.used && !isScalar(parts[0].value) && !isKind(parts[0].value, "unknown");
  return parts.some(({ trace, value }) => !trace.used || !isEntry(value));
}

const DELAY = /^(?:(?:input|output|io|internal)_?)?delay(?:_?matrix)?$|^dead_?time$/i;

/** A structure around a model may also give its sample time, as `Ts` or `dt`, its variable, and a dead time. */
export function withTiming(built: Built, fields: Names, budget: Budget): Built {
  let dt: SampleTime = 0;
  for (const [name, binding] of fields) {
    if (DELAY.test(name)) {
      if (toMatrix(binding.value, budget).entries.some((x: unknown) => x !== 0))
        throw located(deadTime(), { entry: printable(name) });
    } else if (/^variable$/i.test(name)) dt ||= sampleTimeOf(variableIn(fields));
    else if (TIME_KEY.test(name)) {
      try {
        // An empty field is one that was never filled in.
        if (!isKind(binding.value, "matrix") || binding.value.entries.length > 0)
          dt = sampleTime(binding.value, { budget });
      } catch (error) {
        throw located(error, { entry: printable(name) });
      }
    }
  }
  return dt === 0 ? built : { ...built, dt };
}

/** The lists of text under names such as `states` or `InputName`. Signals of those names are no such lists. */
export function namesAmong(names: Names): GivenNames {
  const lists = [...names].map(([name, binding]) => [signalsUnder(name), binding] as const);
  const found = lists.map(([key, binding]) => [key, key && namesIn(binding.value)] as const);
  return Object.fromEntries(found.filter(([, list]) => list?.length));
}

function variableIn(fields: Names): string | undefined {
  const value = (fields.get("Variable") ?? fields.get("variable"))?.value;
  return isKind(value, "words") ? value.text : undefined;
}

/** The complete sets among the names, the preferred ones first. `fields` says that all are about one model. */
export function findSets(names: Names, fields: boolean, budget: Budget, kinds = KINDS): PartSet[] {
  const sets: PartSet[] = [];
  const taken = new Set<Binding>();
  for (const plain of [true, false]) {
    for (const kind of kinds) {
      const found = plain ? [plainGroup(kind, names)] : kind.affixes ? affixedGroups(kind, names) : [];
      const groups = found.map((all) => new Map([...all].filter((part) => kind.keeps?.(...part, all) ?? true)));
      for (const group of groups.filter(
        (candidate) => isComplete(kind, candidate) && (kind.accepts?.(candidate, budget) ?? true),
      )) {
        const required = kind.required.map((key) => group.get(key) as Member);
        const lacksOutput = kind.required[1] === "E" && (names.has("B") || names.has("C"));
        if (lacksOutput || required.some(({ binding }) => taken.has(binding))) continue;
        if (!plain && required.every(({ binding }) => isScalar(binding.value))) continue;
        for (const { binding } of required) taken.add(binding);
        const build = (): Built => {
          const made = kind.build(group, budget, fields ? variableIn(names) : undefined);
          const built = plain ? { ...made, names: namesAmong(names) } : made;
          return fields ? withTiming(built, names, budget) : built;
        };
        sets.push({ required, members: [...group.values()], plain, build });
      }
    }
  }
  return sets;
}

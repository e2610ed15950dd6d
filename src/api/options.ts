import type { Settings } from "../engine/settings.js";
import { notOptions, optionError } from "../errors.js";
import type { Options, Structure } from "./types.js";

const MAX_DIGITS = 10_000;

export const DEFAULTS = {
  arithmetic: "auto",
  fast: false,
  fastrank: true,
  balance: true,
  complex: false,
  transforms: false,
  side: "right",
  leastOrder: false,
  prove: false,
  vectors: false,
  agree: 6,
  invariant: false,
} as const satisfies Options;

type Check = readonly [test: (value: unknown) => boolean, expected: string];

const FLAG: Check = [(value) => typeof value === "boolean", "true or false"];
const TOLERANCE: Check = [
  (value) => Number.isFinite(value) && (value as number) >= 0,
  "a finite number that is not negative",
];
const CALLBACK: Check = [(value) => typeof value === "function", "a function"];

const SIGNALS: Check = [
  (value) => Array.isArray(value) && [...value].every((x) => typeof x === "string" || Number.isInteger(x)),
  'a list of positions or names, such as [0, "thrust"]',
];

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((x, k) => isCount(x) && x >= (value[k - 1] ?? 0));
const MEMBERS: Readonly<Record<keyof Structure, Check[0]>> = {
  rank: isCount,
  finiteZeros: isCount,
  finitePoles: isCount,
  infiniteZeros: isList,
  infinitePoles: isList,
  rightIndices: isList,
  leftIndices: isList,
};

/** Whether a value holds some members of a structure, and nothing else. */
export function isPartOfStructure(value: unknown): value is Partial<Structure> {
  const members = Object.entries(value ?? {});
  return (
    members.length > 0 &&
    members.every(([name, x]) => Object.hasOwn(MEMBERS, name) && MEMBERS[name as keyof Structure](x))
  );
}

const CHECKS: Readonly<Record<keyof Options, Check>> = {
  arithmetic: [
    (value) => ["auto", "exact", "guided", "float"].includes(value as string),
    '"auto", "exact", "guided" or "float"',
  ],
  inputs: SIGNALS,
  outputs: SIGNALS,
  fast: FLAG,
  fastrank: FLAG,
  atol: TOLERANCE,
  rtol: TOLERANCE,
  balance: FLAG,
  digits: [
    (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MAX_DIGITS,
    `a whole number from 1 to the limit of ${MAX_DIGITS}`,
  ],
  complex: FLAG,
  transforms: FLAG,
  side: [(value) => value === "right" || value === "left", '"right" or "left"'],
  leastOrder: FLAG,
  as: [(value) => ["entries", "system", "fraction"].includes(value as string), '"entries", "system" or "fraction"'],
  expect: [
    (value) => value === "as-written" || isPartOfStructure(value),
    `"as-written", or an object with counts and ascending lists for any of ${Object.keys(MEMBERS).join(", ")}`,
  ],
  prove: FLAG,
  grade: [isCount, "a whole number that is not negative"],
  vectors: FLAG,
  boundary: [Number.isFinite, "a finite number"],
  agree: [(value) => Number.isFinite(value) && (value as number) > 0, "a positive number of digits"],
  invariant: FLAG,
  onProgress: CALLBACK,
  onWarning: CALLBACK,
};

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return (typeof value === "object" && value !== null) || typeof value === "function"
    ? `this ${typeof value}`
    : String(value);
}

export function settle(given: unknown): Settings {
  const options = (given ?? {}) as Options;
  if (typeof options !== "object" || Array.isArray(options)) {
    throw notOptions(`an object of options, not ${show(given)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHECKS, name))
      throw optionError(name, `unknown option; the options are ${Object.keys(CHECKS).join(", ")}`);
    const [test, expected] = CHECKS[name as keyof Options];
    if (value !== undefined && !test(value)) throw optionError(name, `expected ${expected}, not ${show(value)}`);
  }
  const { arithmetic = DEFAULTS.arithmetic, atol, rtol, digits } = options;
  const named = rtol !== undefined ? "rtol" : atol !== undefined ? "atol" : null;
  if (named && (arithmetic === "exact" || arithmetic === "guided")) {
    throw optionError(named, `"${arithmetic}" arithmetic uses no tolerance; leave it out, or choose "float"`);
  }
  if (digits !== undefined && (named || arithmetic === "float" || arithmetic === "guided")) {
    throw optionError(
      "digits",
      `only exact arithmetic can give more digits; leave out ${named ?? `arithmetic "${arithmetic}"`}`,
    );
  }
  return {
    arithmetic: named ? "float" : digits !== undefined ? "exact" : arithmetic,
    inputs: options.inputs,
    outputs: options.outputs,
    fast: options.fast ?? DEFAULTS.fast,
    fastrank: options.fastrank ?? DEFAULTS.fastrank,
    balance: options.balance ?? DEFAULTS.balance,
    complex: options.complex ?? DEFAULTS.complex,
    transforms: options.transforms ?? DEFAULTS.transforms,
    side: options.side ?? DEFAULTS.side,
    leastOrder: options.leastOrder ?? DEFAULTS.leastOrder,
    as: options.as,
    expect: options.expect,
    tolerance: rtol !== undefined || atol ? { atol: atol ?? 0, rtol: rtol ?? 0 } : null,
    digits,
    prove: options.prove ?? DEFAULTS.prove,
    grade: options.grade,
    vectors: options.vectors ?? DEFAULTS.vectors,
    boundary: options.boundary,
    agree: options.agree ?? DEFAULTS.agree,
    invariant: options.invariant ?? DEFAULTS.invariant,
    progress: options.onProgress ?? (() => {}),
    warn: options.onWarning ?? (() => {}),
  };
}

import type { Scope } from "../evaluate/scope.js";
import { flag, list, TIME_KEY, type Value, wordsOf } from "../evaluate/value.js";
import { FRACTION_KEYS, isFraction } from "../objects/fractions.js";
import { type Fields, isObject, readEntry } from "../objects/scalar.js";
import { FORMS, isIgnored, matrixCalled, SHAPES } from "../objects/shapes.js";
import { signalsUnder } from "../signals.js";

/** Lists of plain numbers are left to the text grammar, which reads them the same way. */
export function isJson(text: string): boolean {
  const head = text
    .slice(0, 4000)
    .replace(/^(?:\s*(?:\/\/.*|#.*|\/\*[\s\S]*?\*\/))*/, "")
    .trimStart();
  return (
    /^\{\s*(?:["'}/]|\w+\s*:|$)/.test(head) ||
    (head[0] === "[" && /^\[[-+\d\s.,eE[\]]*["{]\s*[^\s{[]/.test(head) && !/;/.test(head))
  );
}

function matrixName(key: string): string | undefined {
  return matrixCalled(key.trim().replace(/^(num)erators?$|^(den)ominators?$/i, "$1$2"));
}

const holdsMatrices = (value: unknown): value is Fields =>
  isObject(value) &&
  Object.entries(value).some(
    ([key, member]) => Array.isArray(member) && (matrixName(key) || /^(?:mass|coefficients)$/.test(key)),
  );

/** M and K are the mass and the stiffness. The damping is D beside a C, which then gives the outputs. */
function withStructureKeys(fields: Fields): Fields {
  if (!("M" in fields && "K" in fields)) return fields;
  const both = "C" in fields && "D" in fields && !("Cp" in fields || "Cv" in fields);
  const damping = both || !("C" in fields) ? { D: "damping", C: "Cp" } : { C: "damping" };
  const keys = new Map(Object.entries({ M: "mass", K: "stiffness", ...damping }));
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [keys.get(key) ?? key, value]));
}

/** The members of the document that may belong to a model, under their usual names. */
export function modelFields(document: unknown): Fields {
  const lone = Array.isArray(document) && document.length === 1 && holdsMatrices(document[0]) ? document[0] : document;
  if (Array.isArray(lone)) return { R: lone.length === 0 || lone.some(Array.isArray) ? lone : [lone] };
  if (!isObject(lone)) return { R: lone };
  const named = (value: unknown): boolean => isObject(value) && Object.keys(value).some(matrixName);
  const within = holdsMatrices(lone) && named(lone) ? [] : Object.values(lone).filter(holdsMatrices);
  const inner = within.some(named) ? within.filter(named) : within;
  // A sample time or names beside the model's own object belong to it.
  const beside = Object.entries(lone).filter(([key]) => TIME_KEY.test(key) || signalsUnder(key));
  const written = inner.length === 1 ? { ...Object.fromEntries(beside), ...inner[0] } : lone;
  const given = Object.keys(written).map(matrixName);
  const usual = SHAPES.some(({ required }) => required.every((name) => given.includes(name)));
  const source = usual ? written : withStructureKeys(written);
  const form = usual ? undefined : FORMS.find(({ required }) => required.every((key) => key in source));
  const own = isFraction(source) ? FRACTION_KEYS : form ? [...form.required, ...form.optional] : [];
  const complete = usual || form !== undefined;
  const members = Object.entries(source).flatMap(([key, value]): [string, unknown][] => {
    if (own.includes(key) || (key === "form" && value === "eigenproblem")) return [[key, value]];
    const name = matrixName(key);
    // Counts such as "n": 3 are no matrices.
    const isCount = name !== key && complete && !Array.isArray(value) && /^[MNR]$/.test(name ?? "");
    if (name && !isCount && (name === key || !(name in source))) return [[name, value]];
    if (
      /^(?:rounded|digits)$/.test(key) ||
      (key === "cancelled" && Array.isArray(value)) ||
      TIME_KEY.test(key) ||
      signalsUnder(key)
    )
      return [[key, value]];
    if (/^(?:name|variable)$/i.test(key) && typeof value === "string") return [[key.toLowerCase(), value]];
    // A matrix under another name may be a slip, so it stays to be refused.
    const matters = /delay/i.test(key)
      ? /[1-9]/.test(String(value))
      : !complete || (Array.isArray(value) && Array.isArray(value[0]));
    return matters && !isIgnored(key) ? [[key, value]] : [];
  });
  return Object.fromEntries(members);
}

/** A member as a value, for a model that is spread over several files. With `names`, text is no formula. */
export function jsonValue(member: unknown, scope: Scope, names: boolean): Value {
  if (typeof member === "boolean") return flag(member);
  if (!Array.isArray(member)) return names ? wordsOf(String(member)) : readEntry(member, scope);
  scope.budget.allow(member.length);
  const items = member.map((item) => jsonValue(item, scope, names));
  return list(items, member.some(Array.isArray));
}

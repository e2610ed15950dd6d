import { McMillanError } from "../../errors.js";
import { STRUCTURE_PARTS } from "../evaluate/models/structures.js";
import { Scope } from "../evaluate/scope.js";
import { deadTime, isDelay } from "../evaluate/value.js";
import { listed, located, printable } from "../messages.js";
import type { Problem } from "../problem.js";
import { signalsUnder } from "../signals.js";
import { readExpressions, readQuotients } from "./entries.js";
import { readCoefficients, readDynamics, readStructure } from "./forms.js";
import { FRACTION_KEYS, readFraction } from "./fractions.js";
import { readLabels } from "./labels.js";
import { isMatrixObject } from "./rows.js";
import { describe, type Fields, isList, isObject } from "./scalar.js";
import { readPencil, readSystem } from "./systems.js";

export interface Shape {
  readonly required: readonly string[];
  readonly optional: readonly string[];
  readonly read: (model: Fields, scope: Scope) => Problem;
}

/** With a variable such as "z^-1", the lists ascend in its powers, as they do in MATLAB. */
function readDescending({ num, den, variable }: Fields, scope: Scope): Problem {
  return readQuotients(num, den, typeof variable === "string" && isDelay(variable) ? "delay" : "descending", scope);
}

export const SHAPES: readonly Shape[] = [
  { required: ["A", "B", "C"], optional: ["D", "E"], read: readSystem },
  { required: ["num", "den"], optional: [], read: readDescending },
  { required: ["M", "N"], optional: ["form"], read: readPencil },
  { required: ["N"], optional: ["D"], read: ({ N, D }, scope) => readQuotients(N, D, "ascending", scope) },
  { required: ["R"], optional: [], read: ({ R }, scope) => readExpressions(R, scope) },
];

/** It is no shape of loose variables, so it stands apart. */
const FRACTION: Shape = { required: FRACTION_KEYS, optional: [], read: readFraction };

export const FORMS: readonly Shape[] = [
  { required: ["coefficients"], optional: [], read: readCoefficients },
  { required: ["mass", "stiffness"], optional: STRUCTURE_PARTS, read: readStructure },
];

/** These count only if they are all that a model has, so that a D beside A and B still asks for its C. */
const PARTIAL: readonly Shape[] = ["B", "C", "form"].map((key) => ({
  required: ["A"],
  optional: [key, "E"],
  read: readDynamics,
}));

const MATRIX_NAMES: readonly string[] = [
  ...new Set(SHAPES.flatMap((shape) => [...shape.required, ...shape.optional])),
].filter((name) => name !== "form");

/** The usual name of a matrix whose name is written in any case. */
export function matrixCalled(word: string): string | undefined {
  return MATRIX_NAMES.find((name) => name.toLowerCase() === word.toLowerCase());
}

/** Keys that say nothing about the matrix: those of our own results, and labels. */
const IGNORED =
  /^(?:arithmetic|warnings|tolerance|order|removed|rounded|digits|cancelled|id|name|title|label|description|comments?|notes?|source|author|date|version|units?|meta(?:data)?|variable|ts|dt|sample_?time|time_?unit|(?:input|output|state)_?units?|[$_].*)$/i;

export function isIgnored(key: string): boolean {
  return IGNORED.test(key) || signalsUnder(key) !== undefined;
}

const SHAPE_ADVICE =
  "a model is A, B, C (with D, E), or num and den, or M and N, or N (with D), or R, or mass and stiffness";

/** The error for names that make no complete model. `held` is everything that the source has. */
export function incomplete(present: readonly string[], held: readonly string[], source: string): McMillanError {
  const count = ({ required, optional }: Shape): number =>
    present.filter((name) => required.includes(name) || optional.includes(name)).length;
  const nearest = [...SHAPES, ...FORMS].reduce((best, shape) => (count(shape) > count(best) ? shape : best));
  const missing = nearest.required.filter((name) => !present.includes(name));
  const lack =
    count(nearest) === 0 || missing.length === 0
      ? "no model was found"
      : `${listed(missing)} ${missing.length > 1 ? "are" : "is"} missing`;
  return new McMillanError("model", `${lack}: ${source} holds ${listed(held)}; ${SHAPE_ADVICE}`);
}

function shapeOf(model: Fields): Shape {
  const keys = Object.keys(model).filter((key) => model[key] !== undefined && model[key] !== null && !isIgnored(key));
  const partial = PARTIAL.filter(({ optional }) => keys.every((key) => key === "A" || optional.includes(key)));
  const shape = [FRACTION, ...SHAPES, ...FORMS, ...partial].find(({ required }) =>
    required.every((key) => keys.includes(key)),
  );
  if (!shape) throw incomplete(keys, keys, "the model");
  const extra = keys.find((key) => !shape.required.includes(key) && !shape.optional.includes(key));
  if (extra === undefined) return shape;
  const place = { entry: printable(extra) };
  if (/delay/i.test(extra)) throw located(deadTime(), place);
  throw new McMillanError("model", `this key does not belong with ${listed(shape.required)}; ${SHAPE_ADVICE}`, place);
}

/** The members of a model that is not text. A bare matrix is taken as R. */
export function membersOf(model: unknown): Fields {
  if (isList(model) || isMatrixObject(model)) return { R: model };
  if (isObject(model)) return model;
  throw new McMillanError("model", `expected text or an object, but found ${describe(model)}; ${SHAPE_ADVICE}`);
}

/** Checks a model of any object shape. Its text entries may use the names that are set in `scope`. */
export function objectProblem(model: Fields, scope = new Scope()): Problem {
  const problem = shapeOf(model).read(model, scope);
  const rounded = model.rounded ?? problem.rounded;
  const digits = model.digits ?? problem.digits;
  if (typeof rounded !== "boolean") throw new McMillanError("model", "expected true or false", { entry: "rounded" });
  if (typeof digits !== "number" || !Number.isInteger(digits) || digits < 0) {
    throw new McMillanError("model", "expected a count of significant digits", { entry: "digits" });
  }
  const { form = null } = model;
  if (form !== null && form !== "eigenproblem")
    throw new McMillanError("model", 'expected "eigenproblem"', { entry: "form" });
  return { ...problem, rounded, digits, ...(form !== null && { form }), ...readLabels(model, problem, scope) };
}

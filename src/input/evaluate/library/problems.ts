// Calls that show what a script's matrices mean, such as `eig(K, M)` or `ctrb(A, B)`. Each poses a model, which is
// taken where the script makes no other.

import { McMillanError } from "../../../errors.js";
import { conjugate, equal } from "../../algebra/coefficient.js";
import * as matrix from "../../algebra/matrix.js";
import type { Coefficient } from "../../problem.js";
import { ownBlocks } from "../models/objects.js";
import { characteristic } from "../models/realization.js";
import { firstOrder, STRUCTURE_PARTS } from "../models/structures.js";
import type { Question } from "../scope.js";
import { constantMatrix, holdsVariable } from "../systems.js";
import { isKind, isModelObject, type Posed, toMatrix, unknown, type Value } from "../value.js";
import { join } from "./arrays.js";
import { type Call, table, unreadForm } from "./builtin.js";
import { sampleTime } from "./models.js";
import { rootsOf } from "./polynomials.js";

type Matrix = matrix.Matrix;

const MASS = /^(?:[Mm]|M[a-z_\d]\w*|MM|m_\w+|\w+_M|.*mass.*)$/;
const STIFFNESS = /^(?:[Kk]|K[a-z_\d]\w*|KK|k_\w+|\w+_K|.*[Ss]tiff.*)$/;

const namesOf = ({ written }: Call): string[] =>
  written.map((node) => (node.kind === "name" || node.kind === "field" ? node.name : "…"));
const posed = (parts: Posed["parts"]): Posed => ({ kind: "posed", parts });

function pose(call: Call, value: Value, kind: Question["kind"], name?: string): string {
  const { scope, machine, written } = call;
  const label = name ?? `${call.name}(${namesOf(call).join(", ")})`;
  const { line } = machine.source.place(written[0]?.at ?? 0);
  scope.posed.set(label, { value, trace: scope.tally, line, kind });
  return label;
}

export function isHermitian(a: Matrix): boolean {
  const mirrored = (k: number): Coefficient =>
    conjugate(matrix.get(a, k % a.rows, Math.floor(k / a.rows)) as Coefficient);
  return a.rows === a.columns && (a.entries as Coefficient[]).every((x, k) => equal(x, mirrored(k)));
}

/** One matrix has eigenvalues. Two are a pencil, or a structure if their names are those of a stiffness and a mass. */
function eigenvalues(call: Call): Value {
  const { name, values, options, scope, budget } = call;
  const A = toMatrix(values[0], budget);
  const other = options.get("M") ?? values.slice(1).find((value) => isKind(value, "matrix") || isKind(value, "list"));
  const scalars = A.entries.length === 1 && values.length === 2 && !isKind(values[1], "words");
  const B = other || scalars ? toMatrix(other ?? values[1], budget) : undefined;
  const given = B?.entries.length ? [A, B] : [A];
  if (!given.some((a) => holdsVariable(a, budget)) && !isModelObject(values[0])) {
    const [first, second = ""] = options.has("M") ? [namesOf(call)[0], "M"] : namesOf(call);
    const form: Posed["parts"] = second === "E" ? {} : { form: "eigenproblem" };
    const reason = `${name} reads only one triangle of a matrix, and has several types of problem; write eig`;
    if (/(?:h|sh)$/.test(name) && (options.has("type") || !given.every(isHermitian)))
      pose(call, unknown(new McMillanError("ambiguous", `this is ambiguous, as ${reason}`)), "pencil");
    else if (B && given.length === 2) {
      const label = pose(call, posed({ M: A, N: B, ...form }), "pencil", `${name}(${first}, ${second})`);
      if (STIFFNESS.test(first) && MASS.test(second) && A.rows === A.columns)
        pose(call, posed({ mass: B, stiffness: A }), { rival: label }, `${second}, ${first}`);
    } else if (A.rows > 1 && A.rows === A.columns) pose(call, posed({ A, ...form }), "matrix", `${name}(${first})`);
  }
  if (values.length > 1 || options.size > 0 || call.outputs > 1 || !/^(?:eig|eigvals|spec)$/.test(name))
    throw unreadForm(call);
  return rootsOf(() => characteristic(A, scope.budget).polynomial, budget);
}

/** `polyeig(P0, P1, P2)`, or with one list Julia's `PEP([P0, P1, P2])`. */
function polynomial(call: Call): Value {
  const { name, values, scope, budget } = call;
  const parts = name === "PEP" && isKind(values[0], "list") ? values[0].items : values;
  const coefficients = parts.map((part, k) => constantMatrix(part, `coefficients[${k}]`, budget, scope.tally.variable));
  pose(call, posed({ coefficients }), "polynomial");
  throw unreadForm(call);
}

/** [B, AB, A²B, ...], or for `obsv` [C; CA; CA²; ...] */
function krylov(call: Call): Value {
  const { name, values, scope, budget } = call;
  const observing = name.startsWith("obs");
  const system = isModelObject(values[0]) ? ownBlocks(values[0], budget) : undefined;
  if (system ? system.E : values.length < 2) throw unreadForm(call);
  const [A, first] = system
    ? [system.A, observing ? system.C : system.B]
    : values.map((value) => toMatrix(value, budget));
  const askew = first.flat && (observing ? first.columns : first.rows) !== A.rows;
  const blocks = [askew ? matrix.transpose(first, budget) : first];
  if (!system && matrix.isConstant(A) && matrix.isConstant(first))
    pose(call, posed({ A, [observing ? "C" : "B"]: blocks[0] }), "pair");
  if (!/^(?:ctrb|obsv|\w+_mat)$/.test(name)) throw unreadForm(call);
  for (let k = 1; k < A.rows; k++)
    blocks.push(observing ? matrix.product(blocks[k - 1], A, budget) : matrix.product(A, blocks[k - 1], budget));
  return join(blocks, observing, scope);
}

export const PROBLEMS = table({
  "eig(a b? ...; *)": eigenvalues,
  "polyeig(a ...)": polynomial,
  "ctrb obsv ctrbf obsvf(A B?)": krylov,
  "mechss(M C K B? F? G? D? ts?; pairs)": ({ values, scope, budget }) => {
    const parts = values
      .slice(0, 7)
      .map((part, k) => constantMatrix(part, STRUCTURE_PARTS[k], budget, scope.tally.variable));
    return { ...firstOrder(parts, budget), dt: sampleTime(values[7], scope) };
  },
});

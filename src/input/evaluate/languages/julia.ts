// Julia. A vector is held as a column.

import { McMillanError } from "../../../errors.js";
import { IMAGINARY_UNIT } from "../../algebra/coefficient.js";
import type * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { FILE_FUNCTIONS } from "../files.js";
import { calledName, isAnalysis } from "../inspect.js";
import { chosen } from "../library/builtin.js";
import { propertyOf } from "../library/models.js";
import type { Machine, Rules } from "../machine.js";
import { opacity } from "../names.js";
import { broadcast, operate, simplest, transpose, unknownOperator } from "../operators.js";
import { checkIntegers, remainder, truncate } from "../scalars.js";
import type { Scope } from "../scope.js";
import { SHARING } from "../storage.js";
import { flag, isKind, isModelObject, toEntry, toMatrix, type Value } from "../value.js";
import { isVector, listOf, SCALAR, vector, WHOLE } from "./julia-library.js";

const FILES = chosen(FILE_FUNCTIONS, "include→run readdlm→readmatrix matread→load");

function constant(name: string, machine: Machine): Value | undefined {
  const { scope } = machine;
  if (name === "pi" || name === "π" || name === "ℯ") return scope.inexact(name === "ℯ" ? Math.E : Math.PI);
  if (name === "im") return IMAGINARY_UNIT;
  if (name === "true" || name === "false" || name === "nothing")
    return flag(name === "nothing" ? null : name === "true");
  if (name === "I" && !opacity(machine)) return { kind: "identity", factor: 1 };
  const named =
    /^(?:Float64|ComplexF64|Int(?:64)?|BigFloat|ControlSystems(?:Base)?|DescriptorSystems|Polynomials|LinearAlgebra|Base)$/.test(
      name,
    );
  return named ? { kind: "library", path: name } : undefined;
}

function operateInJulia(operator: string, a: Value, b: Value, scope: Scope): Value {
  const { budget, tally } = scope;
  if (/^\.?[÷%]$/.test(operator)) {
    const each = (x: entry.Entry, y: entry.Entry): entry.Entry =>
      operator.endsWith("%")
        ? remainder(x, y, truncate, scope)
        : truncate(toEntry(operate("/", x, y, scope), budget), scope);
    return simplest(broadcast(toMatrix(a, budget), toMatrix(b, budget), each, scope));
  }
  if ((operator === "&" || operator === "|") && !(isKind(a, "flag") && isKind(b, "flag")))
    throw unknownOperator(operator);
  if (
    isKind(a, "list") ||
    isKind(b, "list") ||
    (operator[0] === "." && [a, b].some((x) => isModelObject(x)) && [a, b].some((x) => isKind(x, "matrix")))
  )
    throw unknownOperator(operator);
  tally.floating ||= operator.endsWith("/");
  const result = operate(operator, a, b, scope);
  checkIntegers(result, scope);
  if (!isKind(result, "matrix") || !isKind(a, "matrix") || !isKind(b, "matrix") || !/^(?:[*\\]|kron)$/.test(operator))
    return result;
  return { ...result, flat: b.flat && result.columns === 1 };
}

export const JULIA: Rules = {
  origin: 1,
  indexBracket: "[",
  references: true,
  sight: "definition",
  scopedBlocks: true,
  variables: /^(?:[szpqxλμω]|lambda|omega)$/,
  constant,
  builtin: (path) => {
    const name = path.slice(path.lastIndexOf(".") + 1);
    return WHOLE.get(name) ?? SCALAR.get(name) ?? FILES.get(name);
  },
  attribute: (owner, name, scope) =>
    isKind(owner, "library") ? { kind: "library", path: `${owner.path}.${name}` } : propertyOf(owner, name, scope),
  operate: operateInJulia,
  transpose(value, conjugate, scope) {
    if (isKind(value, "list")) throw unknownOperator("'");
    return isKind(value, "flag") ? value : transpose(value, conjugate, scope);
  },
  list: listOf,
  range: vector,
  joined: (result, column) => ({ ...result, flat: column?.every(isVector) }),
  picked(result, _, subscripts) {
    if (subscripts.some(({ form, positions }) => form === "row" && positions.length > 1))
      throw new McMillanError("syntax", "an index by a matrix is not read");
    const left = subscripts.filter(({ form }) => form !== "scalar").length;
    return left === 0 ? result.entries[0] : left === 1 ? vector(result) : result;
  },
  iterate: (a, { budget }) => [...matrix.transpose(a, budget).entries],
  clobbers: (name) => (name === "include" || name === "eval" ? "all" : undefined),
  // By custom, a function whose name ends in ! changes its arguments. Those of plots change only the plot.
  changes(call) {
    const given = call.given.map(({ value }) => value);
    const names = [calledName(call), ...given.map((value) => (value.kind === "name" ? value.name : ""))];
    if (!names.some((name) => /(?<!plot|scatter|line|lines|heatmap|pzmap|surface|contour|bar)!$/.test(name))) return [];
    return names[0] === "mul!" ? given.slice(0, 1) : given;
  },
  isFresh: (call, machine) =>
    call.broadcast === true ||
    (!SHARING.has(calledName(call)) &&
      (isAnalysis(call) ||
        /^(?:similar|randn?|zero|one)$/.test(calledName(call)) ||
        JULIA.builtin(calledName(call), machine) !== undefined)),
};

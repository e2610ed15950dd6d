// Models that are no whole system: those that calls pose, and loose matrices that make a structure or a pair.

import { McMillanError } from "../../errors.js";
import { transpose } from "../algebra/matrix.js";
import type { Question, Scope } from "../evaluate/scope.js";
import { evaluateText } from "../evaluate/text.js";
import { isKind } from "../evaluate/value.js";
import { printable } from "../messages.js";
import { type Candidate, findSetsOf, single } from "./candidates.js";
import type { Built, Group, Kind } from "./sets.js";
import { canBePart } from "./sets.js";
import { asStructure, mayBeSquare, partOf, STRUCTURE } from "./structures.js";

/** A and at most one other matrix. A square one may as well make a pencil with it. */
function partial(other?: "B" | "C"): Kind {
  const build: Kind["build"] = (group: Group, budget): Built => {
    const parts = Object.fromEntries([...group].map(([key, member]) => [key, partOf(member, budget)]));
    const { A, [other ?? "A"]: part } = parts;
    const askew = part.flat && (other === "B" ? part.rows : part.columns) !== A.rows;
    const value = {
      kind: "posed",
      parts: { ...parts, ...(other && askew && { [other]: transpose(part, budget) }) },
    } as const;
    const reason = `A and ${other} are ambiguous; use --model "A, ${other}" for a pair, or --model "eig(A, ${other})" for a pencil`;
    const doubt = other && part.rows === part.columns && !parts.E ? new McMillanError("ambiguous", reason) : undefined;
    const lacking = other
      ? `no ${other === "B" ? "C" : "B"}, so A and ${other} are read as a pair`
      : "no B or C, so A is read as the dynamics x' = A·x";
    return { value, members: [...group.values()], notes: [`There is ${lacking}.`], doubt };
  };
  const accepts: Kind["accepts"] = (group, budget) =>
    [...group].every(([key, { name }]) => key === name && (key === "A" || key === "E" || key === other)) &&
    mayBeSquare(group.get("A"), budget);
  // The other letters are listed so that one of them rules the set out.
  return {
    required: other ? ["A", other] : ["A"],
    optional: [..."BCDE"].filter((key) => key !== other),
    affixes: false,
    keeps: (key, { binding }) => !/[DE]/.test(key) || canBePart(key, binding),
    accepts,
    build,
  };
}

export function looseProblems(scope: Scope): Candidate[] {
  return findSetsOf([STRUCTURE, partial("B"), partial("C"), partial()], scope);
}

function asCandidate([name, binding]: [string, Question]): Candidate {
  const candidate = single({ name, binding }, "posed");
  const { kind } = binding;
  const [mass, stiffness] = name.split(", ");
  const notes = typeof kind === "string" ? [] : [asStructure(mass, stiffness, kind.rival)];
  return { ...candidate, build: () => ({ ...candidate.build(), notes }) };
}

/** What the calls of these kinds pose, or else all. */
export function posedProblems({ posed }: Scope, kind?: Extract<Question["kind"], string> | "structure"): Candidate[] {
  const kindOf = (question: Question): string => (typeof question.kind === "string" ? question.kind : "structure");
  return [...posed].filter(([, question]) => !kind || kindOf(question) === kind).map(asCandidate);
}

/** The model of a call that the user gives in the place of a name, such as `polyeig(K, C, M)`. */
export function calledProblem(text: string, scope: Scope): Candidate | undefined {
  if (!/^(?:eig|polyeig|mechss|ctrb|obsv) ?\(.*\)$/.test(text)) return undefined;
  const before = new Set(scope.posed.values());
  const binding = scope.traced(() => evaluateText(text, scope));
  const found = [...scope.posed].find(([, question]) => !before.has(question));
  if (found) return asCandidate([found[0], { ...found[1], line: undefined }]);
  if (isKind(binding.value, "unknown"))
    throw new McMillanError("model", `${printable(text)}: ${binding.value.error.reason}`);
  return isKind(binding.value, "system") ? single({ name: text, binding }) : undefined;
}

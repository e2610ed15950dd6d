// A structure from loose matrices: M and K, with whatever stands beside them.

import { McMillanError } from "../../errors.js";
import type { Budget } from "../algebra/budget.js";
import type { Matrix } from "../algebra/matrix.js";
import { isHermitian } from "../evaluate/library/problems.js";
import { firstOrder } from "../evaluate/models/structures.js";
import { constantMatrix } from "../evaluate/systems.js";
import { isKind, toMatrix } from "../evaluate/value.js";
import { attempt, listed, printable } from "../messages.js";
import { type Built, canBePart, type Group, isScalar, type Kind, type Member } from "./sets.js";

/** Whether a part is a square matrix of several rows, or may be one. */
export function mayBeSquare(member: Member | undefined, budget: Budget): boolean {
  const a = member && attempt(() => toMatrix(member.binding.value, budget));
  return a instanceof McMillanError
    ? isKind(member?.binding.value, "unknown")
    : a !== undefined && a.rows > 1 && a.rows === a.columns;
}

export function partOf({ name, binding }: Member, budget: Budget): Matrix {
  return constantMatrix(binding.value, name, budget, binding.trace.variable);
}

export function asStructure(mass: string, stiffness: string, rival: string): string {
  return `${mass} and ${stiffness} are read as the mass and the stiffness of a structure. For their pencil, use --model "${rival}".`;
}

/** The damping is the one of C, D and E that is as large as M. Beside it, a C gives the outputs and a D the feedthrough. */
function buildStructure(group: Group, budget: Budget): Built {
  const parts = new Map([...group].map(([key, member]) => [key, partOf(member, budget)]));
  const [M, K] = [parts.get("mass"), parts.get("stiffness")] as Matrix[];
  const isLike = (key: string): boolean => parts.get(key)?.rows === M.rows && parts.get(key)?.columns === M.rows;
  const dampers = parts.has("damping") ? ["damping"] : [..."CDE"].filter(isLike);
  const nameOf = (key: string): string => printable(group.get(key)?.name ?? key);
  const outputs = ["Cp", "C"].filter((key) => parts.has(key) && !dampers.includes(key));
  if (dampers.length > 1 || outputs.length > 1 || (parts.has("E") && !dampers.includes("E"))) {
    const reason = `the roles of ${listed([..."CDE"].filter((key) => parts.has(key)).map(nameOf))} are ambiguous`;
    throw new McMillanError("ambiguous", `${reason}; give them as in --model "mechss(M, C, K, B, Cp)"`);
  }
  const keys = ["mass", dampers[0], "stiffness", "B", outputs[0], "Cv", dampers[0] === "D" ? "" : "D"];
  const [mass, stiffness] = ["mass", "stiffness"].map(nameOf);
  const pencil = `eig(${stiffness}, ${mass})`;
  const value = firstOrder(
    keys.map((key) => parts.get(key)),
    budget,
  );
  const roles = [
    ...dampers.map((key) => `${nameOf(key)} is the damping.`),
    ...outputs.map((key) => `${nameOf(key)} gives the outputs.`),
  ];
  const signed = group.size > 2 || mass.length > 1 || (isHermitian(M) && isHermitian(K));
  const reason = `${mass} and ${stiffness} are ambiguous; use --model "${mass}, ${stiffness}" for a structure, or --model "${pencil}" for a pencil`;
  const notes = [[asStructure(mass, stiffness, pencil), ...roles].join(" ")];
  return {
    value,
    members: [...group.values()],
    notes,
    doubt: signed ? undefined : new McMillanError("ambiguous", reason),
  };
}

/** A number is a modulus, a diameter or one damper, and the D of `[V, D] = eig(K, M)` is a result. */
function isPart(key: string, { name, binding }: Member, group: Group): boolean {
  if (!/^[B-E]$/.test(key)) return true;
  const otherCase = name.includes(key) === /^[mk]$/.test(group.get("mass")?.name ?? "");
  const feedthrough = key === "D" && group.has("B") && !binding.trace.used;
  return !otherCase && canBePart(key, binding) && (feedthrough || !isScalar(binding.value));
}

export const STRUCTURE: Kind = {
  required: ["mass", "stiffness"],
  optional: ["damping", "C", "D", "E", "B", "Cp", "Cv"],
  affixes: true,
  accepts: (group, budget) => ["mass", "stiffness"].every((key) => mayBeSquare(group.get(key), budget)),
  keeps: isPart,
  build: buildStructure,
};

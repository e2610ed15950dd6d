// The analysis of a model with parameters: the generic answer, then the exceptions.
import type { FamilyAnalysis } from "../api/family.js";
import { degreeOf, formatExceptions } from "./exception.js";
import { formatStability } from "./family-stability.js";
import { indexLine, warningSections } from "./sections.js";
import { infinityLine } from "./summary.js";
import { counted, labelled, visible, wrapped } from "./text.js";

function polynomialLines(noun: string, count: number, polynomial: string): string[] {
  if (count === 0) return [counted(count, `finite ${noun}`)];
  const heading = `${counted(count, `finite ${noun}`)}, the ${count === 1 ? "root" : "roots"} of`;
  return [heading, ...wrapped(polynomial, 64).map((line) => `  ${line}`)];
}

function exceptionSection(family: FamilyAnalysis): string[] {
  if (family.parameters.length > 1) return ["not sought; to find them, give all parameters but one a value with --set"];
  const lines = formatExceptions(family).map(({ text }) => text);
  return lines.length > 0 ? lines : ["none: every value gives this structure"];
}

export function formatFamily(family: FamilyAnalysis): string {
  const { rows, columns, generic, parameters } = family;
  return labelled([
    [
      parameters.length > 1 ? "Parameters" : "Parameter",
      [`${parameters.join(", ")}; for all values but the exceptions:`],
    ],
    ["Matrix", [`${rows}×${columns}, normal rank ${generic.rank}, McMillan degree ${degreeOf(generic)}`]],
    ["Zeros", polynomialLines("zero", generic.finiteZeros, family.zeroPolynomial)],
    ["Poles", polynomialLines("pole", generic.finitePoles, family.polePolynomial)],
    ["At infinity", [infinityLine(generic)]],
    ["Kronecker", [indexLine(generic.rightIndices, generic.leftIndices)]],
    ["Stability", formatStability(family).flatMap((line) => wrapped(line))],
    ["Exceptions", exceptionSection(family)],
    ...warningSections([{ arithmetic: "exact", warnings: family.warnings }]),
  ])
    .map(visible)
    .join("\n");
}

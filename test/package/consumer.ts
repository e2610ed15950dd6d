// Compiled and run in a folder where the package is installed.
import { type Analysis, analyze, McMillanError, plotPoleZero, rm2ls } from "mcmillan";
import * as numeric from "mcmillan/numeric";
import { closedFormRoots } from "mcmillan/symbolic";

const analysis: Analysis = analyze("[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]");

const fromArrays: numeric.Analysis = numeric.analyze({ num: [1], den: [1, 2] });

function sharesErrors(fail: () => unknown): boolean {
  try {
    fail();
    return false;
  } catch (error) {
    return error instanceof McMillanError;
  }
}

export function misspelt(): void {
  // @ts-expect-error The declarations are real ones, and not `any`.
  analyze("1/s", { arithmetic: "exactly" });
}

console.log(
  JSON.stringify({
    zeros: analysis.zeros.map((root) => root.re),
    poles: analysis.poles.map((root) => root.re),
    exact: rm2ls("1/(s + 3/7)", { arithmetic: "exact" }).A[0][0].toFraction(),
    float: rm2ls("1/(s + 0.5)", { arithmetic: "float" }).A.get(0, 0),
    picture: plotPoleZero(analysis).slice(0, 4),
    roots: closedFormRoots("s^2 - 2").zeros.roots.map((root) => root.value.text("fractions")),
    numeric: fromArrays.poles.map((root) => root.re),
    sharesErrors: [() => closedFormRoots("1/0"), () => numeric.analyze("1/s")].map(sharesErrors),
  }),
);

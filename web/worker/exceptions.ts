// The values of one parameter at which the structure or the stability changes, with the other parameters at their values.
import {
  type Analysis,
  analyze,
  analyzeFamily,
  describeException,
  type FamilyAnalysis,
  type FamilyException,
  formatExceptions,
  formatStability,
  McMillanError,
  type Options,
  type Structure,
} from "mcmillan";
import type { Answer, Exception, Input } from "../protocol.js";
import { total } from "./shown.js";
import type { Source } from "./source.js";
import { RESIDUE } from "./values.js";

/** A rational exception is set exactly, as 1/3 and not as 0.333…, and any other as the root that it is. */
function placeOf({ value, polynomial }: FamilyException): Exception["at"] {
  if (value.im !== 0) return undefined;
  if (polynomial.includes("^")) return { position: value.re, value: String(value.re), rootOf: polynomial };
  const [, factor, sign, constant] = /^(?:(\d+)\*)?[^\s^*]+ ([+-]) (\d+)$/.exec(polynomial) ?? [];
  const fraction = `${sign === "+" ? "-" : ""}${constant}${factor ? `/${factor}` : ""}`;
  return { position: value.re, value: constant ? fraction : String(value.re) };
}

export type FamilySettings = Pick<Options, "inputs" | "outputs" | "onProgress"> & Pick<Input, "discrete">;

function familyOf(source: Source, name: string, settings: FamilySettings): FamilyAnalysis {
  const { [name]: _, ...set } = source.options.set ?? {};
  return analyzeFamily(source.files, { ...source.options, ...settings, set, parameters: [name] });
}

export function exceptionsOf(source: Source, name: string, settings: FamilySettings): Answer<"exceptions"> {
  const family = familyOf(source, name, settings);
  return {
    exceptions: formatExceptions(family).map(({ exception, text }) => ({ text, at: placeOf(exception) })),
    stability: formatStability(family),
    stable: (family.stability?.internal ?? []).map(({ from, to }) => [from?.value ?? -Infinity, to?.value ?? Infinity]),
    warnings: family.warnings.map(({ message }) => message),
  };
}

function has(analysis: Analysis, { finiteZeros, finitePoles, ...rest }: Structure): boolean {
  const agrees = (name: string): boolean =>
    String(analysis[name as keyof typeof rest]) === String(rest[name as keyof typeof rest]);
  return (
    total(analysis.zeros) === finiteZeros && total(analysis.poles) === finitePoles && Object.keys(rest).every(agrees)
  );
}

const RTOLS = [1e-13, 1e-11, 1e-9, 1e-15];

/**
 * If a parameter stands at an irrational exception: tolerances with which floating point finds the structure that is
 * known exactly there. Exact arithmetic would answer for a decimal beside it.
 */
export function tolerancesAt(source: Source, { parameters }: Input, settings: FamilySettings): Options | undefined {
  const reached = parameters.flatMap(({ name, value, rootOf }) => {
    const family = rootOf === undefined ? undefined : familyOf(source, name, settings);
    const exception = family?.exceptions.find(
      (found) => found.polynomial === rootOf && found.value.re === Number(value),
    );
    return family && exception
      ? [{ ...exception, change: `at this value of ${name}, ${describeException(family, exception)}` }]
      : [];
  });
  if (reached.length === 0) return undefined;
  const [{ structure, change }, another] = reached;
  if (another) throw new McMillanError("limit", "only one parameter at a time can stand at an irrational exception");
  if (!structure) throw new McMillanError("singular", change);
  const { discrete: _, ...shared } = settings;
  const found = RTOLS.map((rtol) => ({ rtol, atol: RESIDUE })).find((tolerances) =>
    has(analyze(source.model(), { ...shared, ...tolerances }), structure),
  );
  if (!found)
    throw new McMillanError(
      "convergence",
      `${change}. Floating point does not find that structure, so no roots are shown`,
    );
  return found;
}

// One complete answer: the structure and the roots, what is hidden, and the verdicts that follow.
import type { Problem, SystemProblem } from "../input/problem.js";
import { atInfinity, sum } from "./counts.js";
import { unlessBrokenDown } from "./doubles/ranges.js";
import { type Findings, find, findIn, followingArithmetic, pencilRoots, type Query } from "./findings.js";
import { cancelledParts, type Hidden, lacksPorts, together, without, withoutInputs, withoutOutputs } from "./hidden.js";
import { isPolynomial } from "./load/facts.js";
import { disagreement, inPencil } from "./modes.js";
import { nearCancellation } from "./near-cancellation.js";
import { noiseTerms } from "./noise-terms.js";
import { exactlyIfBetter } from "./policy.js";
import type { Settings } from "./settings.js";
import { countOf } from "./spectrum/discs.js";
import { canBeStabilized, type Stability, type Verdict, verdictOn } from "./stability.js";
import type { Arithmetic, Provenance, Root, Warning, WarningCode } from "./types.js";

/** The pencil realization has fewer states than the descriptor one, and a pencil is its own. */
export const EVERYTHING: Query = { realization: "pencil", zeros: true, poles: true, detail: "orders" };

export interface Complete extends Findings {
  readonly hidden: Hidden;
  readonly stability: Stability;
}

export function degreeOf({ counts }: Findings): number {
  return counts.finitePoles + sum(atInfinity(counts.poleDivisors));
}

/** A pencil or a polynomial matrix has eigenvalues, which are its zeros. A lone s + 1 is more likely a transfer function. */
export function hasEigenvalues(problem: Problem): boolean {
  if (problem.kind !== "entries") return problem.kind === "pencil";
  const { form, numerators } = problem;
  return (
    form === "polynomial" ||
    (isPolynomial(problem) && numerators.length > 1 && numerators.some(({ length }) => length > 1))
  );
}

/** Adds the warnings of the two pencils to the findings. */
function hiddenStates(system: SystemProblem, settings: Settings, findings: Findings): Omit<Hidden, "cancelled"> {
  const { provenance, counts } = findings;
  if (findings.hidesNoMode || counts.dynamicStates <= degreeOf(findings))
    return { uncontrollable: [], unobservable: [] };
  const arithmetic = followingArithmetic(findings);
  const square = withoutInputs(withoutOutputs(system));
  const noted = (name: string, found: Findings): Root[] => {
    const isNew = ({ message }: Warning): boolean => provenance.warnings.every((other) => other.message !== message);
    provenance.warnings.push(...inPencil(name, found).warnings.filter(isNew));
    return found.zeros;
  };
  const listed = (name: string, part: SystemProblem, isOpen: boolean): Root[] => {
    if (isOpen) return [];
    const found = (own: Arithmetic, detail: Query["detail"] = "orders"): Findings =>
      pencilRoots(own, part, settings, detail, true);
    const count =
      arithmetic === "guided" && findings.isAsWritten && !system.E
        ? found(arithmetic, "counts").counts.zeros.finite
        : null;
    if (count === 0) return [];
    if (count === system.A.rows - counts.finitePoles) {
      // These are all the modes that are no poles. A staircase in doubles can only add their partial multiplicities.
      const all = pencilRoots(arithmetic, square, settings, "orders", true);
      const zeros = without(all.zeros, findings.poles);
      if (zeros.every(({ orders }) => orders) || isInDoubt(found(arithmetic).provenance))
        return noted("A − λE", { ...all, zeros });
    }
    return noted(
      name,
      exactlyIfBetter(part, settings, found(arithmetic), () => found("exact")),
    );
  };
  const uncontrollable = listed("[A − λE, B]", withoutOutputs(system), lacksPorts(system) && system.columns === 0);
  const unobservable = listed("[A − λE; C]", withoutInputs(system), lacksPorts(system) && system.rows === 0);
  // With a singular E some of the states that cancel may be infinite modes.
  if (arithmetic === "float" && !system.E)
    provenance.warnings.push(
      ...disagreement(system.A.rows - counts.finitePoles, [uncontrollable, unobservable].map(countOf)),
    );
  return { uncontrollable, unobservable };
}

function hiddenOf(problem: Problem, settings: Settings, findings: Findings): Hidden {
  const query = { realization: "pencil", zeros: false, poles: true, detail: "orders" } as const;
  const cancelled = together(cancelledParts(problem).flatMap((part) => find(part, settings, query).poles));
  const states =
    problem.kind === "system" ? hiddenStates(problem, settings, findings) : { uncontrollable: [], unobservable: [] };
  return { ...states, cancelled };
}

/** These leave it open which modes are poles and which roots are zeros. All others show in the errors. */
const STRUCTURAL: readonly WarningCode[] = [
  "wrong-structure",
  "close-call",
  "doubtful-replay",
  "poor-realization",
  "scaled-noise",
];

export function isInDoubt({ warnings }: Provenance): boolean {
  return warnings.some(({ code }) => STRUCTURAL.includes(code));
}

/** `isDoubtful` is about the roots alone, while the warnings also cover the hidden modes. */
function stabilityOf(
  problem: Problem,
  settings: Settings,
  findings: Findings,
  hidden: Hidden,
  isDoubtful: boolean,
): Stability {
  const discrete = problem.discrete ?? false;
  const { counts, provenance, isCountProved = false } = findings;
  const ownRoots = ({ zeros, poles }: Findings): Root[] => (hasEigenvalues(problem) ? zeros : poles);
  const unseen = Object.values(hidden).flat();
  const lists = (of: Findings): Record<"poles" | "internal" | "zeros", Root[]> => ({
    poles: ownRoots(of),
    internal: [...ownRoots(of), ...unseen],
    zeros: of.zeros,
  });
  // A warning that names a tolerance offers a second reading of the data, and a verdict must hold in both.
  const readings = provenance.warnings.flatMap(({ rtol = 0, atol = 0 }) => {
    const read = (): Findings =>
      findIn("float", problem, { ...settings, prove: false, tolerance: { rtol, atol } }, EVERYTHING);
    return rtol + atol > 0 ? [{ other: unlessBrokenDown(read), cancels: rtol > 0 }] : [];
  });
  const internal = verdictOn(lists(findings).internal, discrete);
  const judged = (name: "poles" | "internal" | "zeros"): Verdict => {
    const verdict = verdictOn(lists(findings)[name], discrete);
    // What cancels in the other reading is a mode all the same.
    const holds = readings.every(
      ({ other, cancels }) =>
        (cancels && name === "internal") || (other && verdictOn(lists(other)[name], discrete) === verdict),
    );
    const areAllModes = name !== "zeros" && !hasEigenvalues(problem);
    // Which modes cancel does not matter to the verdict on all of them, nor if all are stable.
    const isUnaffected = areAllModes && (internal === "stable" || (name === "internal" && problem.kind === "system"));
    return holds && (!isDoubtful || isUnaffected) ? verdict : "undecided";
  };
  const verdicts = { poles: judged("poles"), internal: judged("internal"), zeros: judged("zeros") };
  const isProved = (name: keyof typeof verdicts): boolean =>
    isCountProved && verdicts[name] !== "undecided" && lists(findings)[name].every(({ proved }) => proved);
  const fixable = (fixed: readonly Root[], ports: number): boolean | null => {
    if (problem.kind !== "system" || (lacksPorts(problem) && ports === 0)) return null;
    return isInDoubt(provenance) && internal !== "stable" ? null : canBeStabilized(fixed, discrete);
  };
  return {
    ...verdicts,
    proper: atInfinity(counts.poleDivisors).length === 0,
    stabilizable: fixable(hidden.uncontrollable, problem.columns),
    detectable: fixable(hidden.unobservable, problem.rows),
    proved: { poles: isProved("poles"), internal: isProved("internal"), zeros: isProved("zeros") },
  };
}

export function completed(problem: Problem, settings: Settings, findings: Findings): Complete {
  const isDoubtful = isInDoubt(findings.provenance);
  // What has stopped the proof of the roots would stop that of the hidden modes.
  const prove = settings.prove && !findings.provenance.warnings.some(({ code }) => code === "not-proved");
  const hidden = hiddenOf(problem, { ...settings, prove }, findings);
  return { ...findings, hidden, stability: stabilityOf(problem, settings, findings, hidden, isDoubtful) };
}

function inconsistency(findings: Findings): Warning[] {
  const { finite, infinite, rightIndices, leftIndices } = findings.counts.zeros;
  if (degreeOf(findings) === finite + sum([...atInfinity(infinite), ...rightIndices, ...leftIndices])) return [];
  const message =
    'The poles do not add up to the zeros and the Kronecker indices, so a rank decision is wrong; use "guided" arithmetic or another rtol.';
  return [{ code: "wrong-structure", message }];
}

/** Without `withZeros`, the zeros are left out unless they are the model's eigenvalues. */
export function analysisOf(problem: Problem, settings: Settings, withZeros = true): Complete {
  const zeros = withZeros || hasEigenvalues(problem);
  const query = { ...EVERYTHING, zeros };
  const findings = find(problem, settings, query);
  const { warnings } = findings.provenance;
  if (zeros && !lacksPorts(problem)) warnings.push(...inconsistency(findings));
  if (settings.arithmetic === "auto" && !problem.rounded)
    warnings.push(
      ...noiseTerms(problem),
      ...(lacksPorts(problem) ? [] : nearCancellation(problem, settings, findings)),
    );
  return completed(problem, settings, findings);
}

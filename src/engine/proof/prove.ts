// The option `prove`: enclosures in doubles where the roots are all the eigenvalues of the data, and exact arithmetic
// where they are not, or where doubles leave too few digits.

import { above } from "../../../float/balls.js";
import { distance, modulus } from "../../../float/complex.js";
import type { Enclosure } from "../../../float/enclose.js";
import type { Problem } from "../../input/problem.js";
import { exactFits, PROOF_SECONDS, QUICK_SECONDS, unlessTooSlow } from "../costs.js";
import { sum } from "../counts.js";
import { guide } from "../exact/modular.js";
import { reducerOf } from "../linearized.js";
import { connectedStates } from "../pattern/states.js";
import { unlessSingular } from "../run.js";
import { meansFor, type Settings } from "../settings.js";
import { zeroPencil } from "../spectrum/candidates.js";
import { nearest, overlapping } from "../spectrum/discs.js";
import { dynamicsPencil, type WrittenPencil } from "../spectrum/written-pencil.js";
import { sideOf } from "../stability.js";
import type { Root, Warning } from "../types.js";
import { SIX_DIGITS } from "../uncertainty.js";
import { type Findings, type Query, zeroKindOf } from "../values.js";
import { enclosuresOf } from "./enclosures.js";

type Name = "zeros" | "poles";

/** The roots with proved errors, if the discs hold just as many eigenvalues where each stands. */
function enclosed(roots: readonly Root[], discs: readonly Enclosure[], discrete: boolean): Root[] | null {
  const groups = overlapping(discs);
  const groupOf = new Map(groups.flatMap((group) => group.map((disc) => [disc, group])));
  const own = roots.map((root) => groupOf.get(discs[nearest(root, discs)]));
  const claimed = new Map<unknown, number>();
  for (const [k, group] of own.entries()) claimed.set(group, (claimed.get(group) ?? 0) + roots[k].multiplicity);
  const isShared = (group: readonly Enclosure[]): boolean =>
    claimed.get(group) === sum(group.map(({ count }) => count));
  if (discs.length === 0 || !groups.every(isShared)) return null;
  return roots.map((root, k) => {
    const reach = (own[k] as Enclosure[]).reduce((most, disc) => Math.max(most, distance(root, disc) + disc.radius), 0);
    // A prime field has shown a root with no error to be exactly 0, which a disc about it cannot.
    const isAtOrigin = root.error === 0 && reach > 0 && !discrete;
    return { ...root, error: reach && above(reach, 8), proved: true, ...(isAtOrigin && { onBoundary: true as const }) };
  });
}

/** Whether each root has six proved digits, or a k-th of them if it is k-fold, and lies on a known side of the boundary. */
function isEnough(roots: readonly Root[], discrete: boolean): boolean {
  const least = roots.reduce((smallest, root) => Math.min(smallest, modulus(root) || Infinity), 1);
  return roots.every(
    ({ onBoundary: _, ...root }) =>
      root.proved &&
      (root.error ?? 0) <= SIX_DIGITS ** (1 / root.multiplicity) * (modulus(root) || least) &&
      sideOf(root, discrete) !== "near",
  );
}

function notProved(reason: string): Warning {
  return { code: "not-proved", message: reason };
}

const MEANT = notProved(
  'This answer is for the model that was meant, whose structure is not that of the numbers as written. A proof can only be about those, so the roots whose count differs are not proved; "guided" arithmetic takes the numbers as written.',
);

/** Exact roots in the place of those in doubles, with the error of their rounding. */
function asProved(roots: readonly Root[], discrete: boolean): Root[] {
  return roots.map((root) => {
    const error = root.error ?? (modulus(root) && Number.EPSILON * modulus(root) + Number.MIN_VALUE);
    return { ...root, error, ...(error > 0 && sideOf(root, discrete) === "edge" && { onBoundary: true as const }) };
  });
}

export function withProof(
  problem: Problem,
  settings: Settings,
  query: Query,
  found: Findings,
  exactly: () => Findings,
): Findings {
  const { provenance, counts } = found;
  const { discrete = false } = problem;
  const reduce = reducerOf(problem, settings, query);
  const written = unlessSingular(() =>
    guide(problem, settings, (run) => {
      const result = reduce(run);
      return {
        counts: result.counts,
        hasDropped: Boolean(result.realization?.decomposition.dropped.length),
      };
    }),
  );
  const meant = { ...found, provenance: { ...provenance, warnings: [...provenance.warnings, MEANT] } };
  if (written?.value.counts.finitePoles !== counts.finitePoles) return meant;
  // A rank modulo a prime is never too high. So where no state cancels there, none does, and every eigenvalue is a root.
  const pencilOf = (name: Name): WrittenPencil | null => {
    if (name === "zeros")
      return found.areAllEigenvalues ? zeroPencil(problem, zeroKindOf(query), counts.zeros.rank) : null;
    return problem.kind === "system" && !written.value.hasDropped
      ? dynamicsPencil(problem, connectedStates(problem) ?? undefined)
      : null;
  };
  const inDoubles = (name: Name): Root[] => {
    const pencil = found[name].length > 0 ? pencilOf(name) : null;
    const isSquare = name === "poles" || counts.zeros.rightIndices.length + counts.zeros.leftIndices.length === 0;
    const means = meansFor(settings, `proof of the ${name}`);
    return (
      (pencil &&
        isSquare &&
        enclosed(found[name], enclosuresOf(pencil, problem.complex, found[name], means), discrete)) ||
      found[name]
    );
  };
  if (JSON.stringify(written.value.counts) !== JSON.stringify(counts)) return { ...meant, poles: inDoubles("poles") };
  const [zeros, poles] = [inDoubles("zeros"), inDoubles("poles")];
  const isComplete = isEnough(zeros, discrete) && isEnough(poles, discrete);
  const sound = provenance.warnings.filter(({ code }) => code !== "inaccurate-values" && code !== "doubtful-replay");
  if (isComplete && (written.certain || !exactFits(problem, QUICK_SECONDS)))
    return { ...found, zeros, poles, isCountProved: written.certain, provenance: { ...provenance, warnings: sound } };
  const exact = exactFits(problem, PROOF_SECONDS) && unlessTooSlow(exactly);
  if (exact) {
    return {
      ...found,
      ...exact,
      zeros: asProved(exact.zeros, discrete),
      poles: asProved(exact.poles, discrete),
      provenance: { ...provenance, warnings: sound },
    };
  }
  const lacking = (["zeros", "poles"] as const).filter((name) => !{ zeros, poles }[name].every(({ proved }) => proved));
  const message = `Floating point cannot prove the ${lacking.join(" and the ")}, and exact arithmetic would take minutes or more; ask for "exact" arithmetic to spend them.`;
  return {
    ...found,
    zeros,
    poles,
    provenance: {
      ...provenance,
      warnings: [...provenance.warnings, ...(lacking.length > 0 ? [notProved(message)] : [])],
    },
  };
}

// The verdicts on stability, in words. They come from `stability` alone; the roots only say where they lie.
import { countRoots } from "../api/structure.js";
import type { CompleteAnalysis, Root, Stability, Verdict } from "../api/types.js";
import type { Region } from "./region.js";
import { counted } from "./text.js";

type Words = Readonly<Record<Verdict, string>>;

const STABILITY: Words = {
  stable: "stable",
  marginal: "not asymptotically stable",
  unstable: "unstable",
  undecided: "undecided",
};

const PHASE: Words = { stable: "minimum phase", marginal: "", unstable: "non-minimum phase", undecided: "" };

const INTERNAL: Words = {
  stable: "internally stable",
  marginal: "not internally stable",
  unstable: "not internally stable",
  undecided: "internal stability undecided",
};

function worded(words: Words, stability: Stability, name: keyof Stability["proved"]): string {
  const text = words[stability[name]];
  return text && stability.proved[name] ? `${text} (proved)` : text;
}

/** Where the roots lie, and then the verdict if there is one. */
function placement(noun: string, roots: readonly Root[], region: Region, verdict: string): string[] {
  if (roots.length === 0) return [];
  const facts = (["outside", "edge", "near"] as const).flatMap((side) => {
    const count = countRoots(roots.filter((root) => region.side(root) === side));
    return count > 0 ? [`${counted(count, noun)} ${region.words[side]}`] : [];
  });
  return [`${facts.join(", ") || `every finite ${noun} ${region.words.inside}`}${verdict && `: ${verdict}`}`];
}

export function eigenvalueVerdict(
  noun: string,
  roots: readonly Root[],
  stability: Stability,
  region: Region,
): string[] {
  return placement(noun, roots, region, worded(STABILITY, stability, "poles"));
}

export function property(name: string, holds: boolean | null): string {
  return holds === null ? `perhaps not ${name}` : holds ? name : `not ${name}`;
}

/** For a transfer matrix or a system. */
export function transferVerdicts(analysis: CompleteAnalysis, region: Region): string[] {
  const { poles, zeros, stability, hidden, cancelledStates, discrete } = analysis;
  const isOuterOnly = stability.poles === "stable" && stability.internal !== "stable";
  const words = {
    ...STABILITY,
    stable: !stability.proper ? "" : isOuterOnly ? "stable from input to output only" : "stable",
  };
  const verdict = worded(words, stability, "poles");
  const ofStates =
    cancelledStates === undefined
      ? []
      : [property("stabilizable", stability.stabilizable), property("detectable", stability.detectable)];
  const hasInside = cancelledStates !== undefined || hidden.cancelled.length > 0;
  return [
    ...placement("pole", poles, region, verdict),
    ...(stability.proper ? [] : [`a pole at infinity: ${discrete ? "not causal" : "improper"}`]),
    ...(poles.length === 0 && stability.proper ? [`no poles: ${verdict}`] : []),
    ...placement("zero", zeros, region, worded(PHASE, stability, "zeros")),
    ...(hasInside ? [[...ofStates, worded(INTERNAL, stability, "internal")].join(", ")] : []),
  ];
}

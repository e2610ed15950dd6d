// Another tool's poles and zeros against the model's.
import { type Analysis, type Options, plotPoleZero, readRoots, summarizeVerification, verify } from "mcmillan";
import type { Answer, Claims } from "../protocol.js";
import type { ObjectModel } from "./shown.js";

export function judge(model: ObjectModel, analysis: Analysis, claims: Claims, options: Options): Answer<"verdict"> {
  const { agree, invariant } = claims;
  const [poles, zeros] = (["poles", "zeros"] as const).map((kind) =>
    claims[kind].trim() ? readRoots(claims[kind], `Its ${kind}`) : undefined,
  );
  const result = verify(model, { poles, zeros }, { ...options, agree, invariant });
  // The faults are drawn after the true roots, as roots of their own.
  const [ofPoles, ofZeros] = (["poles", "zeros"] as const).map((kind) => {
    const { missing = [], spurious = [] } = result[kind] ?? {};
    const [first, second] = [analysis[kind].length, analysis[kind].length + missing.length];
    return {
      roots: [...analysis[kind], ...[...missing, ...spurious].map(({ re, im }) => ({ re, im, multiplicity: 1 }))],
      faults: { missing: missing.map((_, k) => first + k), spurious: spurious.map((_, k) => second + k) },
    };
  });
  return {
    ok: result.ok,
    sections: summarizeVerification(result),
    svg: plotPoleZero({ ...analysis, poles: ofPoles.roots, zeros: ofZeros.roots }),
    faults: { poles: ofPoles.faults, zeros: ofZeros.faults },
  };
}

// Which structure each relative tolerance gives. A run answers for every tolerance between the largest size that it
// dropped and the smallest that it kept, so the next run starts past that.
import { scoped } from "../../../kernels/runtime.js";
import { LostToRounding } from "../../field/blocks.js";
import type { Problem } from "../../input/problem.js";
import { SingularSystem } from "../../realization/model.js";
import { reduceInPlace } from "../../realization/structure.js";
import type { Settings } from "../settings.js";
import { type Structure, toStructure } from "../structure.js";
import { inDoubles } from "./pass.js";
import { floatMethod } from "./tolerance.js";
import { extremes } from "./verdicts.js";

/** Each rtol between `min` and `max` gives this structure. It is null where A − λE seems singular. */
export interface ToleranceRange {
  readonly min: number;
  readonly max: number;
  readonly structure: Structure | null;
}

const [LEAST, GREATEST] = [1e-16, 1e-2];
/** The least factor between two runs. A narrower range may be passed over. */
const STRIDE = 2;

/** A tolerance may be so far off that the model seems singular. That is a wrong answer, not a bad model. */
export function unlessBrokenDown<R>(work: () => R): R | null {
  try {
    return scoped(work);
  } catch (error) {
    if (error instanceof SingularSystem || error instanceof LostToRounding) return null;
    throw error;
  }
}

/** The range around one tolerance in which every decision stays the same. */
export function rangeAround(problem: Problem, settings: Settings, rtol: number): ToleranceRange {
  const method = floatMethod(problem, { ...settings, tolerance: { atol: 0, rtol } });
  const found = unlessBrokenDown(() =>
    inDoubles(problem, settings, method, ({ context, model }) => {
      const { counts } = reduceInPlace(context, model(), { realization: "pencil", zeros: true, poles: true });
      const { dropped, kept } = extremes(context.decisions.all());
      return { min: Math.min(dropped, rtol), max: Math.max(kept, rtol), structure: toStructure(counts) };
    }),
  );
  return found ?? { min: rtol, max: rtol, structure: null };
}

/** From 1e-16 to 1e-2, ascending. Neighbours differ in their structure. */
export function toleranceRanges(problem: Problem, settings: Settings): ToleranceRange[] {
  const ranges: ToleranceRange[] = [];
  for (let rtol = LEAST; rtol <= GREATEST; ) {
    const share = Math.log(rtol / LEAST) / Math.log(GREATEST / LEAST);
    const progress = (): void => settings.progress("tolerances", share);
    progress();
    const { min, max, structure } = rangeAround(problem, { ...settings, progress }, rtol);
    const last = ranges.at(-1);
    const continues = last !== undefined && JSON.stringify(last.structure) === JSON.stringify(structure);
    if (continues) ranges.pop();
    ranges.push({ min: continues ? last.min : Math.max(min, last?.max ?? 0), max, structure });
    rtol = Math.max(STRIDE * rtol, 1.01 * max);
  }
  return ranges;
}

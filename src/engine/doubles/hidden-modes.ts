// When a climb in doubles is done again with its hidden modes split off first, and which modes those are.
//
// If a hidden mode were taken for a real one, the stairs would be made of rounding errors and would drift in the
// shadow. So a climb whose stairs stay put and which drops nothing of size is right, and costs no spectrum.
import type { Complex } from "../../../float/complex.js";
import type { Decision, Decisions, Question } from "../../field/decisions.js";
import type { Deflator, HiddenModes, SecondClimb, Window } from "../../field/deflator.js";
import type { Sizes } from "../../field/field.js";
import { standardPencil } from "../../pencil/pencil.js";
import { minimizes } from "../../realization/minimal.js";
import type { FloatSource } from "../load/float-sources.js";
import type { Settings } from "../settings.js";
import { COARSE_NOISE, LAST_BITS, NOISE } from "../uncertainty.js";
import { type Coupling, splitByCouplings } from "./couplings.js";
import type { Estimates } from "./estimates.js";
import { CERTAIN, distanceToZero, extremes, MARGIN, standApart } from "./verdicts.js";

/** A climb that drops no more than this is as accurate as the spectrum. */
const CLEAN = 16 * LAST_BITS;
/** From this many stairs on, climbing costs more than the spectrum that the poles need anyway. */
const LONG = 16;

export interface ModeSearch {
  /**
   * Who says which modes are hidden. With "exact" ranks their number is known, and doubles only pick them. A
   * "tolerance" drops what either the stairs or the spectrum put below it. With "verdicts" the spectrum has the last word.
   */
  readonly by: "exact" | "tolerance" | "verdicts";
  /** The spectrum is consulted if a change of this share of the norm might hide a mode. */
  readonly within: (question: Question) => number;
  /** The modes that the frequency response has shown to be needed. */
  readonly mustStay?: (mode: Complex) => boolean;
}

/** What a first climb showed, from its last gain in the rank of D on. Sizes are shares of the norm. */
interface Climb {
  readonly question: Question;
  readonly unreached: number;
  readonly dropped: number;
  /** No smaller change in the data hides a further mode. */
  readonly margin: number;
  /** Whether its count of unreached states can be trusted as a least one. */
  readonly isSound: boolean;
}

function distanceOfKept({ rank, evidence }: Decision): number {
  return distanceToZero(rank > 0 ? (evidence as Sizes).drift?.()[rank - 1] : 0);
}

function evidenceOf(modes: readonly Coupling[], values = modes.map(({ size }) => size)): Sizes {
  return { values, drift: () => modes.map(({ drift }) => drift) };
}

/** Of the modes, which come strongest first, those that the spectrum itself finds hidden. */
function vanishing(
  decisions: Decisions,
  search: ModeSearch,
  { question, margin }: Climb,
  modes: readonly Coupling[],
): Coupling[] {
  if (search.by === "exact" || (search.by === "tolerance" && margin > search.within(question))) return [];
  const found = modes.filter(
    (mode) => mode.size <= CERTAIN * question.norm && decisions.judge(question, evidenceOf([mode])) === 0,
  );
  // A tolerance takes every weak mode, unless the stairs have stood firm against it.
  if (found.length === 0 || (search.by === "tolerance" && margin <= CERTAIN)) return found;
  const sizes = modes.map(({ size }) => size);
  if (!standApart(sizes, modes.indexOf(found[0]))) return [];
  return found.filter(({ value }) => !(minimizes(question) && search.mustStay?.(value)));
}

function findHidden(
  source: FloatSource,
  { progress }: Settings,
  decisions: Decisions,
  search: ModeSearch,
  climb: Climb,
  window: Window,
): HiddenModes | null {
  const { question, unreached, dropped, margin, isSound } = climb;
  const { norm } = question;
  let [weak, hidden, overrules]: [readonly Coupling[], readonly Coupling[], boolean] = [[], [], false];
  const choose = (modes: readonly Coupling[]): readonly Coupling[] => {
    const found = vanishing(decisions, search, climb, modes);
    overrules = !isSound || found.length > unreached;
    hidden = overrules ? found : modes.slice(modes.length - unreached);
    weak = modes.filter((mode) => mode.size <= CERTAIN * norm && !hidden.includes(mode));
    return overrules || dropped > CLEAN ? hidden : [];
  };
  /** Notes the weak modes as a decision, with those that are `lost` and the block that coupled them to the rest. */
  const note = (lost: readonly Coupling[], coupling: number): void => {
    // A tolerance that leaves the stairs steady never gets to drop a mode, however weak.
    const floor = weak.every(({ size }) => size > dropped * norm) ? margin * norm : 0;
    const values = [
      ...weak.map(({ size }) => Math.max(size, floor)),
      ...lost.map(({ size }, k) => Math.max(size, k ? 0 : coupling)),
    ];
    decisions.note({ ...question, rows: values.length }, evidenceOf([...weak, ...lost], values), weak.length);
  };
  const accept = (coupling: number): boolean => {
    const isSmall = coupling < (overrules ? Math.max(CERTAIN * norm, MARGIN * hidden[0].size) : dropped * norm);
    note(isSmall || overrules ? hidden : [], coupling);
    return isSmall;
  };
  const split = splitByCouplings(source, window, norm, choose, (share) => progress("hidden modes", share));
  if (!split) note([], 0);
  return split && { ...split, accept };
}

function review(
  source: FloatSource,
  settings: Settings,
  search: ModeSearch,
  decisions: Decisions,
  from: number,
  unreached: number,
): SecondClimb | null {
  const all = decisions.list.slice(from);
  const noisy = search.by === "exact" ? -1 : all.findIndex((decision) => distanceOfKept(decision) < NOISE);
  const gain = all.findLastIndex(({ step, rank }, k) => step === "feedthrough" && rank > 0 && (noisy < 0 || k < noisy));
  const rest = all.slice(gain + 1);
  const stairs = rest.filter(({ step }) => step === "stair").length;
  const isVetoed = search.mustStay !== undefined && stairs > 0 && minimizes(rest[0]);
  // One stair has had no chance to grow an error.
  if (stairs < 2 && !isVetoed) return null;
  const { phase, norm } = rest[0];
  const question = { phase, step: "mode", index: all[gain]?.index ?? 0, rows: 1, columns: 1, norm } as const;
  const { dropped } = extremes(rest);
  // A weak mode shows in the drift of the stairs, but spread over all of them.
  const margin = rest.reduce((least, decision) => Math.min(least, distanceOfKept(decision)), 1) / stairs;
  decisions.margin = Math.min(decisions.margin, margin);
  const isSuspect = margin <= search.within(question);
  if (!isVetoed && !isSuspect && (dropped <= CLEAN || unreached === 0)) return null;
  const isFinal = search.by === "verdicts" && (isVetoed || noisy >= 0 || dropped > CLEAN);
  const climb = { question, unreached, dropped, margin, isSound: !isFinal && !(noisy >= 0 && isSuspect) };
  return {
    stair: question.index,
    isFinal,
    find: (window) => findHidden(source, settings, decisions, search, climb, window),
  };
}

export function deflator(source: FloatSource, settings: Settings, estimates: Estimates, search: ModeSearch): Deflator {
  const { field } = source;
  return {
    review: (...climb) => review(source, settings, search, ...climb),
    isMinimal(decisions, { M, identity, noiseScale }) {
      // Exact ranks and tolerances are followed stair by stair, and a few stairs are cheaper than a spectrum.
      if (search.by !== "verdicts" || identity < LONG * (Math.min(M.rows, M.columns) - identity || Infinity))
        return false;
      const norm = Math.max(field.norm(M), noiseScale);
      const margin = estimates.distanceToHidden(field, standardPencil(field, M, identity, noiseScale));
      if (!(margin > MARGIN * COARSE_NOISE * norm)) return false;
      const question = { phase: "controllability", step: "mode", index: 0, rows: 1, columns: 1, norm } as const;
      decisions.note(question, { values: [margin], bounds: true }, 1);
      return true;
    },
  };
}

// What a system's transfer function does not show: the modes that the inputs cannot move or the outputs cannot see.
import type { SystemProblem } from "../input/problem.js";
import { SingularSystem } from "../realization/model.js";
import type { Complete } from "./analysis.js";
import { atInfinity, sum } from "./counts.js";
import { type Findings, findIn, followingArithmetic, pencilRoots, type Query } from "./findings.js";
import { lacksPorts, withoutInputs, withoutOutputs } from "./hidden.js";
import { inChosenArithmetic } from "./policy.js";
import { merged } from "./provenance.js";
import type { Settings } from "./settings.js";
import type { Arithmetic, Provenance, Root, Warning } from "./types.js";

export interface Modes extends Provenance {
  /** The finite zeros of [A − λE, B]: the modes that no input moves. */
  readonly uncontrollable: Root[];
  /** The finite zeros of [A − λE; C]: the modes that no output shows. */
  readonly unobservable: Root[];
  /** The multiplicities of those pencils' zeros at infinity: impulsive modes that are hidden. */
  readonly uncontrollableAtInfinity: number[];
  readonly unobservableAtInfinity: number[];
  /** Their Kronecker indices, one for each input and one for each output. */
  readonly controllabilityIndices: number[];
  readonly observabilityIndices: number[];
  /** The index of the DAE: the size of the largest infinite divisor of A − λE, or 0 if E is invertible. */
  readonly index: number;
}

/** Its warnings speak of zeros, so they must say whose. */
export function inPencil(pencil: string, { provenance }: Findings): Provenance {
  return { ...provenance, warnings: provenance.warnings.map((w) => ({ ...w, message: `In ${pencil}: ${w.message}` })) };
}

/** The states that cancel from R are the union of the two kinds. */
export function disagreement(cancelled: number, hidden: readonly number[]): Warning[] {
  if (Math.max(...hidden) <= cancelled && cancelled <= sum(hidden)) return [];
  const doubtful =
    cancelled === 0 ? "none is listed, and the indices are doubtful" : "the lists and the indices are doubtful";
  const message = `${hidden[0]} modes seem uncontrollable and ${hidden[1]} unobservable, but ${cancelled} cancel from the transfer function, so ${doubtful}; set rtol to the accuracy of the data.`;
  return [{ code: "close-call", message }];
}

function modesIn(
  chosen: Arithmetic,
  system: SystemProblem,
  settings: Settings,
  known?: Complete,
): Omit<Modes, keyof Provenance> & { provenance: Provenance } {
  // In a graded model a mode can look hidden beside the norm and yet carry the response. Only R's own check sees that.
  const query = { realization: "pencil", zeros: false, poles: true, detail: "counts" } as const;
  const whole = known ?? (chosen === "float" && !lacksPorts(system) ? findIn(chosen, system, settings, query) : null);
  const arithmetic = whole ? followingArithmetic(whole) : chosen;
  const pencilOf = (part: SystemProblem, detail: Query["detail"]): Findings =>
    pencilRoots(arithmetic, part, settings, detail, part.rows + part.columns > 0);
  const square = system.E && pencilOf(withoutInputs(withoutOutputs(system)), "counts");
  const { rightIndices = [], infinite = [], finite = system.A.rows } = square?.counts.zeros ?? {};
  if (rightIndices.length > 0) throw new SingularSystem(arithmetic === "float");
  const cancelled = whole && arithmetic === "float" ? finite - whole.counts.finitePoles : null;
  const [driven, watched] = [withoutOutputs(system), withoutInputs(system)].map((part) =>
    pencilOf(part, known || cancelled === 0 ? "counts" : "orders"),
  );
  const provenance = merged([
    ...(whole ? [whole.provenance] : []),
    inPencil("[A − λE, B]", driven),
    inPencil("[A − λE; C]", watched),
    ...(square ? [inPencil("A − λE", square)] : []),
  ]);
  if (cancelled !== null)
    provenance.warnings.push(
      ...disagreement(
        cancelled,
        [driven, watched].map(({ counts }) => counts.zeros.finite),
      ),
    );
  return {
    uncontrollable: known?.hidden.uncontrollable ?? driven.zeros,
    unobservable: known?.hidden.unobservable ?? watched.zeros,
    uncontrollableAtInfinity: atInfinity(driven.counts.zeros.infinite),
    unobservableAtInfinity: atInfinity(watched.counts.zeros.infinite),
    controllabilityIndices: [...driven.counts.zeros.rightIndices],
    observabilityIndices: [...watched.counts.zeros.leftIndices],
    index: infinite.at(-1) ?? 0,
    provenance,
  };
}

/** `known` is the system's analysis, if there is one. It has the finite modes. */
export function findModes(system: SystemProblem, settings: Settings, known?: Complete): Modes {
  const work = (arithmetic: Arithmetic): ReturnType<typeof modesIn> => modesIn(arithmetic, system, settings, known);
  const { provenance, ...found } = known
    ? work(known.provenance.arithmetic)
    : inChosenArithmetic(system, settings, work);
  return { ...found, ...provenance };
}

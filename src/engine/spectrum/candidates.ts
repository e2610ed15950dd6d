// The eigenvalues among which the poles or the zeros of a model lie. Beside those there may be hidden modes, and the
// random ones of a border.
import type { ConstantData, Problem, SystemProblem } from "../../input/problem.js";
import { isWorthSolving } from "../costs.js";
import { isPolynomial, once } from "../load/facts.js";
import { connectedStates } from "../pattern/states.js";
import { LAST_BITS } from "../uncertainty.js";
import { blocksOf, type WrittenBlock } from "./block.js";
import type { Disc } from "./discs.js";
import { type Purpose, spectrumOf } from "./spectrum.js";
import {
  borderedEntries,
  borderedPencil,
  borderedSystem,
  denominatorPencils,
  dynamicsPencil,
  polynomialPencil,
  type WrittenPencil,
} from "./written-pencil.js";

function ofBlocks(
  blocks: readonly WrittenBlock[] | null,
  solve: (block: WrittenBlock) => Disc[] | null,
): Disc[] | null {
  const spectra = blocks?.map(solve);
  return spectra?.every((discs) => discs !== null) ? spectra.flat() : null;
}

/** `finite` is the number of its finite eigenvalues, if that is known. */
function ofPencil(pencil: WrittenPencil, purpose: Purpose, finite?: number): Disc[] | null {
  if (!isWorthSolving(purpose.problem, pencil.order)) return null;
  const blocks = blocksOf(pencil);
  const own = ({ order }: WrittenBlock): number | undefined =>
    finite === pencil.order ? order : blocks?.length === 1 ? finite : undefined;
  return ofBlocks(blocks, (block) => spectrumOf(block, { ...purpose, finite: own(block) }));
}

/** A system's poles, hidden modes and table of modes all read one spectrum of A − λE, so its blocks are remembered. */
const remembered = once((_: ConstantData) => new Map<string, Disc[] | null>());

/** The finite eigenvalues of A − λE, in the blocks that hold these states. */
function modesAmong(system: SystemProblem, states: readonly number[] | null, purpose: Purpose): Disc[] | null {
  const [known, wanted] = [remembered(system.A), states && new Set(states)];
  const blocks = blocksOf(dynamicsPencil(system))?.filter(({ columns }) => !wanted || wanted.has(columns[0]));
  return ofBlocks(blocks ?? null, (block) => {
    // The noise that a run has seen is known to no better than a decade.
    const { share } = purpose.uncertainty;
    const key = `${block.columns[0]} ${share > LAST_BITS ? Math.floor(Math.log10(share)) : share}`;
    if (!known.has(key)) known.set(key, spectrumOf(block, purpose));
    return known.get(key) ?? null;
  });
}

/** Null if the pencil is out of all proportion, or singular where the ranks say that it is not. */
export function poleCandidates(purpose: Purpose): Disc[] | null {
  const { problem } = purpose;
  if (problem.kind === "system") return modesAmong(problem, connectedStates(problem), purpose);
  if (problem.kind === "pencil") return [];
  return denominatorPencils(problem).flatMap(({ pencil, copies }) =>
    new Array<Disc[]>(copies).fill(ofPencil(pencil, purpose) ?? []).flat(),
  );
}

/** Of a system, "transfer" means the zeros of R, and the others those of its pencil, whose A − λE may be known to be "regular". */
export type ZeroKind = "transfer" | "pencil" | "regular";

/** `rank` is that of R or of the pencil, as `kind` says. */
export function zeroPencil(problem: Problem, kind: ZeroKind, rank: number): WrittenPencil {
  const isRegular = rank === Math.max(problem.rows, problem.columns);
  if (problem.kind === "entries")
    return isRegular && isPolynomial(problem) ? polynomialPencil(problem).pencil : borderedEntries(problem, rank);
  if (problem.kind === "pencil") return borderedPencil(problem, rank);
  if (kind !== "transfer") return borderedSystem(problem, rank, kind === "regular" || !problem.E);
  const states = connectedStates(problem) ?? undefined;
  return borderedSystem(problem, rank + (states?.length ?? problem.A.rows), true, states);
}

/** `count` is the number of finite eigenvalues that the pencil has as written, if that is known. */
export function zeroCandidates(purpose: Purpose, kind: ZeroKind, rank: number, count?: number): Disc[] | null {
  const { problem } = purpose;
  const areModes =
    problem.kind === "system" && kind !== "transfer" && (kind === "regular" || !problem.E) && rank === problem.A.rows;
  if (areModes) return modesAmong(problem, null, purpose);
  return ofPencil(zeroPencil(problem, kind, rank), purpose, count);
}

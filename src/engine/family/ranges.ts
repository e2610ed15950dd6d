// For one parameter: where the poles, the hidden modes and the zeros are stable.
import { McMillanError } from "../../errors.js";
import { hasEigenvalues } from "../analysis.js";
import { lacksPorts } from "../hidden.js";
import type { Settings } from "../settings.js";
import type { Structure } from "../structure.js";
import type { ExactException } from "./exceptions.js";
import type { GenericRun } from "./generic.js";
import { type ExactFactor, exactFactors } from "./polynomials.js";
import { Search } from "./search.js";
import { type ExactInterval, stableIntervals } from "./stability.js";

/** Each is null if it was too much work. */
export type StableRanges = Readonly<Record<"poles" | "internal" | "zeros", ExactInterval[] | null>>;

interface Found {
  readonly model: { readonly discrete?: boolean };
  readonly zeros: readonly ExactFactor[];
  readonly poles: readonly ExactFactor[];
  readonly exceptions: readonly ExactException[];
}

/** The ranges come unasked, so each may take only this share of the limit on work, and is left out past it. */
const SHARE_OF_WORK = 0.25;

/** With the rank and the indices unchanged, every zero at an exception is a root of the zero polynomial there. */
const indicesOf = ({ rank, rightIndices, leftIndices }: Structure): string => `${rank};${rightIndices};${leftIndices}`;

export function stableRanges(run: GenericRun, found: Found, { progress }: Settings): StableRanges {
  const ranges = (
    factors: (search: Search) => readonly ExactFactor[],
    isCovered: (structure: Structure) => boolean = () => true,
  ): ExactInterval[] | null => {
    const gaps = found.exceptions.filter(
      ({ structure, value }) => value.im === 0 && !(structure && isCovered(structure)),
    );
    const search = new Search(progress, SHARE_OF_WORK);
    try {
      const all = factors(search);
      search.report("range of stability", 0);
      return stableIntervals(
        search,
        all,
        gaps.map(({ polynomial }) => polynomial),
        found.model.discrete ?? false,
      );
    } catch (error) {
      if (error instanceof McMillanError && error.code === "limit") return null;
      throw error;
    }
  };
  const zeros = ranges(
    () => found.zeros,
    (structure) => indicesOf(structure) === indicesOf(run.structure),
  );
  const { hidden, problem } = run;
  // The eigenvalues of a pencil or a polynomial are its zeros.
  if (hasEigenvalues(problem)) return { poles: zeros, internal: zeros, zeros };
  const poles = ranges(() => found.poles);
  if (!hidden) return { poles, internal: poles, zeros };
  const internal = ranges((search) => [...found.poles, ...exactFactors(search, run, hidden(), "hidden modes")]);
  // Without inputs or without outputs there is no transfer matrix to speak of, only the modes.
  return { poles: lacksPorts(problem) ? internal : poles, internal, zeros };
}

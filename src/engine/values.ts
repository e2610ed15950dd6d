// The structure of a model with its roots in doubles. The staircase gives the counts, and the data the values.
import { modulus } from "../../float/complex.js";
import { Decisions, exactly, onlyRoutes } from "../field/decisions.js";
import type { Problem } from "../input/problem.js";
import { rootClasses } from "../pencil/elementary-divisors.js";
import type { Regular } from "../pencil/kronecker.js";
import { minimizes } from "../realization/minimal.js";
import { droppedModes } from "../realization/realize.js";
import { type Counts, type Reduction, type Request, reduceInPlace } from "../realization/structure.js";
import { isSparse, wantedAccuracy } from "./costs.js";
import { sum } from "./counts.js";
import { brief } from "./doubles/doubts.js";
import { ordersOf, type Split } from "./doubles/jordan.js";
import type { FloatRun } from "./doubles/pass.js";
import { extremes } from "./doubles/verdicts.js";
import { withWrittenRoots } from "./factors.js";
import type { Job, Ranks } from "./policy.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";
import { poleCandidates, zeroCandidates } from "./spectrum/candidates.js";
import { areApart, countOf, type Disc, nearest } from "./spectrum/discs.js";
import { joined, type Multiplicity, selected, toRoots, withExactMultiplicities, yardstick } from "./spectrum/roots.js";
import type { Root, Warning } from "./types.js";
import { allowedError, uncertaintyOf } from "./uncertainty.js";

export interface Query extends Request {
  /** "roots" adds the finite values of what is requested; "orders" also their partial multiplicities. */
  readonly detail: "counts" | "roots" | "orders";
  /** For a system's own pencil: whether A − λE is known to be regular. */
  readonly isRegular?: boolean;
}

export interface Answer {
  readonly counts: Counts;
  readonly zeros: Root[];
  readonly poles: Root[];
  /** From a run in doubles: no smaller change in the data, as a share of the norm, cancels a further pole. */
  readonly margin?: number;
}

type Name = "zeros" | "poles";

/** What a run in doubles has left of the zeros or the poles. */
interface Remains {
  readonly run: FloatRun;
  readonly parts: readonly Regular[];
  /** The modes that cancelled from a system. */
  readonly dropped: readonly Regular[];
}

function exactMultiplicities(run: Run, parts: readonly Regular[], withOrders: boolean): Multiplicity[] {
  const context = { ...run.context, decisions: new Decisions(exactly) };
  return parts.flatMap((regular) =>
    rootClasses(context, regular, withOrders).flatMap(({ factor, multiplicity, orders }) =>
      new Array<Multiplicity>(factor.length - 1).fill({ multiplicity, orders: orders && [...orders] }),
    ),
  );
}

/** Adds the orders of multiple roots that lack them, where the gaps in the staircase's output are clear. */
function withJordanSizes(discs: readonly Disc[], { run, parts }: Remains, name: Name): Disc[] {
  const open = discs.filter(({ multiplicity, orders }) => multiplicity > 1 && !orders);
  const found = new Map<Disc, number[] | undefined>();
  for (const part of open.length > 0 ? parts.filter(({ A }) => A.rows > 1) : []) {
    const owners = run.estimates.of(part, name).map((estimate) => discs[nearest(estimate, discs)]);
    const splits = open
      .map((root): Split & { root: Disc } => ({
        root,
        positions: owners.flatMap((owner, k) => (owner === root ? [k] : [])),
      }))
      .filter(({ root, positions }) => positions.length === root.multiplicity);
    const sizes = ordersOf(part, splits);
    for (const [k, { root }] of splits.entries()) found.set(root, sizes[k]);
  }
  return discs.map((disc) => (found.has(disc) ? { ...disc, orders: found.get(disc) } : disc));
}

function inaccuracy(name: Name, discs: readonly Disc[], allowed: number): Warning[] {
  const sizeOf = yardstick(discs);
  const worst = discs.reduce((most, disc) => Math.max(most, disc.errorOfMean / sizeOf(disc) || 0), 0);
  if (worst <= allowed) return [];
  const extent = worst < 1 ? `one may be off by a share of ${brief(worst)}` : "one has no certain digit";
  const message = `The ${name} are ill conditioned: ${extent}; "exact" arithmetic gives those of the data as written.`;
  return [{ code: "inaccurate-values", message }];
}

function unclear(name: Name): Warning {
  const message = `Floating point cannot tell all the ${name} from the modes that cancel, so one may stand for another; use "exact" arithmetic.`;
  return { code: "inaccurate-values", message };
}

/** Null if it takes the `remains` of a run in doubles to tell them, and there are none. */
function rootsOf(
  name: Name,
  counts: Counts,
  query: Query,
  settings: Settings,
  ranks: Ranks,
  remains: Remains | null,
): Disc[] | null {
  const { problem, warnings, doubts } = ranks;
  const count = name === "zeros" ? counts.zeros.finite : counts.finitePoles;
  if (!query[name] || query.detail === "counts" || count === 0) return [];
  const estimates = (): Disc[] => remains?.parts.flatMap((part) => remains.run.estimates.of(part, name)) ?? [];
  if (remains && ranks.exactly && doubts.length === 0 && !isSparse(problem)) {
    const found = estimates();
    const isPlenty = found.every((z) => z.radius <= wantedAccuracy(problem) * modulus(z)) && areApart(found);
    if (isPlenty) return found.map((disc) => ({ ...disc, orders: [1] }));
  }
  const decisions = remains?.run.context.decisions.all().filter((decision) => !onlyRoutes(decision)) ?? [];
  const uncertainty = uncertaintyOf(problem, settings, extremes(decisions).dropped);
  const purpose = { problem, settings, uncertainty, name };
  const kind = query.realization !== "given" ? "transfer" : query.isRegular ? "regular" : "pencil";
  const candidates = name === "poles" ? poleCandidates(purpose) : zeroCandidates(purpose, kind, counts.zeros.rank);
  const all = candidates ?? estimates();
  if (!candidates) warnings.push(...doubts.filter((doubt) => !warnings.includes(doubt)));
  let discs = ranks.exactly && !problem.rounded ? all : joined(all, problem.rounded);
  if (countOf(all) !== count) {
    if (!remains) return null;
    // Hidden modes have been through fewer stairs than the zeros have, and so are the better guide.
    const hidden = remains.dropped.flatMap((part) => remains.run.estimates.of(part, "hidden modes"));
    const byHidden = hidden.length === countOf(all) - count ? selected(discs, hidden) : null;
    const selection = byHidden?.isClear ? { ...byHidden, discs: byHidden.rest } : selected(discs, estimates());
    discs = selection.discs;
    warnings.push(
      ...doubts.filter((doubt) => !warnings.includes(doubt)),
      ...(selection.isClear ? [] : [unclear(name)]),
    );
  }
  const withOrders = query.detail === "orders";
  const inPrime = (run: Run): Multiplicity[] =>
    exactMultiplicities(
      run,
      reduceInPlace(run.context, run.model(), { ...query, zeros: name === "zeros", poles: false })[name],
      withOrders,
    );
  discs = withExactMultiplicities(discs, () => ranks.exactly?.(inPrime));
  return withWrittenRoots(
    problem,
    settings,
    name,
    withOrders && remains ? withJordanSizes(discs, remains, name) : discs,
  );
}

/** Whether the eigenvalues of the data are plainly the roots, with none to spare. */
function hasNoSpares(problem: Problem, { counts, realization }: Reduction, query: Query): boolean {
  const isPolynomial = problem.kind !== "entries" || problem.denominators.every(({ length }) => length === 1);
  const indices =
    query.zeros && counts.zeros.finite > 0 ? [...counts.zeros.rightIndices, ...counts.zeros.leftIndices] : [];
  return isPolynomial && !realization?.decomposition.dropped.length && sum(indices) === 0;
}

export function structureJob(problem: Problem, settings: Settings, query: Query): Job<Reduction, Answer> {
  const answer = (counts: Counts, ranks: Ranks, remains: (name: Name) => Remains | null): Answer | null => {
    const zeros = rootsOf("zeros", counts, query, settings, ranks, remains("zeros"));
    const poles = zeros && rootsOf("poles", counts, query, settings, ranks, remains("poles"));
    if (!zeros || !poles) return null;
    const [allowed, withOrders] = [allowedError(problem, settings), query.detail === "orders"];
    ranks.warnings.push(...inaccuracy("zeros", zeros, allowed), ...inaccuracy("poles", poles, allowed));
    return { counts, zeros: toRoots(zeros, withOrders), poles: toRoots(poles, withOrders) };
  };
  return {
    reduce: (run) => reduceInPlace(run.context, run.model(), query),
    summary: (result) => result.counts,
    claim: ({ realization }) => (realization ? { realization } : undefined),
    withoutReplay(result) {
      const { counts } = result;
      const hasValues =
        query.detail !== "counts" && (counts.zeros.finite > 0 || (query.poles && counts.finitePoles > 0));
      const isDirect = !hasValues || (isSparse(problem) && hasNoSpares(problem, result, query));
      return (ranks, isLastResort) => {
        const found = isDirect || isLastResort ? answer(counts, ranks, () => null) : null;
        const lacksOrders =
          query.detail === "orders" &&
          found &&
          [...found.zeros, ...found.poles].some(({ multiplicity, orders }) => multiplicity > 1 && !orders);
        return lacksOrders && !isLastResort ? null : found;
      };
    },
    finish(result, run, ranks) {
      const { decisions } = run.context;
      const dropped = problem.kind === "system" && result.realization ? droppedModes(result.realization) : [];
      const margin = Math.min(decisions.margin, extremes(decisions.all().filter(minimizes)).kept);
      return { ...(answer(result.counts, ranks, (name) => ({ run, parts: result[name], dropped })) as Answer), margin };
    },
  };
}

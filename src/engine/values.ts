// The structure of a model with its roots in doubles. The staircase gives the counts, and the data the values.
import { modulus } from "../../float/complex.js";
import { Decisions, exactly, onlyRoutes } from "../field/decisions.js";
import type { Problem } from "../input/problem.js";
import { rootClasses } from "../pencil/elementary-divisors.js";
import type { Regular } from "../pencil/kronecker.js";
import { minimizes } from "../realization/minimal.js";
import { droppedModes } from "../realization/realize.js";
import type { Counts, Reduction, Request } from "../realization/structure.js";
import { isSparse, normwiseAccuracy } from "./costs.js";
import { sum } from "./counts.js";
import { brief } from "./doubles/doubts.js";
import { ordersOf, type Split } from "./doubles/jordan.js";
import type { FloatRun } from "./doubles/pass.js";
import { extremes } from "./doubles/verdicts.js";
import { withWrittenRoots } from "./factors.js";
import { reducerOf } from "./linearized.js";
import { isPolynomial } from "./load/facts.js";
import { connectedStates } from "./pattern/states.js";
import type { Job, Ranks } from "./policy.js";
import type { Run } from "./run.js";
import type { Settings } from "./settings.js";
import { mirroredRoots, withBoundary } from "./spectrum/boundary.js";
import { poleCandidates, type ZeroKind, zeroCandidates } from "./spectrum/candidates.js";
import { areApart, countOf, type Disc, nearest, single } from "./spectrum/discs.js";
import { joined, type Multiplicity, selected, toRoots, withExactMultiplicities, yardstick } from "./spectrum/roots.js";
import type { Provenance, Root, Warning } from "./types.js";
import { allowedError, LAST_BITS, uncertaintyOf } from "./uncertainty.js";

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
  /** Whether the counts are those of the data as written. */
  readonly isAsWritten: boolean;
  /** Set if the roots are all the eigenvalues of the data, with no hidden mode or minimal index beside them. */
  readonly areAllEigenvalues?: boolean;
  /** Set if every finite mode of a system is a pole. */
  readonly hidesNoMode?: boolean;
  /** From a run in doubles: no smaller change in the data, as a share of the norm, cancels a further pole. */
  readonly margin?: number;
}

export interface Findings extends Answer {
  /** Whether it is a theorem that the roots are all that the data as written has. */
  readonly isCountProved?: boolean;
  readonly provenance: Provenance;
}

type Name = "zeros" | "poles";
type Counted = Pick<Answer, "counts" | "areAllEigenvalues" | "hidesNoMode">;

/** What a run in doubles has left of the zeros or the poles. */
interface Remains {
  readonly run: FloatRun;
  readonly parts: readonly Regular[];
  /** The modes that cancelled from a system. */
  readonly dropped: readonly Regular[];
}

/** What a prime field knows of the roots. */
interface ExactRoots {
  readonly multiplicities: Multiplicity[];
  /** How many have their mirror image in the stability boundary among them. */
  readonly mirrored: number;
}

function exactRootsOf(run: Run, parts: readonly Regular[], query: Query, { discrete = false }: Problem): ExactRoots {
  const context = { ...run.context, decisions: new Decisions(exactly) };
  const classes = parts.flatMap((regular) => rootClasses(context, regular, query.detail === "orders"));
  return {
    multiplicities: classes.flatMap(({ factor, multiplicity, orders }) =>
      new Array<Multiplicity>(factor.length - 1).fill({ multiplicity, orders: orders && [...orders] }),
    ),
    mirrored: sum(classes.map(({ factor }) => mirroredRoots(context.field, factor, discrete))),
  };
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

export function zeroKindOf({ realization, isRegular }: Query): ZeroKind {
  return realization !== "given" ? "transfer" : isRegular ? "regular" : "pencil";
}

/** A disc for each root. Null if it takes the `remains` of a run in doubles to tell them, and there are none. */
function located(
  name: Name,
  outcome: Counted,
  query: Query,
  settings: Settings,
  ranks: Ranks,
  remains: Remains | null,
): Disc[] | null {
  const [{ problem, warnings, doubts }, { counts }] = [ranks, outcome];
  const count = name === "zeros" ? counts.zeros.finite : counts.finitePoles;
  if (count === 0) return [];
  const estimates = (): Disc[] => remains?.parts.flatMap((part) => remains.run.estimates.of(part, name)) ?? [];
  const decisions = remains?.run.context.decisions.all().filter((decision) => !onlyRoutes(decision)) ?? [];
  const isWorthTrying = !isSparse(problem) || remains?.parts.every((part) => remains.run.estimates.has(part));
  if (remains && ranks.exactly && doubts.length === 0 && isWorthTrying) {
    // The error of a small pivot is a single number, which the shadow may miss by chance.
    const least = LAST_BITS / extremes(decisions.filter((decision) => !minimizes(decision))).kept;
    const found = estimates().map((z) => single(z, Math.max(z.radius, least * modulus(z))));
    const accuracy = normwiseAccuracy(problem);
    if (found.every((z) => z.radius <= accuracy * modulus(z)) && areApart(found)) return found;
  }
  const uncertainty = uncertaintyOf(problem, settings, ranks.exactly ? 0 : extremes(decisions).dropped);
  const purpose = { problem, settings, uncertainty, name };
  const candidates =
    name === "poles"
      ? poleCandidates(purpose)
      : zeroCandidates(
          purpose,
          zeroKindOf(query),
          counts.zeros.rank,
          ranks.exactly && outcome.areAllEigenvalues ? count : undefined,
        );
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
  return discs;
}

function rootsOf(
  name: Name,
  outcome: Counted,
  query: Query,
  settings: Settings,
  ranks: Ranks,
  remains: Remains | null,
): readonly Disc[] | null {
  const { problem } = ranks;
  const found = query[name] && query.detail !== "counts" ? located(name, outcome, query, settings, ranks, remains) : [];
  if (!found) return null;
  let known: ExactRoots | undefined;
  const exact = (): ExactRoots | undefined => {
    if (known) return known;
    const reduce = reducerOf(problem, settings, { ...query, zeros: name === "zeros", poles: false });
    known = ranks.exactly?.((run) => exactRootsOf(run, reduce(run)[name], query, problem));
    return known;
  };
  const counted = withExactMultiplicities(found, () => exact()?.multiplicities);
  const ordered = query.detail === "orders" && remains ? withJordanSizes(counted, remains, name) : counted;
  const discs = withWrittenRoots(problem, settings, name, ordered);
  const mirrored = (): number | undefined =>
    exact()?.multiplicities.length === discs.length ? exact()?.mirrored : undefined;
  return problem.complex ? discs : withBoundary(discs, problem.discrete ?? false, mirrored);
}

/** The counts, and whether the eigenvalues of the data are plainly the roots, with none to spare. */
function countedFrom(problem: Problem, { counts, realization }: Reduction, query: Query): Counted {
  const indices =
    query.zeros && counts.zeros.finite > 0 ? [...counts.zeros.rightIndices, ...counts.zeros.leftIndices] : [];
  const keepsAll = !realization?.decomposition.dropped.length;
  return {
    counts,
    areAllEigenvalues: (problem.kind !== "entries" || isPolynomial(problem)) && keepsAll && sum(indices) === 0,
    hidesNoMode: problem.kind === "system" && realization !== null && keepsAll && !connectedStates(problem),
  };
}

export function structureJob(problem: Problem, settings: Settings, query: Query): Job<Reduction, Answer> {
  const answer = (counted: Counted, ranks: Ranks, remains: (name: Name) => Remains | null): Answer | null => {
    const zeros = rootsOf("zeros", counted, query, settings, ranks, remains("zeros"));
    const poles = zeros && rootsOf("poles", counted, query, settings, ranks, remains("poles"));
    if (!zeros || !poles) return null;
    const [allowed, withOrders] = [allowedError(problem, settings), query.detail === "orders"];
    ranks.warnings.push(...inaccuracy("zeros", zeros, allowed), ...inaccuracy("poles", poles, allowed));
    return {
      ...counted,
      zeros: toRoots(zeros, withOrders),
      poles: toRoots(poles, withOrders),
      isAsWritten: ranks.exactly !== null,
    };
  };
  return {
    reduce: reducerOf(problem, settings, query),
    summary: (result) => result.counts,
    claim: ({ realization }) => (realization ? { realization } : undefined),
    withoutReplay(result) {
      const { counts } = result;
      const hasValues =
        query.detail !== "counts" && (counts.zeros.finite > 0 || (query.poles && counts.finitePoles > 0));
      const counted = countedFrom(problem, result, query);
      const isDirect = !hasValues || (isSparse(problem) && counted.areAllEigenvalues);
      return (ranks, isLastResort) => {
        const found = isDirect || isLastResort ? answer(counted, ranks, () => null) : null;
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
      return {
        ...(answer(countedFrom(problem, result, query), ranks, (name) => ({
          run,
          parts: result[name],
          dropped,
        })) as Answer),
        margin,
      };
    },
  };
}

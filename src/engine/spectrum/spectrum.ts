// The finite eigenvalues of a written pencil, block by block:
//
//   counts     a prime field says how many are finite, how many are 0, and how often the others repeat
//   values     one Schur form, corrected and refined by residuals on the data                  (simple.ts, clusters.ts)
//   digits     the determinant in double-double arithmetic, only where some are still missing  (polish.ts)
import { gaussians } from "../../../exact/gaussian.js";
import { type Complex, modulus } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { widen } from "../../input/algebra/coefficient.js";
import type { Problem } from "../../input/problem.js";
import { schurCost, wantedAccuracy } from "../costs.js";
import { toComplex } from "../load/facts.js";
import { meansFor, type Settings } from "../settings.js";
import { SIX_DIGITS, type Uncertainty } from "../uncertainty.js";
import { balanced } from "./block.js";
import { type Cluster, clustersOf, discsOf } from "./clusters.js";
import {
  CLEARANCE,
  countOf,
  type Disc,
  leastCertainSize,
  overlapping,
  reachFrom,
  relativeRadius,
  single,
  symmetrized,
  united,
} from "./discs.js";
import { type ExactCounts, exactCounts, finiteCount } from "./exact-counts.js";
import { Polisher } from "./polish.js";
import { withFurtherShifts } from "./shifts.js";
import type { WrittenPencil } from "./written-pencil.js";

/** What a spectrum is found for. */
export interface Purpose {
  readonly problem: Problem;
  readonly settings: Settings;
  readonly uncertainty: Uncertainty;
  /** What the eigenvalues are called in reports of progress. */
  readonly name: string;
  /** How many finite eigenvalues the pencil has, if that is known. It spares a prime field the count. */
  readonly finite?: number;
}

const ORIGIN: Complex = { re: 0, im: 0 };

const alone = (disc: Disc): Cluster => ({ ...disc, members: [disc], excess: 1, couldBeOne: false });

/** Each member within its own disc, or within that of the whole. */
function apart(cluster: Cluster): Cluster[] {
  const { members } = cluster;
  if (members.length === 1) return [cluster];
  return discsOf(members).map((z) => ({
    ...alone(single(z, Math.min(reachFrom(z, [cluster]), z.radius))),
    excess: cluster.excess,
  }));
}

/** Takes out the `count` eigenvalues that are most plainly 0 beside their errors. */
function withoutOrigin(clusters: readonly Cluster[], count: number): Cluster[] {
  if (count === 0) return [...clusters];
  const ranked = clusters.flatMap((cluster) =>
    cluster.members.map((z) => ({ z, cluster, size: modulus(cluster.multiplicity > 1 ? z : cluster) })),
  );
  const clearance = ({ size, cluster }: (typeof ranked)[number]): number => size && size / cluster.radius;
  const zeros = new Set(
    ranked
      .sort((a, b) => clearance(a) - clearance(b) || a.size - b.size)
      .slice(0, count)
      .map(({ z }) => z),
  );
  return clusters.flatMap((cluster) =>
    cluster.members.some((z) => zeros.has(z))
      ? apart(cluster).filter((_, k) => !zeros.has(cluster.members[k]))
      : [cluster],
  );
}

/** Makes one disc, as small as the error of its mean, of each group that exact arithmetic shows to be one root. */
function withMultiples(clusters: readonly Cluster[], exact: () => ExactCounts): Cluster[] {
  const groups = overlapping(clusters);
  if (groups.every((group) => countOf(group) === 1)) return [...clusters];
  const certain = Math.max(2, leastCertainSize(groups, exact().multiplicities));
  return groups.flatMap((group) => {
    if (countOf(group) < certain) return group;
    const whole = united(group);
    const isSure = group.every(({ couldBeOne }) => couldBeOne);
    return [
      {
        ...whole,
        radius: whole.errorOfMean,
        members: group.flatMap(({ members }) => members),
        excess: Math.max(...group.map(({ excess }) => excess)),
        couldBeOne: isSure,
        isOne: true,
      },
    ];
  });
}

/** Whether a cluster is reported as one root: it is one, or the data is uncertain enough for it to be meant as one. */
function standsAsOne({ isOne, couldBeOne }: Cluster, { share }: Uncertainty): boolean {
  return isOne || (couldBeOne && share > 0);
}

function lacksDigits(cluster: Cluster, { problem, uncertainty }: Purpose): boolean {
  // Double-doubles leave a k-fold root the k-th part of their digits, and uncertain data leaves it fewer still.
  const isUncertain = cluster.couldBeOne && uncertainty.share > 0;
  const attainable = isUncertain ? SIX_DIGITS : cluster.isOne ? Number.EPSILON ** (2 / cluster.multiplicity) : 0;
  return !cluster.isSettled && !(relativeRadius(cluster) <= Math.max(wantedAccuracy(problem), attainable));
}

/** Polishes the clusters that lack digits, the worst first, as far as the allowance of work goes. */
function polished(
  polisher: Polisher,
  clusters: readonly Cluster[],
  origin: readonly Disc[],
  purpose: Purpose,
): readonly Cluster[] {
  const { settings, uncertainty, name } = purpose;
  const [wanting, sharp] = [true, false].map((lacks) =>
    clusters.filter((cluster) => lacksDigits(cluster, purpose) === lacks),
  );
  if (wanting.length === 0) return clusters;
  const open = wanting.flatMap((cluster) => (standsAsOne(cluster, uncertainty) ? [cluster] : apart(cluster)));
  open.sort((a, b) => relativeRadius(b) - relativeRadius(a) || 0);
  let room = polisher.capacity();
  const count = open.findIndex(({ multiplicity }) => {
    room -= multiplicity;
    return room < 0;
  });
  const [chosen, rest] = count < 0 ? [open, sharp] : [open.slice(0, count), [...sharp, ...open.slice(count)]];
  // A correction that is larger than its root is none.
  const starts = chosen.flatMap((cluster) =>
    cluster.multiplicity === 1 && relativeRadius(cluster) < 1 ? [cluster] : cluster.members,
  );
  const report = (done: number): void => settings.progress(`last digits of the ${name}`, done);
  const found = starts.length > 0 && polisher.roots(starts, [...rest.flatMap(apart), ...origin], uncertainty, report);
  if (!found) return clusters;
  return rest.concat(
    chosen.flatMap((cluster) => {
      const own = found.splice(0, cluster.multiplicity);
      // Roots that the data still does not tell apart keep their mean, which is far better than any of them.
      const staysOne = standsAsOne(cluster, uncertainty) && uncertainty.share > 0 && overlapping(own).length === 1;
      return staysOne ? [{ ...cluster, radius: Math.min(cluster.radius, reachFrom(cluster, own)) }] : own.map(alone);
    }),
  );
}

/** m − λn. */
function quotient({ terms }: WrittenPencil, { share, isRounded }: Uncertainty): Disc {
  const [m, n] = [false, true].map((wanted) => terms.find(({ isLeading }) => isLeading === wanted)?.value ?? 0);
  const z = toComplex(n === 1 ? m : gaussians.div(widen(m), widen(n)));
  const isNoise = isRounded && terms.some(({ mayBeNoise }) => mayBeNoise);
  return single(z, modulus(z) * (isNoise ? 2 : 2 * share + Number.EPSILON));
}

/** The discs of one diagonal block. Those of several eigenvalues are multiple roots. Null if the block is singular. */
export function spectrumOf(written: WrittenPencil, purpose: Purpose): Disc[] | null {
  const { problem, settings, uncertainty, name } = purpose;
  if (written.order === 1) return [quotient(written, uncertainty)];
  const leading = written.terms.filter(({ isLeading }) => isLeading);
  const isDiagonal = leading.length === written.order && leading.every(({ row, column }) => row === column);
  const finite = isDiagonal ? written.order : (purpose.finite ?? finiteCount(problem, settings, written));
  if (!finite) return finite === 0 ? [] : null;
  let known: ExactCounts | undefined;
  const exact = (): ExactCounts => {
    known ??= exactCounts(problem, settings, written);
    return known;
  };
  const block = balanced(written, problem.complex, uncertainty);
  const demand = { accuracy: wantedAccuracy(problem), isExact: uncertainty.share === 0 };
  const solve = (shift?: number): Cluster[] =>
    clustersOf(block, finite, demand, meansFor(settings, `values of the ${name}`), shift);
  const rough = solve();
  const atOrigin = rough.every((cluster) => modulus(cluster) > CLEARANCE * cluster.radius) ? 0 : exact().atOrigin;
  const origin = new Array<Disc>(atOrigin).fill(single(ORIGIN, 0));
  const counted = (clusters: readonly Cluster[]): Cluster[] => withMultiples(withoutOrigin(clusters, atOrigin), exact);
  const polisher = new Polisher(block);
  const best = withFurtherShifts(
    counted(rough),
    (shift) => counted(solve(shift)),
    (cluster) => lacksDigits(cluster, purpose) && !(cluster.excess <= CLEARANCE),
    () => polisher.capacity(schurCost(written.order)),
  );
  const found = withMultiples(polished(polisher, best, origin, purpose), exact);
  const discs: Disc[] = found.flatMap((cluster) => (standsAsOne(cluster, uncertainty) ? [cluster] : apart(cluster)));
  if (atOrigin > 0) discs.push(united(origin));
  return (problem.complex ? discs : symmetrized(discs)).map(({ multiplicity, radius, errorOfMean, ...z }) => {
    const sizes = restored({ re: radius, im: errorOfMean }, block.frequency);
    return { ...restored(z, block.frequency), multiplicity, radius: sizes.re, errorOfMean: sizes.im };
  });
}

// Exact results: over the rationals for tiny models, and otherwise from their images modulo many primes.
import type Fraction from "fraction.js";
import { type Gaussian, gaussian } from "../../../exact/gaussian.js";
import { PRIME_SUPPLY, Residues, SMALLEST_PRIME } from "../../../exact/prime.js";
import { fraction } from "../../../exact/rational.js";
import { Remainders, reconstruct } from "../../../exact/remainders.js";
import { exactly } from "../../field/decisions.js";
import type { Problem } from "../../input/problem.js";
import { SingularSystem } from "../../realization/model.js";
import { PATIENT_SECONDS, secondsFor, TooSlow } from "../costs.js";
import { rationalSource } from "../load/exact-sources.js";
import { sizeOf } from "../load/facts.js";
import { type Run, start } from "../run.js";
import type { Settings } from "../settings.js";
import { clearDenominators, type IntegerVector, minorHeight } from "./heights.js";
import { type Attempt, attempt, compareRanks, outOfPrimes, primesFor, unwrap } from "./modular.js";

/** A result in some field: a shape that the rank decisions determine, and lists of field elements. */
export interface Image<S, V = readonly unknown[]> {
  readonly shape: S;
  readonly vectors: readonly V[];
}

export type Lifted<S> = Image<S, IntegerVector>;

export interface ExactTask<S> {
  image(run: Run): Image<S>;
  /** A candidate that agrees with the images modulo primes whose product has this many bits is proved. */
  proofBits(candidate: Lifted<S>): number;
  readonly canonical?: boolean;
}

export function toGaussians({ re, im, denominator }: IntegerVector): Gaussian[] {
  return re.map((x, k) => gaussian(fraction(x, denominator), fraction(im?.[k] ?? 0n, denominator)));
}

export function overRationals<S>(problem: Problem, settings: Settings, task: ExactTask<S>): Lifted<S> {
  const { complex } = problem;
  const { shape, vectors } = task.image(
    start<unknown>(rationalSource(complex), problem, settings, exactly, task.canonical),
  );
  const widen = (x: unknown): Gaussian => (complex ? (x as Gaussian) : gaussian(x as Fraction));
  return { shape, vectors: vectors.map((vector) => clearDenominators(vector.map(widen), complex)) };
}

/** One prime's image, as residues of real parts and then imaginary parts. Complex data needs both roots of −1. */
function residuesOf<S>(
  problem: Problem,
  settings: Settings,
  task: ExactTask<S>,
  prime: number,
): Attempt<Image<S, number[]>> | null {
  const residues = new Residues(prime);
  const unit = problem.complex ? residues.imaginaryUnit() : 0;
  const at = (root: number): Attempt<Image<S, number[]>> | null =>
    attempt(problem, settings, residues, root, task.image, task.canonical) as Attempt<Image<S, number[]>> | null;
  const first = at(unit);
  if (!problem.complex || !first) return first;
  const second = at(-unit);
  if (!second || compareRanks(first.decisions, second.decisions) !== 0) return null;
  if (!first.outcome) return first;
  const [half, halfOverUnit] = [residues.div(1, 2), residues.div(1, residues.add(unit, unit))];
  const vectors = unwrap(first).vectors.map((u, k) => {
    const v = unwrap(second).vectors[k];
    return [...u.map((x, j) => residues.mul(x + v[j], half)), ...u.map((x, j) => residues.mul(x - v[j], halfOverUnit))];
  });
  return { decisions: first.decisions, outcome: { value: { shape: unwrap(first).shape, vectors } } };
}

function candidateFrom<S>(
  remainders: Remainders,
  { shape, vectors }: Image<S, number[]>,
  complex: boolean,
): Lifted<S> | null {
  const lifted: IntegerVector[] = [];
  let from = 0;
  for (const { length } of vectors) {
    const fractions = reconstruct(remainders, from, from + length);
    if (!fractions) return null;
    const { numerators, denominator } = fractions;
    const split = complex ? length / 2 : length;
    lifted.push({ re: numerators.slice(0, split), im: complex ? numerators.slice(split) : null, denominator });
    from += length;
  }
  return { shape, vectors: lifted };
}

/** Adds primes with the best decisions seen until their product proves the reconstructed candidate. */
export function overPrimes<S>(
  problem: Problem,
  settings: Settings,
  task: ExactTask<S>,
  supply: Iterable<number> = primesFor(problem),
): Lifted<S> {
  const height = minorHeight(problem);
  const quiet = { ...settings, progress: () => settings.progress("exact arithmetic", share) };
  let best: Attempt<Image<S, number[]>> | null = null;
  let remainders = new Remainders();
  let goal = height + 1;
  let [share, estimated] = [0, 0];
  const { patience = settings.arithmetic === "auto" ? PATIENT_SECONDS : Infinity } = settings;
  for (const prime of supply) {
    if (goal > PRIME_SUPPLY * Math.log2(SMALLEST_PRIME)) {
      if (settings.patience) throw new TooSlow();
      break;
    }
    share = Math.max(share, remainders.bits / Math.max(1.1 * goal, 2 * height));
    quiet.progress();
    const current = residuesOf(problem, quiet, task, prime);
    if (!current) continue;
    const order = best ? compareRanks(current.decisions, best.decisions) : 1;
    if (order < 0) continue;
    if (order > 0) [best, remainders, goal] = [current, new Remainders(), height + 1];
    remainders.add(prime, current.outcome?.value.vectors.flat() ?? []);
    if (patience < Infinity && goal !== estimated) {
      estimated = goal;
      if (secondsFor(problem, current.decisions, goal) > patience) throw new TooSlow();
    }
    if (remainders.bits < goal) continue;
    // det(λE − A) is zero modulo more than its coefficients can be.
    if (!current.outcome) throw new SingularSystem();
    const candidate = candidateFrom(remainders, current.outcome.value, problem.complex);
    goal = candidate ? task.proofBits(candidate) : 1.25 * remainders.bits;
    if (candidate && remainders.bits > goal) return candidate;
  }
  throw outOfPrimes();
}

/** Up to here fractions stay short enough to beat the set-up of several primes. */
const RATIONAL_SIZE = 6;
const RATIONAL_HEIGHT = 400;

export function exactlyOver<S>(problem: Problem, settings: Settings, task: ExactTask<S>): Lifted<S> {
  const tiny = sizeOf(problem) <= RATIONAL_SIZE && minorHeight(problem) <= RATIONAL_HEIGHT;
  return (tiny ? overRationals : overPrimes)(problem, settings, task);
}

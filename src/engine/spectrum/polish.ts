// The eigenvalues to which one Schur form leaves too few digits, as roots of det(M − λN) on the data as written.
// Weierstrass's corrections and the secular equation move them all at once, from however poor a start (Bini and Robol,
// 2014), as they move the roots of an exact polynomial. The others stay, and are divided out.
import { fromWide, toWide, type Wide } from "../../../exact/roots/dyadic.js";
import { Node, weighInPlace } from "../../../exact/roots/nodes.js";
import { improvedNodes } from "../../../exact/roots/secular.js";
import { add, type Complex, distance, div, modulus, mul, sub } from "../../../float/complex.js";
import { Determinant, type Scaled, timesScaled } from "../../../float/determinant.js";
import { randomSign } from "../../../float/disturb.js";
import { type Progress, restored } from "../../../float/eigenvalues.js";
import { uniformSequence } from "../../../float/inverse.js";
import { minimumDegree, type Ordering } from "../../../float/ordering.js";
import type { LowParts } from "../../../float/precise.js";
import type { SparsePencil } from "../../../float/sparse.js";
import { scoped } from "../../../kernels/runtime.js";
import { polishingAllowance } from "../costs.js";
import type { Uncertainty } from "../uncertainty.js";
import type { Balanced } from "./block.js";
import { type Disc, reachFrom, single } from "./discs.js";

/** A correction of 2⁻²⁶ of the gap to the next root leaves the square of that, which doubles do not hold. */
const CONVERGED = -26;
/** A round gains up to sixteen digits. Nodes that still move after so many lie in the noise about a multiple root. */
const MOST_ROUNDS = 16;
/** The last bits of a double-double. */
const ROUNDING = 2 ** -100;
/** One random change may move a root less than most would. */
const SAFETY = 4;
/** The evaluations that a root usually takes: two on the data, and one on its disturbed copy. */
const EVALUATIONS = 3;

const OFF_AXIS: Complex = { re: 0.7390851, im: 0.4142136 };
const ONE: Scaled = { re: 1, im: 0, exponent: 0 };

function nodeAt(z: Complex): Node {
  const exponent = Math.floor(Math.log2(modulus(z)));
  return new Node(fromWide({ ...restored(z, -exponent), exponent }, 60));
}

const pointOf = (node: Node): Complex => restored(node, node.exponent);

/** Wᵢ/u. */
function correctionOf({ correction, unit }: Node, u = 0): Complex {
  return restored(correction, correction.exponent + unit - u);
}

/** det(M − zN) over ∏(z − root) for the `fixed` roots. Conjugate points of a real pencil cost one elimination. */
function deflated(
  determinant: Determinant,
  isReal: boolean,
  fixed: readonly Disc[],
  tick: () => void,
): (node: Node) => Wide {
  const known = new Map<string, Scaled>();
  return (node) => {
    const sign = isReal && node.im < 0 ? -1 : 1;
    const [z, low] = [node, { re: node.lowRe, im: node.lowIm }].map(({ re, im }) =>
      restored({ re, im: sign * im }, node.exponent),
    );
    const key = `${z.re} ${z.im} ${low.re} ${low.im}`;
    if (!known.has(key)) {
      tick();
      known.set(key, determinant.at(z, low));
    }
    const [value, point] = [known.get(key) as Scaled, pointOf(node)];
    const divisor = fixed.reduce((product: Scaled, root) => timesScaled(product, sub(point, root)), ONE);
    return { ...div({ re: value.re, im: sign * value.im }, divisor), exponent: value.exponent - divisor.exponent };
  };
}

/** The factor by which the errors of the `fixed` roots can change their product at z. */
function distortionAt(z: Complex, fixed: readonly Disc[]): number {
  return fixed.reduce((product, root) => product * (1 + Math.min(root.radius, modulus(root)) / distance(z, root)), 1);
}

/** Of the polynomial with these values and as many roots as nodes: its divided difference on them and one point more. */
function leadingCoefficient(valueAt: (node: Node) => Wide, nodes: readonly Node[], spare: Node): Wide {
  const all = [...nodes, spare];
  weighInPlace(valueAt, ONE, all);
  const exponent = Math.round(all.reduce((most, node) => Math.max(most, node.weight + node.unit), -Infinity));
  const total = all.map((node) => correctionOf(node, exponent)).reduce(add);
  // Where the sum cancels, the roots lie far beyond the nodes, and any tiny coefficient sends them there.
  return { ...(modulus(total) > 0 ? total : { re: Number.EPSILON, im: 0 }), exponent };
}

/** The roots of a polynomial that is given by its values, in Gershgorin's discs. Null where doubles lose the range. */
function rootsFrom(
  valueAt: (node: Node) => Wide,
  starts: readonly Complex[],
  fixed: readonly Disc[],
  mayGoOn: () => boolean,
): Disc[] | null {
  const seen = new Set<string>();
  const uniform = uniformSequence(1891);
  let nodes = starts.map((start) => {
    const size = modulus(start) || Number.EPSILON;
    const isNew = modulus(start) > 0 && !seen.has(`${start.re} ${start.im}`);
    seen.add(`${start.re} ${start.im}`);
    const nudge = (): number => size * 2 ** CONVERGED * randomSign(uniform());
    return nodeAt(isNew ? start : add(start, { re: nudge(), im: nudge() }));
  });
  // Any point serves as the spare one, so it goes where the fixed roots distort least.
  const bySize = nodes.toSorted((a, b) => a.size - b.size);
  const places = [bySize[nodes.length >> 1], bySize[0], bySize[nodes.length - 1]].map((node) =>
    mul(pointOf(node), OFF_AXIS),
  );
  const place = places.reduce((best, z) => (2 * distortionAt(z, fixed) < distortionAt(best, fixed) ? z : best));
  const spare = nodeAt(place);
  for (let round = 1; ; round++) {
    const leading = leadingCoefficient(valueAt, nodes, spare);
    weighInPlace(valueAt, leading, nodes);
    if (modulus(spare.value) === 0 || !nodes.every(({ weight }) => weight < Infinity)) return null;
    const hasConverged = ({ weight, unit, size }: Node): boolean =>
      weight < CONVERGED || weight + unit < size + 2 * CONVERGED;
    if (nodes.every(hasConverged) || round === MOST_ROUNDS || !mayGoOn()) break;
    nodes = improvedNodes(nodes);
  }
  const spread = Math.min(nodes.length, 2 * nodes.reduce((total, { weight }) => total + 2 ** weight, 0));
  return nodes.map((node) => {
    const [correction, { re, im, exponent }] = [correctionOf(node), toWide(node.point)];
    const low = restored({ re: node.lowRe, im: node.lowIm }, node.exponent);
    const z = add(restored({ re, im }, exponent), sub(low, correction));
    const distortion = distortionAt(z, fixed) * distortionAt(place, fixed);
    return single(z, ((1 + spread) * distortion - 1) * modulus(correction));
  });
}

/** The data with each entry moved by half or all of its doubt, or by the last bits of the arithmetic if it has none. */
function disturbed({ re, im, doubt }: SparsePencil, low: LowParts, { share }: Uncertainty): LowParts {
  const uniform = uniformSequence(1971);
  const moved = (high: Float64Array, own: Float64Array): Float64Array =>
    own.map((x, k) => x + high[k] * (share > 0 ? doubt[k] : ROUNDING) * randomSign(uniform()));
  return { re: moved(re, low.re), im: moved(im, low.im) };
}

export class Polisher {
  private readonly block: Balanced;
  private known: Ordering | undefined;

  constructor(block: Balanced) {
    this.block = block;
  }

  private get ordering(): Ordering {
    this.known ??= minimumDegree(this.block.pencil);
    return this.known;
  }

  /** How many roots so many multiplications of double-doubles pay for. */
  capacity(allowance: number = polishingAllowance(this.block.pencil.order)): number {
    const { order, row } = this.block.pencil;
    // Looking for the fill takes about a quarter of a multiplication for each position.
    return Math.floor(allowance / EVALUATIONS / (this.ordering.operations + row.length + order ** 2 / 4));
  }

  /**
   * The roots beside the `fixed` ones, from as many starts. Each radius includes how far the root moves when the data
   * does, which also shows what the arithmetic has lost.
   */
  roots(starts: readonly Complex[], fixed: readonly Disc[], data: Uncertainty, progress: Progress): Disc[] | null {
    const { pencil, lowParts } = this.block;
    const solve = (low: LowParts, from: readonly Complex[], half: number): Disc[] | null => {
      let count = 0;
      const tick = (): void => progress((half + 1 - from.length / (from.length + ++count)) / 2);
      return scoped(() => {
        const valueAt = deflated(new Determinant(pencil, low, this.ordering.pivots), !pencil.complex, fixed, tick);
        return rootsFrom(valueAt, from, fixed, () => count < EVALUATIONS * this.capacity());
      });
    };
    const low = lowParts();
    const found = solve(low, starts, 0);
    const moved = found && solve(disturbed(pencil, low, data), found, 1);
    if (!found || !moved) return null;
    return found.map((z, k) => single(z, z.radius + SAFETY * reachFrom(z, [moved[k]]) + Number.EPSILON * modulus(z)));
  }
}

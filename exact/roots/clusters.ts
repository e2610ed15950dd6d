import { add, type Dyadic, divide, fromWide, logModulus, rescale, subtract } from "./dyadic.js";
import { evaluate } from "./evaluate.js";
import { logDistance, Node } from "./nodes.js";
import { coefficient, derivative, type IntegerPolynomial } from "./polynomial.js";
import { polygonPoints } from "./start.js";

/** A group of nodes counts as a cluster when it is this many bits narrower than its distance from the rest. */
const ISOLATION_BITS = 8;
/** A new start must be this many bits tighter to be worth the progress it discards. */
const GAIN_BITS = 3;

/** The groups of two or more nodes whose inclusion discs overlap. Each holds as many roots as nodes. */
function overlappingGroups(nodes: readonly Node[]): Node[][] {
  const radius = (node: Node): number => node.weight + node.unit + Math.log2(nodes.length);
  const remaining = new Set(nodes);
  const groups: Node[][] = [];
  for (const seed of remaining) {
    if (radius(seed) + 1 < seed.gap) continue;
    remaining.delete(seed);
    const group = [seed];
    for (const member of group) {
      for (const other of remaining) {
        if (logDistance(member, other) > Math.max(radius(member), radius(other)) + 1) continue;
        remaining.delete(other);
        group.push(other);
      }
    }
    if (group.length > 1) groups.push(group);
  }
  return groups;
}

/** New starting points for a group of m nodes, or null unless its roots are much closer together than its nodes. */
function zoom(
  p: IntegerPolynomial,
  group: readonly Node[],
  others: readonly Node[],
  limit: number,
  tick: () => void,
): Dyadic[] | null {
  const m = group.length;
  const distances = others.map((other) => logDistance(group[0], other));
  const clearance = Math.min(group[0].size, ...distances);
  let radius = Math.max(...group.slice(1).map((node) => logDistance(group[0], node)));
  if (radius > clearance - ISOLATION_BITS) return null;

  // taylor[k] evaluates to the k-th Taylor coefficient of p; `leading` estimates log₂ of the m-th.
  const taylor = [p];
  for (let k = 1; k <= m; k++) taylor.push(derivative(taylor[k - 1], k));
  const leading = distances.reduce((a, b) => a + b, logModulus(coefficient(p, p.re.length - 1)));
  let centre = group[0].point;
  let points: Dyadic[] | null = null;
  while (radius > -limit) {
    const aim = Math.floor(2 * radius - clearance) - 16;
    const slope = evaluate(taylor[m], centre, leading + aim - radius);
    if (slope.re === 0n && slope.im === 0n) return points;
    const value = evaluate(taylor[m - 1], centre, leading + aim);
    const step = divide(value, { ...slope, re: slope.re * BigInt(m), im: slope.im * BigInt(m) }, aim);
    centre = rescale(subtract(centre, step), aim);
    const logs = taylor.map((term, k) => {
      tick();
      const tolerance = leading + (m - k) * aim - 8;
      return Math.max(logModulus(evaluate(term, centre, tolerance)), tolerance);
    });
    const circles = polygonPoints(logs);
    const outermost = circles[m - 1].exponent + 1;
    if (outermost > radius - GAIN_BITS) return points;
    points = circles.map((offset) => add(centre, fromWide(offset, 30)));
    radius = outermost;
  }
  throw new RangeError("the polynomial has a multiple root");
}

/**
 * The nodes, with those of each tight cluster started afresh at the cluster's own scale; null if there is none.
 *
 * From afar m close roots look like one multiple root, which Aberth's iteration nears only linearly. Their centre
 * is close to a simple root of the (m−1)-th derivative, which Newton's method finds quadratically, and the Newton
 * polygon of the Taylor expansion there gives their distances from it. No two roots are closer than 2^-limit.
 */
export function restartedClusters(
  p: IntegerPolynomial,
  nodes: readonly Node[],
  limit: number,
  tick: () => void,
): Node[] | null {
  let result: Node[] | null = null;
  for (const group of overlappingGroups(nodes)) {
    const isOutside = (node: Node): boolean => !group.includes(node);
    const points = zoom(p, group, nodes.filter(isOutside), limit, tick);
    if (points) result = [...(result ?? nodes).filter(isOutside), ...points.map((point) => new Node(point))];
  }
  return result;
}

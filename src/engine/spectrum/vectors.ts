// The left and right vectors that belong to known roots, in the model's own coordinates.
import { batchesOf, columnOf, copyOf } from "../../../float/batch.js";
import { distance } from "../../../float/complex.js";
import { restored } from "../../../float/eigenvalues.js";
import { InvariantSubspaces, type Means } from "../../../float/invariant.js";
import { dualRows } from "../../../float/rayleigh.js";
import { scaleRowsInPlace } from "../../../float/scale.js";
import { hasIdentityLeading, type Operator, operatorOf } from "../../../float/sparse.js";
import { clone, copy, Dense, product } from "../../../kernels/dense.js";
import { scoped } from "../../../kernels/runtime.js";
import type { Root } from "../types.js";
import { type Balanced, balanced } from "./block.js";
import { mean, medianSize, nearest } from "./discs.js";
import type { WrittenPencil } from "./written-pencil.js";

/** Of a root of multiplicity k of M − λN. Near a simple root z, (λN − M)⁻¹ is right·dual/(λ − z). */
export interface Subspace {
  /** n × k. */
  readonly right: Dense;
  /** k × n, with dual·N·right = I. */
  readonly dual: Dense;
  /** dual·N. */
  readonly projection: Dense;
  /** An estimate of the angle by which they are off: how far the Schur form has missed the root, beside the next one. */
  readonly turn: number;
}

/** What the inputs and outputs see of a subspace. */
export interface Ports extends Pick<Subspace, "turn"> {
  readonly input: Dense;
  readonly output: Dense;
}

/** A vector that is off by more than this angle has fewer than about six right digits. */
export const ALLOWED_TURN = 1e-5;

/** One Schur form of a regular pencil, whose eigenvalues are matched with the distinct `roots`. */
export class Eigenbasis {
  private readonly block: Balanced;
  /** N and its transpose. */
  private readonly leading: readonly Operator[];
  private readonly spaces: InvariantSubspaces;
  private readonly positions: number[][];
  private readonly turns: number[];
  private readonly progress: Means["progress"];

  constructor(written: WrittenPencil, complex: boolean, roots: readonly Root[], means: Means) {
    this.block = balanced(written, complex, { share: 0, isRounded: false });
    this.progress = means.progress;
    const { pencil } = this.block;
    this.leading = [pencil, { ...pencil, row: pencil.column, column: pencil.row }].map((side) => operatorOf(side, 1));
    const points = roots.map((root) => restored(root, -this.block.frequency));
    this.spaces = new InvariantSubspaces(pencil, means, hasIdentityLeading(pencil) ? undefined : medianSize(points));
    const free = this.spaces.values.map((z, position) => ({ ...z, position }));
    const byMultiplicity = roots.map((_, k) => k).sort((a, b) => roots[a].multiplicity - roots[b].multiplicity);
    this.positions = [];
    for (const k of byMultiplicity)
      this.positions[k] = Array.from(
        { length: roots[k].multiplicity },
        () => free.splice(nearest(points[k], free), 1)[0].position,
      );
    this.turns = points.map((z, k) => {
      const miss = distance(z, mean(this.positions[k].map((position) => this.spaces.values[position])));
      return points.length > 1 ? miss / distance(z, points[nearest(z, points, k)]) : 0;
    });
  }

  get scaling(): Balanced["scaling"] {
    return this.block.scaling;
  }

  /** Multiplies row i by 2^(sign·exponents[i] + offset). */
  private static unscaled(a: Dense, exponents: readonly number[], sign: number, offset = 0): Dense {
    const result = copyOf(a, 1);
    scaleRowsInPlace(result, exponents, sign, offset);
    return result;
  }

  /** Visits the subspace of each group of `widths` columns in two bases. */
  private visitAll<X>(
    bases: { right: Dense; left: Dense },
    groups: readonly (readonly [width: number, turn: number])[],
    visit: (subspace: Subspace, k: number) => X,
  ): X[] {
    const [{ scaling, pencil }, left] = [this.block, copyOf(bases.left, 1)];
    const { order } = pencil;
    const leading = copyOf(this.leading[0](bases.right), 1);
    const duals = Dense.zeros(1, bases.left.columns, order);
    let first = 0;
    const spans = groups.map(([width]) => {
      const [from, to] = [first, first + width];
      const dual = dualRows(left.block(0, order, from, to), leading.block(0, order, from, to));
      if (dual) copy(dual, duals.block(from, to, 0, order));
      first = to;
      return { from, to, isFound: dual !== null };
    });
    const projections = Eigenbasis.unscaled(this.leading[1](duals.transpose()), scaling.columns, -1).transpose();
    const right = Eigenbasis.unscaled(bases.right, scaling.columns, 1);
    const dual = Eigenbasis.unscaled(duals.transpose(), scaling.rows, 1, scaling.frequency).transpose();
    return spans.map(({ from, to, isFound }, k) =>
      scoped(() => {
        const rows = (a: Dense): Dense => a.block(from, to, 0, order);
        const turn = isFound ? groups[k][1] : Infinity;
        return visit(
          { right: right.block(0, order, from, to), dual: rows(dual), projection: rows(projections), turn },
          k,
        );
      }),
    );
  }

  /** For each of these roots, by its position in the list. What `visit` returns must hold no matrix. */
  each<X>(wanted: readonly number[], visit: (subspace: Subspace, root: number) => X): X[] {
    const found = new Map<number, X>();
    const take = (batch: readonly number[], bases: () => { right: Dense; left: Dense }): void =>
      scoped(() => {
        this.progress(1);
        const groups = batch.map((k) => [this.positions[k].length, this.turns[k]] as const);
        this.visitAll(bases(), groups, (subspace, at) => found.set(batch[at], visit(subspace, batch[at])));
      });
    const simple = wanted.filter((k) => this.positions[k].length === 1);
    for (const batch of batchesOf(simple))
      take(batch, () => this.spaces.separately(batch.map((k) => this.positions[k][0])));
    if (simple.length < wanted.length) {
      scoped(() => {
        const jointly = this.spaces.joining();
        for (const k of wanted) if (!found.has(k)) take([k], () => jointly(this.positions[k]));
      });
    }
    return wanted.map((k) => found.get(k) as X);
  }

  /** The same with only C·right and (dual·B)ᵀ, each up to an invertible factor. */
  throughPorts<X>(B: Dense, C: Dense, wanted: readonly number[], visit: (ports: Ports, root: number) => X): X[] {
    const { scaling } = this.block;
    const found = new Map<number, X>();
    const seen = this.spaces.through(
      Eigenbasis.unscaled(C.transpose(), scaling.columns, 1),
      Eigenbasis.unscaled(B, scaling.rows, 1),
    );
    for (const batch of batchesOf(wanted.filter((k) => this.positions[k].length === 1))) {
      this.progress(1);
      scoped(() => {
        const { right, left } = seen(batch.map((k) => this.positions[k][0]));
        for (const [j, k] of batch.entries())
          found.set(
            k,
            visit({ output: clone(columnOf(right, j)), input: clone(columnOf(left, j)), turn: this.turns[k] }, k),
          );
      });
    }
    this.each(
      wanted.filter((k) => !found.has(k)),
      ({ right, dual, turn }, k) =>
        found.set(k, visit({ output: product(C, right), input: product(dual, B).transpose(), turn }, k)),
    );
    return wanted.map((k) => found.get(k) as X);
  }

  /** The subspace that several roots have together. */
  together<X>(members: readonly number[], visit: (subspace: Subspace) => X): X {
    const positions = members.flatMap((k) => this.positions[k]);
    return scoped(() => this.visitAll(this.spaces.joining()(positions), [[positions.length, 0]], visit)[0]);
  }

  /** A right eigenvector for each time that a root counts. Those of one Jordan block are all but parallel. */
  eigenvectors<X>(visit: (vector: Dense, root: number) => X): X[] {
    const all = this.positions.flatMap((positions, root) => positions.map((position) => ({ position, root })));
    const found: X[] = [];
    for (const batch of batchesOf(all)) {
      scoped(() => {
        const right = this.spaces.rightOnly(batch.map(({ position }) => position));
        const vectors = Eigenbasis.unscaled(right, this.block.scaling.columns, 1);
        for (const [j, { root }] of batch.entries()) found.push(scoped(() => visit(columnOf(vectors, j), root)));
      });
    }
    return found;
  }
}

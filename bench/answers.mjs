// What the further answers cost: proofs, directions, the table of modes and quadratic eigenvalue problems.
import { analyze, directions, modalTable, pmeigvals } from "../dist/index.js";
import { against, sameValues } from "./large.mjs";
import { findSlicot } from "./peers.mjs";
import { SPARSE } from "./sparse.mjs";
import { alternating, check, heading, ms, ratio, row, seconds } from "./timing.mjs";
import { quadratic, uniformFrom, workload } from "./workloads.mjs";

export async function answers() {
  heading("Work", "Compared with", "ms", "Its ms", "Ratio");
  const besideAnalyze = async (name, model, rounds, work) => {
    const [ours, plain] = await alternating(
      rounds,
      2,
      [work, analyze].map((call) => () => seconds(() => call(model))),
    );
    row(name, "`analyze`", ms(ours), ms(plain), ratio(ours, plain));
  };
  for (const name of ["rounded", "state-space", "descriptor"]) {
    await besideAnalyze(`\`prove\` on \`${name}\` at order 400`, workload(name, 400), 11, (model) => {
      const { poles, zeros } = analyze(model, { prove: true });
      check(
        [...poles, ...zeros].every(({ proved }) => proved),
        `the proof for ${name}`,
      );
    });
  }
  for (const [name, work] of Object.entries({ directions, modalTable }))
    await besideAnalyze(`\`${name}\` on \`rounded\` at order 800`, workload("rounded", 800), 5, work);
  const slicot = findSlicot();
  for (const order of [200, 500]) {
    const model = quadratic(order);
    const peer = slicot?.(model, "quadratic");
    const [ours, theirs] = await against(peer, 2 * order, [() => pmeigvals(model)]);
    const answer = await peer?.answer([]);
    check(!answer || sameValues(pmeigvals(model).val, answer.zeros), `quadratic ${order}`);
    row(
      `\`pmeigvals\`, quadratic of order ${order}`,
      "LAPACK's QZ on the companion form",
      ms(ours),
      ms(theirs),
      ratio(ours, theirs),
    );
  }
}

/** The peer does not refine its values, so only the times are compared. */
export async function sparse() {
  const slicot = findSlicot();
  heading("Model", "Order", "SLICOT, ms", "analyze, ms", "analyze / SLICOT", "Warnings");
  for (const [name, make] of Object.entries(SPARSE)) {
    for (const order of [100, 400]) {
      const model = make(uniformFrom(4711), order);
      const peer = slicot?.({ ...model, D: model.C.map(() => model.B[0].map(() => 0)) }, "roots");
      const [ours, theirs] = await against(peer, Infinity, [() => analyze(model)]);
      await peer?.answer([]);
      row(name, order, ms(theirs), ms(ours), ratio(ours, theirs), analyze(model).warnings.length);
    }
  }
}

// The sections on large models, each timed in turns with what it is compared with.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as library from "../dist/index.js";
import { currentCore } from "./cores.mjs";
import { findSlicot } from "./peers.mjs";
import { alternating, check, heading, middle, ms, ratio, row, seconds } from "./timing.mjs";
import { complexWorkload, constrainedChain, WORKLOADS, workload, zerosOf } from "./workloads.mjs";

const tiny = (x) => x?.toExponential(0) ?? "–";
const roundsAt = (order) => (order <= 100 ? [101, 50] : order <= 400 ? [15, 4] : order < Infinity ? [5, 1] : [3, 0]);

export function sameValues(ours, theirs) {
  const near = (z) =>
    ours.some((w) => Math.hypot(z.re - w.re, z.im - w.im) <= 1e-8 * Math.max(1, Math.hypot(z.re, z.im)));
  return ours.length === theirs.length && theirs.every(near);
}

/** The medians of our calls, then that of the peer with the faster of its two QZ routines. */
export async function against(peer, order, calls) {
  let core;
  const ours = calls.map((call) => () => {
    const time = seconds(call);
    core = currentCore();
    return time;
  });
  const routines = [0, 1].map((k) => peer && (() => peer.time(k, core)));
  const times = await alternating(...roundsAt(order), [...ours, ...routines]);
  return [...times.slice(0, calls.length), peer && Math.min(...times.slice(calls.length))];
}

export async function analysis() {
  const slicot = findSlicot();
  heading("Order", "SLICOT, ms", "analyze, ms", "analyze / SLICOT");
  for (const order of [200, 400, 1024]) {
    const model = workload("rounded", order);
    const peer = slicot?.(model, "analysis");
    const [ours, theirs] = await against(peer, order, [() => library.analyze(model)]);
    const { zeros, poles, warnings } = library.analyze(model);
    const answer = await peer?.answer([]);
    check(
      warnings.length === 0 && (!answer || (sameValues(zeros, answer.zeros) && sameValues(poles, answer.poles))),
      `analyze ${order}`,
    );
    row(order, ms(theirs), ms(ours), ratio(ours, theirs));
  }
}

export async function large() {
  const slicot = findSlicot();
  heading(
    "Workload",
    "Order",
    "SLICOT, ms",
    "default, ms",
    "default / SLICOT",
    "float / SLICOT",
    "Backward error",
    "SLICOT's",
  );
  for (const order of [100, 400, 1024]) {
    for (const name of WORKLOADS) {
      const model = workload(name, order);
      const calls = [{}, { arithmetic: "float" }].map((options) => () => zerosOf(library, model, options));
      const peer = slicot?.(model, "zeros");
      const [ours, float, theirs] = await against(peer, order, calls);
      const [{ val, info }, other] = calls.map((call) => call());
      check(JSON.stringify(other.info) === JSON.stringify(info), `float ${name} ${order}`);
      const zeros = val.slice(0, info.nf);
      const answer = await peer?.answer(zeros);
      if (answer)
        check(
          sameValues(zeros, answer.zeros) && `${info.rki};${info.lki}` === `${answer.rki};${answer.lki}`,
          `${name} ${order}`,
        );
      row(
        name,
        order,
        ms(theirs),
        ms(ours),
        ratio(ours, theirs),
        ratio(float, theirs),
        tiny(answer?.ourError),
        tiny(answer?.peerError),
      );
    }
  }
}

async function firstCalls() {
  const peer = findSlicot()?.(workload("singular", 100), "zeros");
  const script = fileURLToPath(new URL("first-calls.mjs", import.meta.url));
  let last;
  const fresh = () => {
    last = JSON.parse(execFileSync(process.execPath, [script]));
    return last.time;
  };
  const fifteen = async () => middle(await alternating(15, 0, [() => peer.time(0, last.core)]));
  const [ours, theirs] = await alternating(31, 0, [fresh, peer && fifteen]);
  await peer?.answer([]);
  row("The first 15 calls on `singular` at order 100", "SLICOT", ms(ours), ms(theirs), ratio(ours, theirs));
}

export async function relative() {
  const timed = (model) => () => seconds(() => zerosOf(library, model));
  heading("Work", "Compared with", "ms", "Its ms", "Ratio");
  await firstCalls();
  const [complex, real] = await alternating(9, 2, [timed(complexWorkload(400)), timed(workload("state-space", 400))]);
  row("Complex zeros at order 400", "Real ones", ms(complex), ms(real), ratio(complex, real));
  const chain = constrainedChain(600);
  const whole = () => seconds(() => check(library.analyze(chain).degree === 600, "the degree of the chain"));
  const [analysed, zeros] = await alternating(3, 0, [whole, timed(workload("descriptor", 1201))]);
  row(
    "`analyze` on a constrained chain of order 1201",
    "`descriptor` at that order",
    ms(analysed),
    ms(zeros),
    ratio(analysed, zeros),
  );
  const node =
    (...args) =>
    () =>
      seconds(() => execFileSync(process.execPath, args));
  const [command, bare] = await alternating(31, 2, [
    node(fileURLToPath(new URL("../dist/cli.cjs", import.meta.url)), "-e", "1/(s+1)"),
    node("-e", "0"),
  ]);
  row("The command on `1/(s+1)`", "Bare Node", ms(command), ms(bare), ratio(command, bare));
}

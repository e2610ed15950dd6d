// What can be told from the tree alone, about code that is not evaluated.

import { words } from "../syntax/lexer.js";
import type { Expression, Statement } from "../syntax/tree.js";
import type { Machine } from "./machine.js";
import { find } from "./names.js";
import { holdsVariable } from "./systems.js";
import { USUAL_VARIABLE } from "./trace.js";
import { isKind, type Nature } from "./value.js";

export type Node = Expression | Statement;

const values = (given: readonly { readonly value: Expression }[]): Expression[] => given.map(({ value }) => value);

/** The nodes that run when this one does. The body of a named function is not among them. */
function children(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "unary":
    case "transpose":
    case "spread":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "range":
      return [node.start, node.step, node.stop];
    case "call":
      return [node.callee, ...values(node.given)];
    case "field":
      return [node.owner];
    case "matrix":
    case "cells":
      return node.rows.flatMap(({ items }) => items);
    case "list":
    case "tuple":
      return node.items;
    case "record":
      return values(node.fields);
    case "comprehension":
      return [node.item, ...node.clauses.flatMap(({ over, test }) => [over, test])];
    case "conditional":
      return [node.test, node.whenTrue, node.whenFalse];
    case "lambda":
      return [node.body];
    case "statement":
      return [node.statement];
    case "assign":
    case "expression":
    case "jump":
      return [node.value];
    case "block":
      return node.body;
    case "if":
      return node.branches.flatMap(({ test, body }) => [test, ...body]);
    case "for":
      return [node.over, ...node.body];
    case "while":
      return [node.test, ...node.body];
    case "try":
      return [...node.body, ...node.rescue];
    default:
      return [];
  }
}

/** The nodes and all within them, in the order of the text. It does not go into those that `enters` refuses. */
export function* walk(roots: readonly Node[], enters = (_: Node): boolean => true): Generator<Node> {
  for (const pending = roots.toReversed(); pending.length > 0; ) {
    const node = pending.pop() as Node;
    yield node;
    if (enters(node)) for (const child of children(node).toReversed()) if (child) pending.push(child);
  }
}

/** The single targets within `a, (b, c)`. */
export function targetsOf(node: Node): Expression[] {
  const written = node.kind === "assign" ? node.targets : node.kind === "for" ? [node.target] : [];
  const isGroup = ({ kind }: Node): boolean => kind === "tuple" || kind === "spread";
  return [...walk(written, isGroup)].filter((target) => !isGroup(target)) as Expression[];
}

/** The last word of what is called: `tf` for `ct.tf(...)`. */
export function calledName(node: Node): string {
  if (node.kind !== "call") return "";
  return node.callee.kind === "name" || node.callee.kind === "field" ? node.callee.name : "";
}

/** Functions whose result is a model. Those that design a controller are not among them. */
const MAKERS =
  words(`tf zpk ss dss filt rtf syslin lti dlti TransferFunction StateSpace ZerosPolesGain pid pidstd feedback
  series parallel c2d d2c d2d dscr sample_system sample to_discrete to_ss to_tf to_zpk connect interconnect lft ss2ss
  mechss balred modred sminreal canon uss named_ss combine_tf`);
/** Functions whose result is a model if an argument is one. */
const PASSERS =
  words(`inv minreal simplify expand collect factor cancel together vpa exp sqrt sin cos log pade append blkdiag
  transpose Matrix array tf2ss ss2tf simp clean horner subs`);
/** Functions whose results are often called E or D, beside a system that has neither. */
const SPECTRA = words(
  "eig eigs eigh eigsh eigvalsh polyeig eigvals eigen spec pole poles roots lqr dlqr lqe dlqe lqi care dare damp svd",
);
const ANALYSES =
  words(`tzero tzeros zero zeros rank matrix_rank det norm cond dcgain ctrb obsv gram hsvd isstable margin
  bandwidth step impulse initial lsim step_response impulse_response stepinfo bode nyquist nichols sigma pzmap pzplot rlocus
  freqresp evalfr linspace logspace arange place acker lyap ssdata tfdata zpkdata gzero gpole figure plot rmkstruct rmzeros
  forced_response initial_response frequency_response csim dsimul flts repfreq g_margin p_margin allmargin getPeakGain kpure
  routh_t root_locus bode_plot bodeplot nyquistplot stepplot ilaplace residue order size length abs real imag max min
  rmzeros1 rmpoles rmpoles1 rmrank pkstruct pzeros spzeros`);

function namesModel(name: string, machine: Machine): boolean {
  const binding = find(name, machine);
  if (!binding) return /^%?[szλ]$/.test(name);
  const { value, trace } = binding;
  if (isKind(value, "unknown")) return value.nature === "model";
  return (
    USUAL_VARIABLE.test(trace.variable ?? "s") &&
    (isKind(value, "list") ? trace.variable !== undefined : holdsVariable(value, machine.scope.budget))
  );
}

/** Whether an expression would give a rational matrix or a system. */
export function mayBeModel(root: Expression, machine: Machine): boolean {
  const passes = (node: Node): boolean =>
    node.kind === "call"
      ? PASSERS.has(calledName(node))
      : !["field", "cells", "record", "tuple", "range", "comprehension", "lambda"].includes(node.kind);
  for (const node of walk([root], passes)) {
    machine.scope.budget.charge(1);
    if (node.kind === "list" && machine.rules.references && node === root) return false;
    if (node.kind === "name" && namesModel(node.name, machine)) return true;
    if (node.kind === "unreadable" && node.names.some((name) => MAKERS.has(name) || namesModel(name, machine)))
      return true;
    if (node.kind !== "call") continue;
    if (MAKERS.has(calledName(node))) return true;
    const indexed =
      node.bracket === machine.rules.indexBracket && node.given.length === 2 && node.callee.kind === "name";
    if (indexed && namesModel(calledName(node), machine)) return true;
  }
  return false;
}

/** Whether this calls a function that examines its argument, such as `det` or `eig`. */
export function isAnalysis(node: Node): boolean {
  return ANALYSES.has(calledName(node)) || SPECTRA.has(calledName(node));
}

/** What an expression that cannot be evaluated is known to give. */
export function natureOf(node: Expression, machine: Machine): Nature | undefined {
  if (mayBeModel(node, machine)) return "model";
  const name = calledName(node);
  if (SPECTRA.has(name)) return "spectrum";
  if (node.kind !== "call" && node.kind !== "name" && node.kind !== "unreadable" && [...walk([node])].some(isAnalysis))
    return "data";
  return ANALYSES.has(name) || node.kind === "range" || node.kind === "lambda" ? "data" : undefined;
}

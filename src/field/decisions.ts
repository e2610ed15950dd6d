// Every choice that a tolerance could affect passes through `Decisions.decide`. The ranks asked for are
// properties of the model, so every field meets the same list, and one field can replay another's answers.
import type { Deflator } from "./deflator.js";
import type { Evidence, Field } from "./field.js";

export type Step =
  | "leading coefficient"
  | "feedthrough"
  | "stair"
  | "mode"
  | "remainder"
  | "shared pole"
  | "same denominator"
  | "common factor"
  | "value at a point"
  | "repeated root"
  | "pivot";

export interface Question {
  /** What the reduction is finding, such as "zeros" or "observability". */
  readonly phase: string;
  readonly step: Step;
  /** Counts the stairs of a staircase, or the entries of a model, from 0. */
  readonly index: number;
  readonly rows: number;
  readonly columns: number;
  /** What the sizes in the evidence are to be compared with. */
  readonly norm: number;
  /** Set on a stair where the spectrum has shown that the inputs reach further, whatever noise its size carries. */
  readonly reaches?: boolean;
}

export interface Decision extends Question {
  readonly rank: number;
  readonly evidence: Evidence;
}

/** Answers the question at `position` in the list. */
export type Rule = (question: Question, evidence: Evidence, position: number) => number;

export function fullRank(question: Question): number {
  return Math.min(question.rows, question.columns);
}

/** These only choose a route: too low a rank sends the data to a staircase, which decides again. */
export function onlyRoutes({ step }: Question): boolean {
  return step === "shared pole" || step === "common factor";
}

export class Decisions {
  /** The decisions that every field meets. */
  readonly list: Decision[] = [];
  /** In doubles: no smaller change in the data, as a share of the norm, hides a mode that the stairs reached. */
  margin = 1;
  /** What doubles made of single modes, each after so many of the others. */
  private asides: { readonly position: number; readonly decision: Decision }[] = [];
  private readonly rule: Rule;

  constructor(rule: Rule) {
    this.rule = rule;
  }

  /** With `provisional` evidence only full rank is recorded; otherwise the caller asks again with better. */
  decide(question: Question, evidence: Evidence, provisional = false): number {
    const rank = this.rule(question, evidence, this.list.length);
    if (!provisional || rank === fullRank(question)) {
      const { phase, step, index, rows, columns, norm, reaches } = question;
      this.list.push({ phase, step, index, rows, columns, norm, reaches, rank, evidence });
    }
    return rank;
  }

  /** What the rule would answer. Nothing is recorded. */
  judge(question: Question, evidence: Evidence): number {
    return this.rule(question, evidence, this.list.length);
  }

  /** Records a decision that other fields do not meet. */
  note(question: Question, evidence: Evidence, rank: number): void {
    if (question.rows > 0) this.asides.push({ position: this.list.length, decision: { ...question, rank, evidence } });
  }

  /** Forgets the shared decisions from this position on, so that they can be made again. */
  rewind(position: number): void {
    this.list.length = position;
    this.asides = this.asides.map((aside) => ({ ...aside, position: Math.min(aside.position, position) }));
  }

  /** Both kinds, in the order in which they were made. */
  all(): Decision[] {
    const all = [...this.list];
    for (const { position, decision } of this.asides.toReversed()) all.splice(position, 0, decision);
    return all;
  }
}

/** Keeps what exceeds `threshold`. Exact evidence needs none. */
export function byThreshold(threshold: (question: Question) => number): Rule {
  return (question, evidence) => {
    if ("rank" in evidence) return evidence.rank;
    const limit = threshold(question);
    const rank = evidence.values.findIndex((value) => !(value > limit));
    return rank < 0 ? evidence.values.length : rank;
  };
}

export const exactly: Rule = byThreshold(() => 0);

export function replaying(recorded: readonly Decision[]): Rule {
  return (question, _, position) => {
    const answer: Decision | undefined = recorded[position];
    if (answer?.step !== question.step || answer.rows !== question.rows || answer.columns !== question.columns) {
      throw new Error(`internal error: decision ${position} (${question.step}) was not the one recorded`);
    }
    return answer.rank;
  };
}

/** What every step of a reduction is given. */
export interface Context<T> {
  readonly field: Field<T>;
  readonly decisions: Decisions;
  readonly phase: string;
  readonly balance: boolean;
  /** Whether minimal realizations are to be in echelon bases, which exact fields share and which keep fractions short. */
  readonly canonical: boolean;
  readonly progress: (phase: string, share: number) => void;
  /** The most states that a staircase may have, if there is a limit. */
  readonly longest?: number;
  /** Only an arithmetic that rounds has one. */
  readonly deflator?: Deflator;
}

export function during<T>(context: Context<T>, phase: string): Context<T> {
  const { field, decisions, balance, canonical, progress, longest, deflator } = context;
  return { field, decisions, phase, balance, canonical, progress, longest, deflator };
}

// A console's output as a list of items. It may be one display, or a whole session with prompts and remarks.

import { checkLimit } from "../../limits.js";
import { printable } from "../../messages.js";
import {
  bracketed,
  type Formula,
  type Item,
  type Language,
  type SystemDisplay,
  type TransferDisplay,
} from "../items.js";
import { isCaption, type Title, takeEnding, takeTitle } from "./captions.js";
import { assigns, isStatement, languageOfPrompt, listsValues, NAME, PROMPT, subjectOf, takeContinued } from "./code.js";
import { checkPassable, startsFraction, takeFractions, takePolynomial } from "./fraction.js";
import { heading, isFormula, Lines, loweredExponents } from "./lines.js";
import { opensMatrix, scilabRow, startsRows, takeMatrix, takeSizedMatrix } from "./matrix.js";
import { opensRepr, takeRepr } from "./repr.js";
import { type Part, partAt, takeSystem } from "./system.js";
import { givesGains, opensChannel, takeChannels, withGains } from "./transfer.js";
import { isBareArray, takeValue } from "./value.js";

/** `G =` and `G(s) =` on a line of their own. Julia's `@show` puts the title after it. */
const NAMING = new RegExp(
  String.raw`^(${NAME})(?:\([szpq]\))?( *)=\s*(?=$|[\w.]*(?:TransferFunction|StateSpace)\{|<)`,
  "u",
);
const SIZED_NAMING = new RegExp(String.raw`^(${NAME}) = (\d+)[*x](\d+)(?: complex| single)?$`, "u");

export interface Session {
  readonly items: readonly Item[];
  /** It has something that no script has. */
  readonly displays: boolean;
  /** It has models as Python prints them, which a script might hold too. */
  readonly models: boolean;
  /** It has statements without a prompt. */
  readonly code: boolean;
}

class SessionReader {
  readonly items: Item[] = [];
  displays = false;
  models = false;
  code = false;
  private readonly defined = new Set<string>();
  /** The name that the last prompt gave to the display that follows it. */
  private subject: string | undefined;

  /** The line on which the last statement ends. */
  private codeEnd = 0;

  constructor(private readonly lines: Lines) {}

  private add(item: Item): void {
    checkLimit("names", this.items.push(item));
    if (item.name !== undefined) this.defined.add(item.name);
    this.subject = undefined;
  }

  private addCode(text: string, line: number, language?: Language): void {
    const last = this.items.at(-1);
    // Statements that follow one another run together, as they may be the lines of a loop.
    if (last?.kind !== "code") this.add({ kind: "code", line, text, language });
    else
      this.items[this.items.length - 1] = {
        ...last,
        language: last.language ?? language,
        text: last.text + "\n".repeat(line - this.codeEnd) + text,
      };
    this.codeEnd = this.lines.at;
    this.defined.add(subjectOf(text.trimStart()) ?? "");
  }

  /** Whether the next line starts nothing that is read. */
  private isRemark(): boolean {
    const { lines } = this;
    const text = lines.peek();
    checkPassable(lines);
    const opens = [opensChannel, opensMatrix, opensRepr, isCaption].some((test) => test(text));
    if (opens || PROMPT.test(text) || heading(NAMING, text) || partAt(lines) || startsFraction(lines)) return false;
    return !isStatement(text, (name) => this.defined.has(name));
  }

  private addModel(model: TransferDisplay | SystemDisplay): void {
    const { dt, delay } = takeEnding(this.lines, () => this.isRemark());
    const { line, name } = model;
    this.add(delay ? { kind: "unread", line, name, error: delay, isModel: true } : { ...model, dt: model.dt ?? dt });
  }

  private takePrompt(): void {
    const { lines } = this;
    const language = languageOfPrompt(lines.peek());
    const statement = takeContinued(lines.take().replace(PROMPT, ""), lines);
    const line = lines.at - statement.split("\n").length + 1;
    const answered = lines.peek() !== "" && !PROMPT.test(lines.peek());
    this.displays = true;
    // What a statement computes without naming it is displayed below it.
    if (assigns(statement) || (!answered && statement.includes("("))) this.addCode(statement, line, language);
    this.subject = answered && !statement.endsWith(";") ? subjectOf(statement) : undefined;
    const array = isBareArray(lines.peek()) && !startsFraction(lines) ? takeValue(lines) : undefined;
    if (array) this.add({ kind: "formula", line, name: this.subject ?? "ans", text: array.text });
  }

  /** Takes a transfer function or a matrix of them. Without a title, a line without a bar is none. */
  private takeTransfer(title: Title | undefined, named: boolean): Pick<Formula, "text" | "name" | "names"> | undefined {
    const { lines } = this;
    const channels = takeChannels(lines);
    const { rows = 1, columns = 1 } = channels ?? {};
    if (title?.inputs !== undefined && (title.inputs !== columns || title.outputs !== rows))
      throw lines.error(
        "shape",
        `expected ${title.outputs}×${title.inputs} transfer functions; the paste may be incomplete`,
      );
    if (channels) return channels;
    const start = lines.at;
    const row = takeFractions(lines) ?? (title || (named && this.closesSoon()) ? takePolynomial(lines) : undefined);
    if (!row) return undefined;
    if (row.entries.length > 1) {
      lines.at = start;
      const text = takeMatrix(lines, scilabRow);
      if (text !== undefined) return { text };
      throw lines.error("syntax", "the lines under these fractions are not rows of their matrix", lines.filled());
    }
    const name = /^[\p{L}_]\w*(?=\([szpq]\)$|$)/u.exec(row.label ?? "")?.[0];
    return { text: bracketed([[`(${withGains(row.entries[0], lines)})`]]), name };
  }

  /** Whether the formula that comes next is followed by a line that says it is a model. */
  private closesSoon(): boolean {
    const { lines } = this;
    let index = lines.filled();
    while (isFormula(lines.get(index))) index = lines.filled(index + 1);
    const text = lines.get(index).trim();
    return (
      index > lines.filled() && (givesGains(text) || /^(?:Name:|Sampl\w+ time:|\w+-time |Static gain)/i.test(text))
    );
  }

  /** Takes the display of a model, if one comes next. */
  private takeModel(line: number, given: string | undefined, named: boolean): boolean {
    const { lines } = this;
    const title = takeTitle(lines);
    const known = given === "ans" ? undefined : (given ?? title?.name);
    const system = title || named ? takeSystem(lines) : undefined;
    const repr = system ? undefined : takeRepr(lines);
    const transfer = system || repr ? undefined : this.takeTransfer(title, named);
    const names = title?.names ?? (system ?? transfer)?.names;
    if (system) this.addModel({ ...system, kind: "system", line, name: known, names, dt: title?.dt ?? system.dt });
    else if (repr) this.addModel({ ...repr, line, name: known });
    else if (transfer) {
      const name = transfer.name === "ans" ? undefined : (transfer.name ?? known);
      this.addModel({ kind: "transfer", line, name, names, text: transfer.text, dt: title?.dt });
    } else if (title) throw lines.error("syntax", "expected a model after this line");
    // Between two numbers, a dash may as well be a gap in a table.
    this.displays ||=
      Boolean(system ?? title) || (transfer !== undefined && (named || /\p{L}|,|;/u.test(transfer.text)));
    this.models ||= repr !== undefined;
    return Boolean(system ?? repr ?? transfer);
  }

  /** Takes `name =` and the value under it. */
  private takeNamed(naming: RegExpExecArray): void {
    const { lines } = this;
    const [prefix, name, gap] = naming;
    const index = lines.filled();
    const line = index + 1;
    lines.takeStart(prefix);
    // Only Scilab leaves two spaces, and stacks the rows of a rational matrix without labels.
    const scilab =
      gap.length === 2 && !partAt(lines) && !isCaption(lines.peek()) ? takeMatrix(lines, scilabRow) : undefined;
    if (scilab === undefined && this.takeModel(line, name, true)) return;
    const value = scilab === undefined ? takeValue(lines) : { text: scilab, displayed: true };
    this.displays ||= value?.displayed ?? false;
    const error = lines.error("syntax", `the display of ${printable(name)} is not one of a matrix or a model`, index);
    this.add(
      value ? { kind: "formula", line, name, text: value.text } : { kind: "unread", line, name, error, isModel: false },
    );
  }

  private takeSized([, name, height, width]: RegExpExecArray, line: number): void {
    this.lines.take();
    this.displays = true;
    this.add({ kind: "formula", line, name, text: takeSizedMatrix(Number(height), Number(width), this.lines) });
  }

  /** Takes matrices named A, B, C and D. They are one model if the console says so, and else just matrices. */
  private takeParts(first: Part): boolean {
    const { lines } = this;
    const [start, line] = [lines.at, lines.filled() + 1];
    const system = takeSystem(lines);
    const end = lines.at;
    const whole = system && (system.labelled || first.owner !== undefined || takeEnding(lines, () => false).closed);
    lines.at = whole ? end : start;
    if (!whole) return false;
    this.displays ||= !system.inline;
    this.models = true;
    const name = first.owner === "ans" ? undefined : (first.owner ?? this.subject);
    this.addModel({ ...system, kind: "system", line, name });
    return true;
  }

  /** Takes a matrix without a name, a statement or a remark. */
  private takeOther(text: string, line: number): void {
    const { lines } = this;
    checkPassable(lines);
    const matrix = opensMatrix(text) ? takeMatrix(lines) : undefined;
    if (matrix !== undefined) {
      this.displays = true;
      this.add({ kind: "formula", line, name: this.subject, text: matrix });
    } else if (listsValues(text) && subjectOf(text) !== undefined) {
      lines.take();
      const error = lines.error("ambiguous", "this list is ambiguous; put it in brackets, or write a decimal point");
      this.add({ kind: "unread", line, name: subjectOf(text), error, isModel: false });
    } else if (isStatement(lines.take(), (name) => this.defined.has(name))) {
      this.code = true;
      this.addCode(takeContinued(lines.get(line - 1), lines), line);
    }
  }

  /** Takes whatever comes next. */
  next(): void {
    const { lines } = this;
    const [text, line] = [lines.peek(), lines.filled() + 1];
    const part = partAt(lines);
    if (part && this.takeParts(part)) return;
    const [naming, sized] = [heading(NAMING, text), heading(SIZED_NAMING, text)];
    if (PROMPT.test(text)) this.takePrompt();
    else if (sized && startsRows(lines, line)) this.takeSized(sized, line);
    else if (naming) this.takeNamed(naming);
    else if (!this.takeModel(line, this.subject, false)) this.takeOther(text, line);
  }
}

/** IPython's mark of an answer goes, and a bar of box-drawing characters becomes one of dashes. */
function plainLine(line: string): string {
  return line
    .replace(/^Out ?\[\d+\]:/, (mark) => " ".repeat(mark.length))
    .replaceAll("─", "-")
    .trimEnd();
}

export function readSession(all: readonly string[]): Session {
  const lines = new Lines(loweredExponents(all.map(plainLine)));
  const reader = new SessionReader(lines);
  while (lines.peek() !== "") reader.next();
  return reader;
}

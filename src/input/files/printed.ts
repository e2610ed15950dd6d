import { McMillanError } from "../../errors.js";
import { isDecimal, readDecimal, type Tally } from "../decimal.js";
import { located, notFinite, placeAt, quoted } from "../messages.js";
import type { Coefficient } from "../problem.js";

/** Blanks, and the punctuation of Octave's complex numbers `(1,2)`. */
const separates = (code: number): boolean => code <= 32 || code === 40 || code === 41 || code === 44;

/** A cursor over the numbers that a program printed in `text[at..end)`. Comment lines start with % or #. */
export class PrintedNumbers {
  private start: number;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly end: number,
    private readonly tally: Tally,
  ) {
    this.start = at;
  }

  get done(): boolean {
    const { text, end } = this;
    for (;;) {
      while (this.at < end && separates(text.charCodeAt(this.at))) this.at++;
      if (this.at >= end || (text[this.at] !== "%" && text[this.at] !== "#")) return this.at >= end;
      this.at = text.indexOf("\n", this.at) + 1 || end;
    }
  }

  /** Runs `read`, and gives its errors the line and column of the last number. */
  locating<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw located(error, placeAt(this.text, this.start));
    }
  }

  next(): Coefficient {
    if (this.done)
      throw new McMillanError("file", "the data ends before all entries are given; the file may be truncated");
    const { text } = this;
    this.start = this.at;
    while (this.at < this.end && !separates(text.charCodeAt(this.at))) this.at++;
    if (isDecimal(text, this.start, this.at)) return readDecimal(text, this.start, this.at, this.tally, true);
    const word = text.slice(this.start, this.at);
    const fortran = word.replace(/d/i, "e");
    if (isDecimal(fortran)) return readDecimal(fortran, 0, fortran.length, this.tally, true);
    if (/^[-+]?(?:nan?|inf(?:inity)?)$/i.test(word)) throw notFinite(word);
    throw new McMillanError("syntax", `expected a number, but found ${quoted(word)}`);
  }

  /** A size or an index. */
  count(): number {
    const value = this.next();
    if (typeof value === "number" && Number.isInteger(value) && value >= 0) return value;
    throw new McMillanError(
      "syntax",
      `expected a whole number, but found ${quoted(this.text.slice(this.start, this.at))}`,
    );
  }

  finish(): void {
    if (this.done) return;
    this.start = this.at;
    throw new McMillanError("file", "there are more entries than the header announces");
  }
}

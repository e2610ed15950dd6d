import { type ErrorCode, McMillanError, type Place } from "../../errors.js";

/** A text that finds the line of an offset quickly, as a script may ask for that at every statement. */
export class Source {
  private starts: number[] | undefined;

  /** `file` names a text that another one has opened. */
  constructor(
    readonly text: string,
    readonly file?: string,
  ) {}

  place(offset: number): Place & { readonly line: number } {
    this.starts ??= this.lineStarts();
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return {
      ...(this.file !== undefined && { file: this.file }),
      line: low + 1,
      column: offset - this.starts[low] + 1,
    };
  }

  error(code: ErrorCode, reason: string, offset: number): McMillanError {
    return new McMillanError(code, reason, this.place(offset));
  }

  private lineStarts(): number[] {
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return starts;
  }
}

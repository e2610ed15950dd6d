import { McMillanError } from "../../errors.js";
import { limits } from "../limits.js";

/** Bounds the arithmetic that text asks for by a constant plus a multiple of the text's length. */
export class Budget {
  private left: number = limits.work;

  allow(characters: number): void {
    this.left += characters * limits.workPerCharacter;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    throw new McMillanError(
      "limit",
      "the exact arithmetic that this asks for is past the limit on work; write out the result, or give A, B, C and D",
    );
  }
}

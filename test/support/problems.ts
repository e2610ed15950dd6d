// The checks of a model, with text allowed as in the main entry point.
import * as checks from "../../src/input/normalize.js";
import { withText } from "../../src/input/with-text.js";

export const toProblem = withText(checks.toProblem);
export const entriesProblem = withText(checks.entriesProblem);
export const pencilProblem = withText(checks.pencilProblem);
export const systemProblem = withText(checks.systemProblem);
export const toCoefficient = withText(checks.toCoefficient);

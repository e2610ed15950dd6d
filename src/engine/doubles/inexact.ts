export { announce } from "../provenance.js";
export { replayMethod } from "./pass.js";

export { exactFits, QUICK_SECONDS, rationalsFit } from "./costs.js";
export { choose } from "./policy.js";

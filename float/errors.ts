/** An iteration reached its cap. */
export class NoConvergence extends Error {}

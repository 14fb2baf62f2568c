import type { Equilibrium } from "./equilibria";

export type Verdict =
  /** Below R0 = 1 with no endemic state at all. */
  | "diesOut"
  /** Below R0 = 1, and yet an endemic state is stable. */
  | "bistable"
  /** Below R0 = 1, with endemic states of which none is stable. */
  | "fragile"
  | "onThreshold"
  | "endemic"
  | "severalEndemic"
  /** There is an endemic state, but the disease circles it instead of settling. */
  | "recurring"
  /** It spreads, but has no level to stay at. */
  | "noEndemicState"
  | "unknown";

/** What happens in the long run. It follows the equilibria, since R0 speaks only of a disease that is still rare. */
export function verdictOf(r0: number | null, equilibria: readonly Equilibrium[], complete: boolean): Verdict {
  const endemic = equilibria.filter(({ kind }) => kind === "endemic");
  const stable = endemic.filter(({ stabilityAtFixedSize }) => stabilityAtFixedSize === "stable");
  const onThreshold = r0 !== null && Math.abs(r0 - 1) < 1e-9;
  const below = r0 !== null && r0 < 1 && !onThreshold;
  if (stable.length > 0) return below ? "bistable" : stable.length > 1 ? "severalEndemic" : "endemic";
  if (!complete || endemic.some(({ stability }) => stability === null)) return "unknown";
  if (onThreshold) return "onThreshold";
  if (below) return endemic.length > 0 ? "fragile" : "diesOut";
  // An unstable state with a real leading eigenvalue is left for good, not circled.
  if (endemic.length > 0)
    return endemic.some(({ eigenvalues }) => eigenvalues.some(({ re, im }) => re >= 0 && im !== 0))
      ? "recurring"
      : "unknown";
  return r0 === null ? "unknown" : "noEndemicState";
}

import { roundTo } from "../language/numbers";
import type { Intervention } from "../scenario/schema";

/** The part of an intervention's bar that is held: all of it, an end, or the point where it reaches full effect. */
export type Grip = "bar" | "from" | "to" | "ramp";

/** The time that a grip stands at, and how far it can go. */
export function gripRange(
  { from, to, ramp = 0 }: Intervention,
  grip: Grip,
  horizon: number,
): { at: number; min: number; max: number } {
  const end = Math.min(horizon, to ?? horizon);
  if (grip === "ramp") return { at: from + ramp, min: from, max: Math.max(from, end) };
  if (grip === "to") return { at: Math.max(from, end), min: from, max: Math.max(from, horizon) };
  return { at: from, min: Math.min(0, from), max: grip === "bar" ? horizon : Math.max(from, end) };
}

/** The fields after a grip has been moved by `shift`, to a multiple of `step`. An end taken to the horizon is no end. */
export function dragged(
  one: Intervention,
  grip: Grip,
  shift: number,
  step: number,
  horizon: number,
): Record<string, number | null> {
  const { at, min, max } = gripRange(one, grip, horizon);
  // Taking away the noise of binary fractions, such as that of 0.3 − 0.1.
  const tidy = (value: number): number => roundTo(Math.round(value * 1e9) / 1e9, 13);
  const within = (low: number, high: number): number =>
    tidy(Math.max(low, Math.min(high, Math.round((at + shift) / step) * step)));
  if (grip === "ramp") return { ramp: tidy(within(min, max) - one.from) || null };
  if (grip === "to") {
    const to = within(min + step, max);
    return { to: to >= horizon ? null : to };
  }
  const from = within(min, max - step);
  if (grip === "from") return { from: Math.min(from, one.to ?? Infinity) };
  return one.to === undefined ? { from } : { from, to: Math.max(from, tidy(from + one.to - one.from)) };
}

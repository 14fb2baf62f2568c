import { compartmentIndex } from "../model/compile";
import { indexOfMax, range } from "../numeric/vector";
import { attempt } from "../problems/problem";
import type { Resolved } from "../scenario/resolve";
import { solve } from "../scenario/simulate";

type Path = [x: number, y: number][];

export interface PhasePortrait {
  x: string;
  y: string;
  run: Path;
  /** The same scenario from other starts, spread over the area that the run covers. */
  others: Path[];
}

const POINTS = 400;

export function phasePortrait(resolved: Resolved, x: string, y: string, deadline = Infinity): PhasePortrait {
  const { info, initial, scenario } = resolved;
  const [across, up] = [compartmentIndex(info, x, "x"), compartmentIndex(info, y, "y")];
  // Most of the movement comes early.
  const times = range(POINTS + 1).map((k) => scenario.horizon * (k / POINTS) ** 2);
  const pathFrom = (start: number[]): Path => {
    const columns = solve({ ...resolved, initial: start }, { times, tallies: ["infections"], deadline });
    return times.map((_, k) => [columns[across]![k]!, columns[up]![k]!]);
  };
  const run = pathFrom(initial);

  const spread = (side: 0 | 1, share: number): number => {
    const values = run.map((point) => point[side]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const margin = high - low < 0.05 * high ? 0.1 * high : 0;
    return low - margin + share * (high - low + 2 * margin);
  };
  // People are moved from or to the fullest other compartment, so that the population keeps its size where it can.
  const spare = indexOfMax(
    initial.map((value, i) => (i !== across && i !== up && info.compartments[i]!.living ? value : -1)),
  );
  const others = [0.1, 0.55, 1].flatMap((a) =>
    [0.3, 1].flatMap((b) => {
      const start = initial.with(across, spread(0, a)).with(up, spread(1, b));
      const moved = [across, up].reduce(
        (total, i) => total + (info.compartments[i]!.living ? start[i]! - initial[i]! : 0),
        0,
      );
      if (spare !== across && spare !== up) start[spare] = Math.max(0, start[spare]! - moved);
      const outcome = attempt(() => pathFrom(start));
      return outcome.ok ? [outcome.value] : [];
    }),
  );
  return { x, y, run, others };
}

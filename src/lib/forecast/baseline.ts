import { seededRandom } from "../numeric/random";
import { countOver, type Observation, type Span } from "./history";
import { LEVELS } from "./score";

const PATHS = 1000;

/** The quantiles of the values and their negatives together, interpolated as R does by default. */
function symmetricQuantiles(values: Float64Array): number[] {
  const sizes = values.map(Math.abs).sort();
  const n = sizes.length;
  const at = (i: number): number => (i < n ? -sizes[n - 1 - i]! : sizes[i - n]!);
  return LEVELS.map((level) => {
    const position = level * (2 * n - 1);
    const below = Math.floor(position);
    return at(below) + (position - below) * (at(below + 1) - at(below));
  });
}

/** From each period to the next. One across a gap spans several periods, and is used only if there is no other. */
function pastChanges(history: readonly Observation[], span: Span): Float64Array {
  const adjacent: number[] = [];
  const acrossGaps: number[] = [];
  for (let i = 1; i < history.length; i++) {
    const [before, after] = [history[i - 1]!, history[i]!];
    (before.to === after.from ? adjacent : acrossGaps).push(countOver(span, after) - countOver(span, before));
  }
  return Float64Array.from(adjacent.length > 0 ? adjacent : acrossGaps);
}

/**
 * The forecast hubs' flat baseline, for each span: the last count, plus one past change of either sign for each period
 * ahead, cut off at zero. One period ahead it is exact; further ahead the changes are drawn.
 */
export function flatBaseline(history: readonly Observation[], spans: readonly Span[], seed: number): number[][] {
  const changes = pastChanges(history, spans[0]!);
  const last = countOver(spans[0]!, history.at(-1)!);
  const random = seededRandom(seed + history.length);
  const paths = new Float64Array(PATHS);
  return spans.map((_, ahead) => {
    for (let i = 0; i < PATHS; i++) {
      const draw = Math.floor(2 * changes.length * random());
      paths[i]! += draw & 1 ? changes[draw >> 1]! : -changes[draw >> 1]!;
    }
    return symmetricQuantiles(ahead === 0 ? changes : paths).map((change) => Math.max(0, last + change));
  });
}

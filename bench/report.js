export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Milliseconds for one call of each function: medians over alternating rounds, so that all meet the same noise. */
export function timeTogether(works, { rounds = 21, roundMilliseconds = 40 } = {}) {
  const round = (work) => {
    const start = performance.now();
    let calls = 0;
    do {
      work();
      calls++;
    } while (performance.now() - start < roundMilliseconds);
    return (performance.now() - start) / calls;
  };
  const samples = Array.from({ length: rounds + 6 }, () => works.map(round)).slice(6);
  return works.map((_, index) => median(samples.map((sample) => sample[index])));
}

export const short = (value) => Number(value.toPrecision(3));
export const ms = (value) => `${short(value)} ms`;

/** Prints a figure beside its target. A miss makes the whole run exit with 1. */
export function report(name, value, { atLeast, atMost, unit = "×" }, detail) {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  if (!met) process.exitCode = 1;
  const target = `${atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`}${unit}`;
  console.log(`${met ? "met   " : "MISSED"}  ${name}: ${short(value)}${unit} (${target})\n        ${detail}`);
}

/** Puts the k-th smallest of a stretch in its place, with none larger before it: Hoare's FIND. */
function select(values: Float64Array, k: number, low: number, high: number): void {
  while (low < high) {
    const pivot = values[k]!;
    let i = low;
    let j = high;
    do {
      while (values[i]! < pivot) i++;
      while (pivot < values[j]!) j--;
      if (i <= j) {
        const kept = values[i]!;
        values[i++] = values[j]!;
        values[j--] = kept;
      }
    } while (i <= j);
    if (j < k) low = i;
    if (k < i) high = j;
  }
}

/** Quantiles at ascending levels, interpolated as R and NumPy do by default. Overwrites `values`. */
export function quantiles(values: Float64Array, levels: readonly number[]): number[] {
  const last = values.length - 1;
  const found = levels.slice();
  // Each selection splits the values, so the middle level goes first and the others search only their side of it.
  const fill = (first: number, final: number, low: number, high: number, beyond: number): void => {
    if (first > final) return;
    const middle = (first + final) >> 1;
    const position = levels[middle]! * last;
    const k = Math.floor(position);
    select(values, k, low, high);
    const value = values[k]!;
    let next = beyond;
    for (let i = k + 1; i <= high; i++) if (values[i]! < next) next = values[i]!;
    found[middle] = position === k ? value : value + (position - k) * (next - value);
    fill(middle + 1, final, k, high, beyond);
    // The two sides share this entry.
    values[k] = value;
    fill(first, middle - 1, low, k, next);
  };
  fill(0, levels.length - 1, 0, last, Infinity);
  return found;
}

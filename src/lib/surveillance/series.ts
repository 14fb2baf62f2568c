/** Both dates are ISO and inclusive. `null` is "not reported", which is never zero. */
export interface Period {
  start: string;
  end: string;
  value: number | null;
  /** The first of a run of cumulative counts, which holds all earlier cases too. It adds to totals, but is not fitted. */
  opening?: true;
}

/** One measure in one district. The periods ascend and do not overlap. */
export interface Series {
  district: string;
  code?: string;
  measure: string;
  periods: Period[];
}

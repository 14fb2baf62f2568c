/** Both dates are ISO and inclusive. `null` is "not reported", which is never zero. */
export interface Period {
  start: string;
  end: string;
  value: number | null;
}

/** One measure in one district. The periods ascend and do not overlap. */
export interface Series {
  district: string;
  code?: string;
  measure: string;
  periods: Period[];
}

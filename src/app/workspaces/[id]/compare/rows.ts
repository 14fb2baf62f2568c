import type { Output } from "../../../_api/client";

export type Comparison = Output["comparison"]["get"];

/** Which page of the districts is on show, in what order. */
export interface Order {
  sort: string;
  descending: boolean;
  offset: number;
}

export const PAGE = 40;

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";

export interface Latest<Data> {
  /** The last answer that came, which outlasts a failure. */
  data: Data | undefined;
  error: unknown;
  /** `data` is not the answer to the present input. */
  stale: boolean;
  retry: () => unknown;
}

/**
 * Follows an input that changes faster than the server can answer. One request is under way at a time, and when it
 * returns the next is for the newest input, so answers keep coming during a drag and never pile up.
 */
export function useLatest<Input, Data>(
  name: string,
  input: Input,
  fetch: (input: Input, signal: AbortSignal) => Promise<Data>,
): Latest<Data> {
  const [asked, setAsked] = useState(input);
  const query = useQuery({
    queryKey: [name, asked],
    queryFn: ({ signal }) => fetch(asked, signal),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });
  const [kept, setKept] = useState<Data>();
  const current = JSON.stringify(asked) === JSON.stringify(input);
  if (query.data !== undefined && query.data !== kept) setKept(() => query.data);
  if (!current && !query.isFetching) setAsked(input);
  return {
    data: query.data ?? kept,
    error: query.error,
    stale: !current || query.isFetching || query.isError,
    retry: query.refetch,
  };
}

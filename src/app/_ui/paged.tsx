import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./button";
import { Failed, Loading } from "./states";

export const byCursor = { getNextPageParam: (page: { nextCursor?: string }) => page.nextCursor };

interface Query<Item> {
  data: { pages: { items: Item[] }[] } | undefined;
  error: unknown;
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  refetch: () => unknown;
  fetchNextPage: () => unknown;
}

/** A list that comes a page at a time, with its loading, failed and empty states. */
export function Paged<Item>({
  query,
  empty,
  children,
}: {
  query: Query<Item>;
  empty: ReactNode;
  children: (items: Item[]) => ReactNode;
}): ReactNode {
  const t = useTranslations("common");
  const items = query.data?.pages.flatMap((page) => page.items);
  if (!items) return query.error ? <Failed error={query.error} onRetry={query.refetch} /> : <Loading />;
  return (
    <>
      {items.length > 0 ? children(items) : !query.hasNextPage && empty}
      {query.hasNextPage && (
        <div className="flex justify-center p-2">
          <Button busy={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
            {t("more")}
          </Button>
        </div>
      )}
    </>
  );
}

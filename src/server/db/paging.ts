export interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

/** From a query that asked for one row more than `limit`. */
export function pageOf<Item>(rows: Item[], limit: number, cursorOf: (last: Item) => string): Page<Item> {
  const items = rows.slice(0, limit);
  return rows.length > limit ? { items, nextCursor: cursorOf(items.at(-1)!) } : { items };
}

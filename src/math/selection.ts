/** The items with the highest `worth`, best first, at most `limit` of them. Ties keep their order. */
export function best<Item>(
  items: readonly Item[],
  worth: (item: Item) => number,
  limit = items.length,
): Item[] {
  return items
    .map((item) => ({ item, worth: worth(item) }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, limit)
    .map(({ item }) => item);
}

/** The first `limit` items that are not the same as an earlier one. */
export function distinct<Item>(
  items: Iterable<Item>,
  same: (a: Item, b: Item) => boolean,
  limit = Number.POSITIVE_INFINITY,
): Item[] {
  const kept: Item[] = [];
  for (const item of items) {
    if (kept.length >= limit) break;
    if (!kept.some((earlier) => same(earlier, item))) kept.push(item);
  }
  return kept;
}

/** The whole numbers from 0 to `count` - 1. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Every unordered pair of different items. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, index) =>
    items.slice(index + 1).map((second): [Item, Item] => [first, second]),
  );
}

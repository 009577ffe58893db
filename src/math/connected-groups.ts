/** The items that links join, each group in the order in which it is reached from its first item. */
export function connectedGroups<Item>(
  items: Iterable<Item>,
  linkedTo: (item: Item) => Iterable<Item>,
): Item[][] {
  const reached = new Set<Item>();
  const groups: Item[][] = [];
  for (const first of items) {
    if (reached.has(first)) continue;
    const group = new Set([first]);
    for (const item of group) {
      reached.add(item);
      for (const other of linkedTo(item)) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}

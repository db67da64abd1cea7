const peeks = new WeakMap<object, () => boolean>();

/**
 * A list that is filled when a template first reads it. `onRead` hears whether the template went
 * through the list, or only asked if there is any item: `{{#if site.tags}}` stands on every page,
 * and must not tie them all to each new tag.
 */
export function watchedList<From, To>(
  items: From[],
  describe: (item: From) => To,
  onRead: (extent: "list" | "any") => void,
): To[] {
  const list = new Proxy<To[]>([], {
    get(filled, name): unknown {
      onRead("list");
      if (filled.length === 0) { for (const item of items) filled.push(describe(item)); }
      return Reflect.get(filled, name);
    },
  });
  peeks.set(list, () => (onRead("any"), items.length > 0));
  return list;
}

/** For a watched list, whether it has any item. Anything else is returned as it is. */
export function asCondition(value: unknown): unknown {
  return peeks.get(value as object)?.() ?? value;
}

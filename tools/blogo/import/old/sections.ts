/** Hugo and Zola know only pages in sections. blogo has to tell which of them are posts. */
import { isList, listBehind } from "./describe.ts";
import type { OldList, OldPage } from "./model.ts";

const STANDING_PAGE = /^(?:about|contact|cv|resume|now|uses|privacy|imprint|404)(?:-me|-policy)?$/i;

/** Up to this many dated pages at the top of a site with sections are standing pages. */
const FEW = 8;

export interface Sorted {
  pages: OldPage[];
  lists: OldList[];
}

/** `sections` are the `_index` pages, and `regular` the rest. */
export function sortOut(regular: OldPage[], sections: OldPage[]): Sorted {
  const originals = new Set(regular.filter((page) => !page.language).map(({ name }) => name));
  // blogo has one list and one feed, which would show a post once for each language.
  const candidates = regular.filter((page) =>
    (page.date || page.draft) && !(page.language && originals.has(page.name)) &&
    !/^pages?\//i.test(page.name) && !STANDING_PAGE.test(placeOf(page))
  );
  const atTop = candidates.filter((page) => !placeOf(page).includes("/"));
  const isFlat = atTop.length > FEW || atTop.length === candidates.length;
  for (const page of candidates) if (isFlat || !atTop.includes(page)) page.kind = "post";

  const frames = regular.filter((page) =>
    !page.draft && isList(page) && !placeOf(page).includes("/")
  );
  const sorted: Sorted = {
    pages: regular.filter((page) => !frames.includes(page)),
    lists: frames.map(listBehind),
  };
  for (const section of sections) {
    const prefix = `${placeOf(section)}/`;
    // No list of blogo's leads to these.
    section.children = sorted.pages.filter((page) =>
      page.kind === "page" && !page.draft && page.language === section.language &&
      placeOf(page).startsWith(prefix) && !placeOf(page).includes("/", prefix.length)
    );
    if (section.body.trim() || section.children.length > 0) sorted.pages.push(section);
    else if (!section.draft) {
      const list = listBehind(section);
      sorted.lists.push(list, ...section.aliases.map((path) => ({ path, to: list.to })));
    }
  }
  return sorted;
}

function placeOf({ name }: OldPage): string {
  return name.replace(/(?:^|\/)_?index$/, "");
}

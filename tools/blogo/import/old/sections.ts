/** Hugo and Zola know only pages in sections. blogo has to tell which of them are posts. */
import { posix } from "node:path";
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
  const byFolder = Map.groupBy(
    sorted.pages,
    (page) => `${page.language}:${posix.dirname(placeOf(page))}`,
  );
  for (const siblings of byFolder.values()) askForDates(siblings);
  for (const section of sections) {
    const inside = (byFolder.get(`${section.language}:${placeOf(section)}`) ?? []).filter((
      { draft },
    ) => !draft);
    // No list of blogo's leads to pages.
    section.children = inside.some(isPost) ? [] : inside;
    if (section.body.trim() || section.children.length > 0) sorted.pages.push(section);
    else if (!section.draft) {
      const list = listBehind(section);
      sorted.lists.push(list, ...section.aliases.map((path) => ({ path, to: list.to })));
    }
  }
  return sorted;
}

/** Among many posts, a page with no date is most likely one of them. */
function askForDates(siblings: OldPage[]): void {
  if (siblings.filter(isPost).length <= siblings.length / 2) return;
  for (const page of siblings) {
    if (page.date || page.draft || !placeOf(page).includes("/")) continue;
    page.todos.push("It has no date, so it is a page. To list it, add one and move it to posts/.");
  }
}

function isPost({ kind }: OldPage): boolean {
  return kind === "post";
}

function placeOf({ name }: OldPage): string {
  return name.replace(/(?:^|\/)_?index$/, "");
}

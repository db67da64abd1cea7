/** Keeps the addresses that have no page of their own any more. */
import { tagPath } from "../../site/mod.ts";
import { parseAddress } from "../../source/mod.ts";
import { addressOf, type OldList, type OldSite } from "../old/mod.ts";
import type { Draft } from "./draft.ts";
import { readable } from "./front_matter.ts";
import type { Placed } from "./placement.ts";

/** Settles each page's aliases, and gives the `redirects` setting. */
export function planRedirects(
  site: OldSite,
  placed: Placed[],
  draft: Draft,
): Record<string, string> {
  const tags = placed.filter(({ page }) => page.kind === "post" && !page.draft)
    .flatMap(({ page }) => [...page.tags, ...page.categories]);
  const tagPages = new Set(tags.map(tagPath));
  // A redirect would take the place of these.
  for (const path of ["tags.html", "search.html", "404.html", "sitemap.xml", ...tagPages]) {
    draft.claimFile(path);
  }

  for (const one of placed) {
    for (const alias of new Set(one.page.aliases)) {
      if (alias === one.page.path) continue;
      if (draft.claimPage(alias)) one.aliases.push(alias);
      else if (!one.page.draft && !one.page.language) {
        draft.todo(
          one.file,
          `The alias ${
            addressOf(alias)
          } is taken or unfit, and was left out. Check where it leads.`,
        );
      }
    }
  }

  function targetOf({ to }: OldList): string {
    if (typeof to === "string") return `/${to}.html`;
    if ("tag" in to) {
      return tagPages.has(tagPath(to.tag)) ? readable(tagPath(to.tag)) : "/tags.html";
    }
    if (/^https?:\/\//i.test(to.address) && URL.canParse(to.address)) return to.address;
    const isFit = typeof parseAddress(to.address.replace(/[?#].*/s, ""), "") === "string";
    return isFit ? to.address.replace(/^\/*/, "/") : "/";
  }

  const lists = site.lists.filter(({ path }) => draft.claimPage(path));
  return Object.fromEntries(lists.map((list) => [readable(list.path), targetOf(list)]));
}

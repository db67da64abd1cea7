/** Gives each page its file in the new blog and its address, and each of its files a place. */
import { Buffer } from "node:buffer";
import { posix } from "node:path";
import { tagPath } from "../../site/mod.ts";
import { isHiddenOrLeftover, parseDocName, slugify } from "../../source/mod.ts";
import { addressOf, type OldPage, type OldSite } from "../old/mod.ts";
import { type Draft, firstFree } from "./draft.ts";
import { menuOf } from "./menu.ts";

/** In characters of up to four bytes. */
const LONGEST_NAME = 55;
const LONGEST_TAG_PATH = 255;

export interface Placed {
  page: OldPage;
  /** Such as `posts/trip/index.md`. */
  file: string;
  /** Its page in the site. It differs from the old one only if that was taken. */
  path: string;
  aliases: string[];
  isInMenu: boolean;
}

/** What is published is served first. Aliases come later, once the files have their addresses. */
export function placePages(site: OldSite, draft: Draft): Placed[] {
  const menu = menuOf(site);
  const rank = ({ draft, kind }: OldPage): number => (draft ? 2 : 0) + (kind === "post" ? 0 : 1);
  return site.pages.toSorted((a, b) => rank(a) - rank(b)).map((page) => {
    const number = menu.length > 1 && site.menu ? menu.indexOf(page) + 1 : 0;
    const file = claimFile(page, number, draft);
    const path = draft.claimPage(page.path) ? page.path : moveAside(page, file, draft);
    placeAssets(page, file, path, draft);
    return {
      page: withFitTags(page, file, draft),
      file,
      path,
      aliases: [],
      isInMenu: menu.includes(page),
    };
  });
}

function claimFile(page: OldPage, number: number, draft: Draft): string {
  const folder = page.kind === "post" ? "posts" : "static";
  const names = page.name.replace(/^posts\/(?!_?index$)/, "").split("/");
  const isBundle = names.length > 1 && /^index$/i.test(names.at(-1)!);
  if (isBundle || names.at(-1) === "_index") names.pop();
  const [last = "home", ...above] = names.map(tame).reverse();
  // blogo would take the date in a name for the page's, and refuse one that is impossible.
  const lead = !page.date && parseDocName(`${last}.md`)?.date ? "undated-" : "";
  const stem = (number ? `${number}_` : "") + lead + last.replace(/^index$/i, "home") +
    (page.language ? `.${tame(page.language)}` : "");
  // Only a folder that is named like a file can block the way.
  const parent = posix.join(
    folder,
    ...above.reverse().map((name) => name.replace(/\.md$/i, "-md")),
  );
  return firstFree(
    (suffix) => `${parent}/${stem.replace(/\.md$/i, "-md")}${suffix}${isBundle ? "/index" : ""}.md`,
    (name) => draft.claimName(name),
  );
}

/** A name that blogo reads, and that is not too long. */
function tame(name: string): string {
  const short = [...name.normalize()].slice(0, /^[ -~]*$/.test(name) ? 200 : LONGEST_NAME).join("");
  return isHiddenOrLeftover(short) || !short.trim() ? `_${slugify(short)}` : short;
}

function moveAside(page: OldPage, file: string, draft: Draft): string {
  const stem = slugify(parseDocName(file)!.undatedName) || "page";
  const path = firstFree((suffix) => `${stem}${suffix}.html`, (name) => draft.claimPage(name));
  if (page.path === "index.html") {
    draft.todo(
      file,
      `The home page lists posts, so this text is at /${path}. Link to it, or put it in a template.`,
    );
  } else if (!page.draft) {
    draft.todo(
      file,
      `Its address ${
        addressOf(page.path)
      } is taken or unfit, so it is at /${path}. Choose its "url".`,
    );
  }
  return path;
}

/** A tag names a file. */
function withFitTags(page: OldPage, file: string, draft: Draft): OldPage {
  function fits(tag: string): boolean {
    if (Buffer.byteLength(tagPath(tag)) <= LONGEST_TAG_PATH) return true;
    draft.todo(file, `The tag "${tag}" is too long, and was left out. Add a shorter one.`);
    return false;
  }
  return { ...page, tags: page.tags.filter(fits), categories: page.categories.filter(fits) };
}

function placeAssets(page: OldPage, file: string, path: string, draft: Draft): void {
  const folder = path.replace(/(?<=^|\/)index\.html$/, "").replace(/\.html?$/i, "/");
  for (const asset of page.assets) {
    const name = posix.join(posix.dirname(file), asset.path);
    const published = { source: asset.source, path: (folder + asset.path).normalize() };
    const fitsBundle = file.endsWith("/index.md") && !parseDocName(name) &&
      !asset.path.split("/").some(isHiddenOrLeftover);
    if (fitsBundle && draft.claimName(name) && draft.claimFile(published.path)) {
      draft.files.set(name, { source: asset.source });
    } else if (!page.draft) draft.publish(published);
  }
}

import { placeAddress } from "../html/mod.ts";
import type { Doc } from "../source/mod.ts";
import type { View } from "./view.ts";

const IMAGE = /<img\s(?:[^<>]*?\s)?src\s*=\s*"(?!data:)([^"]+)"/gi;

/** The URL of the picture that other sites show beside a link: the doc's `image`, or its first. */
export function sharedImage(doc: Doc, view: View, content: string): string {
  const { blog: { config }, texts } = view.content;
  const placement = {
    config,
    root: config.base_url,
    awayFrom: doc.path,
    links: view.text(doc, "content")?.links,
  };
  if (doc.image) return placeAddress(doc.image, placement);
  if (!content.includes("<img ")) return "";
  const addresses = [...(texts.renderings.content(doc) ?? "").matchAll(IMAGE)]
    .map(([, address]) => address!.replaceAll("\0", ""));
  // Few of them draw SVG.
  const chosen = addresses.find((address) => !/\.svg(?:[?#]|$)/i.test(address)) ?? addresses[0];
  return chosen
    ? placeAddress(chosen, placement).replaceAll("&amp;", "&").replace(/&#(?:39|x27);/g, "'")
    : "";
}

/** The shortcodes that come with Hugo, or once did. Each gives undefined where it cannot help. */
import { marked } from "marked";
import { escapeXml } from "../../html/mod.ts";
import { element, gist, link, video } from "../text/mod.ts";

export interface Call {
  /** The first argument that is there, by name or position. */
  get(...names: string[]): string | undefined;
  /** The address of the page that a `ref` names. */
  resolve(reference: string): string | undefined;
  param(name: string): string | undefined;
  origin: string;
}

type Shortcode = (call: Call) => string | undefined;

const relref: Shortcode = ({ get, resolve }) => resolve(get("path", "0") ?? "");

const tweet: Shortcode = ({ get }) => {
  const [user, id] = [get("user") ?? "i", get("id", "0") ?? ""];
  if (/^\w+$/.test(user) && /^\d+$/.test(id)) return link(`https://x.com/${user}/status/${id}`);
};

const vimeo: Shortcode = ({ get }) => video("Vimeo", get("id", "0"), { title: get("title") });

export const BUILT_IN = new Map<string, Shortcode>(Object.entries(
  {
    relref,
    ref: (call) => relref(call)?.replace(/^(?=\/)/, call.origin),
    figure,
    youtube: ({ get }) =>
      video("YouTube", get("id", "0"), {
        title: get("title"),
        start: get("start"),
        end: get("end"),
      }),
    vimeo,
    vimeo_simple: vimeo,
    gist: ({ get }) => gist(`${get("0") ?? ""}/${get("1") ?? ""}`, get("2")),
    tweet,
    twitter: tweet,
    x: tweet,
    instagram: ({ get }) => {
      const id = get("id", "0") ?? "";
      if (/^[\w-]+$/.test(id)) return link(`https://www.instagram.com/p/${id}/`);
    },
    param: ({ get, param }) => param(get("0") ?? "")?.replace(/[&<>]/g, escapeXml),
    details: ({ get }) => {
      const open = get("open") === "true" ? "" : undefined;
      return `${element("details", { open })}<summary>${
        inline(get("summary") ?? "Details")
      }</summary>\n\n`;
    },
    "/details": () => "\n\n</details>",
  } satisfies Record<string, Shortcode>,
));

function figure({ get }: Call): string | undefined {
  const [src, href, title, credit, creditLink] = ["src", "link", "title", "attr", "attrlink"]
    .map((name) => get(name));
  if (!src) return undefined;
  const alt = get("alt") ?? get("caption")?.replace(/\]\([^)]*\)|[[*_`]|<[^>]*>/g, "") ?? "";
  const image = element("img", { src, alt, width: get("width"), height: get("height") });
  const caption = [
    title && `<strong>${escapeXml(title)}</strong>`,
    inline(get("caption") ?? ""),
    credit && (creditLink ? element("a", { href: creditLink }, inline(credit)) : inline(credit)),
  ].filter(Boolean).join(" ");
  const shown = href ? element("a", { href }, image) : image;
  const html = shown + (caption && `<figcaption>${caption}</figcaption>`);
  return element("figure", { class: get("class") }, html);
}

function inline(markdown: string): string {
  return marked.parseInline(markdown.replace(/\s+/g, " "), { async: false });
}

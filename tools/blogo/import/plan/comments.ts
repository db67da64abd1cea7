import { CODE_PATTERN } from "../../html/mod.ts";

const CODE = new RegExp(CODE_PATTERN, "gm");
const LINK_TO_COMMENTS = /(?:\]\(|\]:\s*|href=["']?)#(comments|disqus_thread)(?![\w-])/;

/** The anchor that a text links to, if only the old theme's comment section had it. */
export function missingCommentsAnchor(text: string): string | undefined {
  if (!LINK_TO_COMMENTS.test(text)) return undefined;
  const prose = text.replace(CODE, "");
  const id = LINK_TO_COMMENTS.exec(prose)?.[1];
  const own = new RegExp(`(?:id|name)=["']?${id}\\b|\\{#${id}\\}|^#+ +${id}\\W*$`, "im");
  return id && !own.test(prose) ? id : undefined;
}

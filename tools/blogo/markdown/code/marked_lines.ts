import type { Info } from "./info.ts";

/** Wraps lines of highlighted code in `<mark>`. A span that crosses one's edge is cut there. */
export function markLines(html: string, marked: Info["marked"]): string {
  const open: string[] = [];
  return html.split(/(?<=\n)/).map((line, index) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag === "</span>") open.pop();
      else open.push(tag);
    }
    const whole = reopened + line + "</span>".repeat(open.length);
    const isMarked = marked.some(([from, to]) => from <= index + 1 && index + 1 <= to);
    return isMarked ? `<mark>${whole}</mark>` : whole;
  }).join("");
}

export interface Heading {
  depth: number;
  id: string;
  /** HTML, without links. */
  label: string;
}

/** Nested lists of links to the headings, or "" if there are none. */
export function tableOfContents(headings: Heading[]): string {
  return headings.length > 0
    ? `<nav class="toc" aria-label="Contents">\n${list(headings)}</nav>\n`
    : "";
}

function list(headings: Heading[]): string {
  const items: { heading: Heading; below: Heading[] }[] = [];
  for (const heading of headings) {
    const open = items.at(-1);
    if (open && heading.depth > open.heading.depth) open.below.push(heading);
    else items.push({ heading, below: [] });
  }
  const lines = items.map(({ heading: { id, label }, below }) =>
    `<li><a href="#${id}">${label}</a>${below.length > 0 ? `\n${list(below)}` : ""}</li>\n`
  );
  return `<ol>\n${lines.join("")}</ol>\n`;
}

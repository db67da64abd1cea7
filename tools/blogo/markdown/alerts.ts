const MARKER =
  /^<p>\[!(note|tip|important|warning|caution)\][+-]?(?: +(.*?))?(?:<br>|\n|(<\/p>\n))/i;

/** The quote whose content is `html` as an alert, with GitHub's classes, if it starts like one. */
export function alertOf(html: string): string | undefined {
  const [marker, typed, ownTitle, paragraphEnd] = MARKER.exec(html) ?? [];
  if (!marker || !typed) return undefined;
  const kind = typed.toLowerCase();
  const title = ownTitle?.trim() || kind[0]!.toUpperCase() + kind.slice(1);
  // A quote with a bold title still stands out where there is no stylesheet for it.
  return `<blockquote class="markdown-alert markdown-alert-${kind}" role="note">\n` +
    `<p class="markdown-alert-title"><strong>${title}</strong></p>\n` +
    `${paragraphEnd ? "" : "<p>"}${html.slice(marker.length)}</blockquote>\n`;
}

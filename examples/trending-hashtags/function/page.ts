import type { Ranking } from "./ranking.ts";

const REFRESH_SECONDS = 5;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function renderPage(ranking: Ranking | undefined): string {
  const hashtags = ranking?.hashtags ?? [];
  const most = Math.max(1, ...hashtags.map(({ occurrences }) => occurrences));
  const rows = hashtags.map(({ name, occurrences }) =>
    `<tr><th scope="row">#${escapeHtml(name)}</th><td>${occurrences}</td>` +
    `<td><div style="width: ${Math.round(occurrences / most * 100)}%"></div></td></tr>`
  );
  const end = escapeHtml(ranking?.datetime ?? "");
  const status = ranking
    ? `${rows.length > 0 ? "In" : "No hashtags in"} the window up to ${end}.`
    : "No ranking yet. Is the Spark job running?";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="${REFRESH_SECONDS}">
<title>Trending hashtags</title>
<style>
  body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; font: 1.1rem/1.5 system-ui, sans-serif }
  table { width: 100%; border-spacing: 0 0.4rem }
  th { text-align: left; overflow-wrap: anywhere }
  td { padding-left: 1rem; text-align: right; font-variant-numeric: tabular-nums }
  td:last-child { width: 55% }
  div { height: 1.3rem; border-radius: 0.25rem; background: #d9683f }
</style>
<h1>Trending hashtags</h1>
<p>${status}</p>
<table>
${rows.join("\n")}
</table>
`;
}

/** What follows a fence, as Hugo, Zola, Pandoc, Docusaurus and their like spell it. */
export interface Info {
  language: string;
  title?: string;
  /** Ranges of lines, counted from 1, with both ends included. */
  marked: [number, number][];
}

const LANGUAGE = /^[{.\s]*([^\s,{}]*)/;
const TITLE = /(?<![\w-])(?:title|name|filename)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s,{}]+))/;
const MARKED =
  /(?<![\w-])(?:hl_lines|highlight|mark)\s*=\s*(\[[^\]]*\]|"[^"]*"|'[^']*'|\{[^}]*\}|\d[\d -]*)|(?<!=)\{([\d\s,-]+)\}/;

export function parseInfo(typed: string): Info {
  const word = LANGUAGE.exec(typed)![1]!;
  const language = /=|^[\d-]+$/.test(word) ? "" : word;
  if (language === typed) return { language, marked: [] };
  const title = TITLE.exec(typed)?.slice(1).find(Boolean);
  const lines = MARKED.exec(typed.replace(TITLE, ""))?.slice(1).find(Boolean) ?? "";
  const marked = [...lines.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)]
    .map(([, from, to = from]): [number, number] => [Number(from), Number(to)]);
  return { language, title, marked };
}

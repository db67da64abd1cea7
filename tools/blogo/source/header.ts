import { BadInput, formatProblem, type Problem, suggest } from "../../../characters/cassandra.ts";
import { Logger } from "../../../characters/weems.ts";
import { parseDate } from "./date.ts";
import { parseTags, type Tag } from "./tags.ts";

const log = new Logger("blogo");

const FIELDS = ["title", "date", "tags", "preview", "flags"];
const FLAGS = ["Home", "Draft", "Toc", "Math"] as const;

export type Flag = typeof FLAGS[number];

/** A stretch of a file, and the line on which it starts. */
export interface Passage {
  text: string;
  line: number;
}

export interface Header {
  title: string;
  /** As typed. */
  date: string;
  /** `YYYY-MM-DD`, or "" for a static page with no date. */
  isoDate: string;
  tags: Tag[];
  preview: Passage;
  flags: Set<Flag>;
}

type HeaderLines = [title: Passage, date: Passage, tags: Passage, preview: Passage, flags: Passage];

/** Splits a doc into its five header lines and its body. It throws only if the lines are not there. */
export function parseDoc(
  text: string,
  file: string,
  kind: "post" | "static",
  problems: Problem[],
): Header & { body: Passage } {
  const { lines: [title, date, tags, preview, flags], body } = splitHeader(text, file);
  const warnAt = ({ line }: Passage) => (message: string): void =>
    log.warn(formatProblem({ file, line, message }));

  if (!title.text) {
    problems.push({
      file,
      line: title.line,
      message: 'The title is empty. Write it after the "!".',
    });
  }
  const parsed = parseDate(date.text);
  // Nothing sorts static pages by date, so theirs may be any text.
  if ("fault" in parsed && (kind === "post" || parsed.fault !== "unknown")) {
    problems.push({ file, line: date.line, message: parsed.message });
  }

  return {
    title: title.text,
    date: date.text,
    isoDate: "iso" in parsed ? parsed.iso : "",
    tags: parseTags(tags.text, warnAt(tags)),
    preview,
    flags: parseFlags(flags.text, warnAt(flags)),
    body,
  };
}

function splitHeader(text: string, file: string): { lines: HeaderLines; body: Passage } {
  const rows: (Passage & { end: number })[] = [];
  for (const { 0: row, index } of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    rows.push({ text: row.trim(), line: rows.length + 1, end: index + row.length });
    if (row.trim() && rows.filter((known) => known.text).length === FIELDS.length) break;
  }
  // Either blank lines are spacing among five marked lines, or they stand for empty fields.
  const filled = rows.filter((row) => row.text);
  const start = (filled[0]?.line ?? 1) - 1;
  const spaced = filled.length === FIELDS.length && filled.every((row) => isMarked(row.text));
  const chosen = spaced ? filled : rows.slice(start, start + FIELDS.length);

  const lines = FIELDS.map((field, position): Passage => {
    const row = chosen[position];
    const mayBeBlank = position > 0 && position < FIELDS.length - 1;
    if (row && (isMarked(row.text) || (mayBeBlank && !row.text))) {
      return { text: row.text.slice(1).trim(), line: row.line };
    }
    const message = `The header's ${field} line is missing. Begin the file with five lines that ` +
      `each start with "!": ${FIELDS.join(", ")}. A lone "!" leaves one empty.`;
    throw new BadInput([{ file, line: start + position + 1, message }]);
  });
  const { end, line } = chosen.at(-1)!;
  return { lines: lines as HeaderLines, body: { text: text.slice(end), line: line + 1 } };
}

/** A Markdown image also starts with "!", and must not vanish into a short header. */
function isMarked(row: string): boolean {
  return row.startsWith("!") && !/^!\[[^\]]*\](?:\(.*\)|\[.*\])$/.test(row);
}

function parseFlags(line: string, warn: (message: string) => void): Set<Flag> {
  const flags = new Set<Flag>();
  for (const word of line.match(/[^\s,]+/g) ?? []) {
    const flag = FLAGS.find((known) => known.toLowerCase() === word.toLowerCase());
    if (flag) flags.add(flag);
    else warn(`The flag "${word}" is unknown, and has no effect. ${suggest(word, FLAGS)}`);
  }
  return flags;
}

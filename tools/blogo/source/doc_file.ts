/** One Markdown file: its header at once, and its text when that is needed. */
import { createHash } from "node:crypto";
import { BadInput, type Problem } from "../../../characters/cassandra.ts";
import { readText } from "../../../characters/linus/mod.ts";
import type { Digests, DocKind, Header, Passage } from "./doc.ts";
import { readFrontMatter } from "./front_matter.ts";
import { headerFrom } from "./front_matter_header.ts";
import { parseDoc } from "./header.ts";

/** All that need be remembered of a file that has not changed. */
export interface Synopsis {
  header: Header;
  digests: Digests;
  bodyStart: number;
  bodyLine: number;
}

export interface SynopsisMemo {
  /** Undefined if `file` may have changed since `set`. */
  get(name: string, file: string): Synopsis | undefined;
  set(name: string, synopsis: Synopsis): void;
}

export interface DocFile {
  header: Header;
  digests: Digests;
  body: Passage;
}

export async function readDocFile(
  origin: { file: string; source: string; kind: DocKind; nameDate?: string },
  memo: SynopsisMemo | undefined,
  problems: Problem[],
): Promise<DocFile> {
  const { file, source, kind } = origin;
  const known = memo?.get(source, file);
  if (known) {
    return { header: known.header, digests: known.digests, body: new UnreadBody(file, known) };
  }

  const problemsBefore = problems.length;
  const doubts: Problem[] = [];
  const text = readText(file, undefined, (doubt) => doubts.push(doubt));
  const matter = await readFrontMatter(text, file);
  const { body, ...header } = matter
    ? { ...headerFrom(matter, origin, problems), body: matter.body }
    : parseDoc(text, file, kind, problems);
  header.warnings.unshift(...doubts);
  const bodyStart = text.length - body.text.length;
  const digests = { file: digestOf(text), header: digestOf(text.slice(0, bodyStart)) };
  if (problems.length === problemsBefore) {
    memo?.set(source, { header, digests, bodyStart, bodyLine: body.line });
  }
  return { header, digests, body };
}

class UnreadBody implements Passage {
  readonly line: number;

  constructor(readonly file: string, readonly synopsis: Synopsis) {
    this.line = synopsis.bodyLine;
  }

  get text(): string {
    const text = readText(this.file, undefined, () => {});
    if (digestOf(text) === this.synopsis.digests.file) return text.slice(this.synopsis.bodyStart);
    throw new BadInput([{
      file: this.file,
      message: "This changed during the build. Build again.",
    }]);
  }
}

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

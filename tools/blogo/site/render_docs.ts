/** Renders every doc's Markdown: from the cache where it can, and on several cores where it pays. */
import type { Problem } from "../../../characters/cassandra.ts";
import { Logger } from "../../../characters/weems.ts";
import type { Blog, Doc } from "../source/mod.ts";
import { digest, DocCache, type Store } from "../cache/mod.ts";
import { type Job, Rendered, runJobs } from "../markdown/mod.ts";

const log = new Logger("blogo");

/** A doc that cannot be rendered adds to `problems`, and is left out. */
export async function renderDocs(
  blog: Blog,
  store: Store | undefined,
  problems: Problem[],
): Promise<Map<Doc, Rendered>> {
  const cache = store && new DocCache(store);
  const rendered = new Map<Doc, Rendered>();
  const missing: { doc: Doc; job: Job; key: string }[] = [];
  for (const doc of [...blog.posts, ...blog.statics]) {
    const { file, preview, body, toc, markup } = doc;
    const job = {
      file,
      preview,
      body,
      toc,
      markup,
      math: doc.math ?? blog.config.math,
      smartPunctuation: blog.config.smart_punctuation,
      emoji: blog.config.emoji,
    };
    const key = cache
      ? digest(JSON.stringify({ ...job, file: "", body: body.line }), body.text)
      : "";
    const bytes = cache?.get(key);
    if (bytes) rendered.set(doc, new Rendered(key, bytes));
    else missing.push({ doc, job, key });
  }
  log.info(`Rendering ${missing.length} docs; ${rendered.size} come from the cache.`);

  for (const [index, outcome] of (await runJobs(missing.map(({ job }) => job))).entries()) {
    const { doc, key } = missing[index]!;
    if (Array.isArray(outcome)) problems.push(...outcome);
    else {
      rendered.set(doc, new Rendered(key, outcome));
      cache?.set(key, outcome);
    }
  }
  cache?.save();
  return rendered;
}

import { BadInput, type Problem } from "../../characters/cassandra.ts";
import { readBlog } from "../../tools/blogo/source/mod.ts";

export interface Post {
  title: string;
  date: string;
  tags: string[];
  preview: string;
  body: string;
}

const WORDS =
  (`the a of to and in is that for with cluster job table stream worker memory shuffle query ` +
    `partition schema latency window bucket message driver executor filter measure change release`)
    .split(" ");

/** `amount` posts: the originals, varied as often as needed, or generated ones. */
export function makePosts(amount: number, originals?: Post[]): Post[] {
  return Array.from({ length: amount }, (_, index) => {
    // A stride takes a fair sample of a blog that has more posts than are needed.
    const stride = Math.max(1, (originals?.length ?? 0) / amount);
    const post = originals?.[Math.floor(index * stride) % originals.length] ?? generatedPost(index);
    // Every sentence that ends a line differs, so that no cache can serve one post for another.
    return {
      ...post,
      title: `${post.title} ${index}`,
      date: new Date(Date.UTC(2000, 0, index + 1)).toISOString().slice(0, 10),
      body: post.body.replace(/(?<=\w)\.$/gm, ` ${index}.`) + `\n\nPost ${index}.\n`,
    };
  });
}

/** A blog's posts, less what only one of the generators would work on: shortcodes and diagrams. */
export async function readPosts(folder: string): Promise<Post[]> {
  const problems: Problem[] = [];
  const { posts } = await readBlog(folder, problems);
  if (problems.length > 0) throw new BadInput(problems);
  const inert = (text: string): string =>
    text.replace(/\{(?=[{%])/g, "{ ").replaceAll("```mermaid", "```");
  return posts.filter(({ markup }) => markup === "markdown").map((
    { title, tags, preview, body },
  ) => ({
    title,
    date: "",
    tags: tags.map(({ name }) => name.replace(/[^\p{L}\p{N}]+/gu, "-")),
    preview: inert(preview.text) || title,
    body: inert(body.text),
  }));
}

/** About 6 kB of headings, prose, links, lists and code. */
function generatedPost(index: number): Post {
  let state = index + 1;
  const word = (): string => WORDS[(state = state * 48271 % 2147483647) % WORDS.length]!;
  const words = (amount: number): string => Array.from({ length: amount }, word).join(" ");
  const link = (): string => `[${words(3)}](https://example.org/${word()})`;
  const paragraph = (): string =>
    `${words(25)} \`${word()}\` ${words(12)}, ${link()} ${words(15)} *${word()}* ${words(9)}.`;
  const list = (): string => Array.from({ length: 4 }, () => `- ${words(10)}`).join("\n");
  const code = (): string =>
    `\`\`\`python\ndef ${word()}_${word()}(rows):\n    # ${words(6)}\n` +
    `    return [row["${word()}"] * 2 for row in rows if row]\n\`\`\``;
  const section = (extra: () => string): string =>
    [`## ${words(4)}`, paragraph(), paragraph(), extra(), paragraph()].join("\n\n");
  return {
    title: words(5),
    date: "",
    tags: [WORDS[10 + index % 20]!],
    preview: `${words(20)}.`,
    body: [list, code, paragraph, code].map(section).join("\n\n"),
  };
}

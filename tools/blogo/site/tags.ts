import type { Doc, Tag } from "../source/mod.ts";

/** A tag across the blog. */
export interface Topic extends Tag {
  /** Its pages' path, without `.html`. */
  stem: string;
  /** Newest first. */
  posts: Doc[];
}

/** Tags that differ only in case are one. */
export function topicKey({ name }: Tag): string {
  return name.normalize().toLowerCase();
}

/** By {@link topicKey}, in its order. The newest post gives the spelling, and the colour. */
export function gatherTopics(posts: Doc[]): Map<string, Topic> {
  const topics = new Map<string, Topic>();
  for (const post of posts) {
    for (const tag of post.tags) {
      const key = topicKey(tag);
      const topic = topics.get(key) ?? { name: tag.name, stem: `tags/${fileName(key)}`, posts: [] };
      topic.color ??= tag.color;
      if (topic.posts.at(-1) !== post) topic.posts.push(post);
      topics.set(key, topic);
    }
  }
  return new Map([...topics].sort(([a], [b]) => a < b ? -1 : 1));
}

/** Spells what a file's name cannot hold as `~` and its code, so that no two tags share a page. */
function fileName(key: string): string {
  const spell = (char: string): string => `~${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return key.replace(/[<>:"/\\|?*~\p{Cc}]|^\.|\.(?=html$|$)/gu, spell);
}

import { UsageError } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";
import type { Scope } from "../../api/connection/mod.ts";
import type { ProjectOptions } from "../options.ts";
import { projectScope } from "../scope.ts";

export type Collection = "topics" | "subscriptions";

export interface Resource {
  scope: Scope;
  /** `projects/p/topics/t` */
  name: string;
  /** Its place in the REST API. */
  path: string;
  /** "topic t in project p" */
  what: string;
}

/** Reads a short id or a full resource name. A short one is in `project`, or else the usual one. */
export function resourceOf(
  input: Input<ProjectOptions>,
  collection: Collection,
  typed: string,
  project = "",
): Resource {
  const noun = collection.slice(0, -1);
  const [, named = project, id = typed] =
    new RegExp(`^projects/([^/]+)/${collection}/([^/]+)$`).exec(typed) ?? [];
  if (!/^[a-z][\w.~+%-]{2,254}$/i.test(id) || id.startsWith("goog")) {
    throw new UsageError(
      `"${typed}" is not a ${noun}'s name. Use 3 to 255 letters, digits and -_.~+%, with a letter first and no "goog" in front.`,
    );
  }
  const scope = projectScope(input, { project: named });
  const parent = `projects/${scope.project}/${collection}`;
  return {
    scope,
    name: `${parent}/${id}`,
    path: `/v1/${parent}/${encodeURIComponent(id)}`,
    what: `${noun} ${id} in project ${scope.project}`,
  };
}

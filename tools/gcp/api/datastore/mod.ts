/** Datastore's queries, and the entities that they return. */
export { plainEntity } from "./entity.ts";
export { runQuery } from "./query.ts";

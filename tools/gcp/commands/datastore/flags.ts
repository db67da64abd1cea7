import { Command } from "../../../../characters/donna/mod.ts";
import { type InputOf, jsonOptions, projectOptions } from "../options.ts";

export const query = new Command("query", "Run a GQL query, and print its entities")
  .expectArg("gql", "The query, in quotes")
  .expectStrOption("", "namespace", "The namespace, or else the default one")
  .expectStrOption("", "database", "The database, or else the default one")
  .with(projectOptions)
  .with(jsonOptions)
  .example(
    'ro gcp datastore query "SELECT * FROM TrendingHashtags ORDER BY datetime DESC LIMIT 1" -p my-project',
  );

export type QueryInput = InputOf<typeof query>;

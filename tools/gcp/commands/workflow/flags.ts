import { Command } from "../../../../characters/donna/mod.ts";
import {
  asyncOption,
  deleteOptions,
  dryRunOption,
  type InputOf,
  jsonOptions,
  regionOptions,
} from "../options.ts";

const FILE = "examples/workflows/terasort.yaml";
const VALUES = "--parameters ROWS=1000000,INPUT=hdfs:///in,OUTPUT=hdfs:///out,WORKERS=2";

export type ValueOptions = "parameters" | "parameters-file";

function valueOptions<K extends string>(command: Command<K>): Command<K | ValueOptions> {
  return command
    .expectMapOption("", "parameters", "The parameters' values")
    .expectStrOption(
      "",
      "parameters-file",
      "More values, as YAML or JSON. --parameters beats it",
      "",
      { placeholder: "file" },
    );
}

function onFile(verb: string, summary: string, example = ""): Command {
  return new Command(verb, summary).expectArg("file", "A template in YAML or JSON")
    .example(`ro gcp workflow ${verb} ${FILE} ${example}`.trim());
}

function onStored(
  verb: string,
  summary: string,
  example = "",
): Command<"project" | "cred" | "region"> {
  return new Command(verb, summary).expectArg("template", "Its id or full resource name")
    .example(`ro gcp workflow ${verb} terasort -p my-project ${example}`.trim())
    .with(regionOptions);
}

export const check = onFile("check", "Find a template's mistakes, offline");
export const render = onFile("render", "Print a template with its values in place", VALUES).with(
  valueOptions,
).with(jsonOptions);
export const graph = onFile("graph", "Print a template's steps as a Mermaid diagram");
export const run = onFile(
  "run",
  "Fill in a local template and run it, without storing it",
  `-p my-project ${VALUES}`,
)
  .with(valueOptions).with(regionOptions).with(asyncOption).with(dryRunOption);
export const store = onStored(
  "import",
  "Check a template, then create or update it",
  `--source ${FILE}`,
)
  .expectStrOption("", "source", "The template in YAML or JSON", "", {
    required: true,
    placeholder: "file",
  })
  .with(dryRunOption);
export const retrieve = onStored("export", "Print a stored template, ready to import")
  .expectStrOption("", "destination", "Write it to this file", "", { placeholder: "file" })
  .with(jsonOptions);
export const list = new Command("list", "List stored templates").with(regionOptions).with(
  jsonOptions,
)
  .example("ro gcp workflow list -p my-project");
export const describe = onStored("describe", "Show a stored template").with(jsonOptions);
export const instantiate = onStored(
  "instantiate",
  "Run a stored template, and follow its steps",
  VALUES,
)
  .with(valueOptions).with(asyncOption).with(dryRunOption);
export const remove = onStored("delete", "Delete a stored template").with(deleteOptions);

export type RenderInput = InputOf<typeof render>;
export type RunInput = InputOf<typeof run>;
export type ImportInput = InputOf<typeof store>;
export type ExportInput = InputOf<typeof retrieve>;
export type ShowInput = InputOf<typeof list>;
export type InstantiateInput = InputOf<typeof instantiate>;
export type DeleteInput = InputOf<typeof remove>;

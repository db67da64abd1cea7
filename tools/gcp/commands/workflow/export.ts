import { UsageError } from "../../../../characters/cassandra.ts";
import { writeAtomic } from "../../../../characters/linus/mod.ts";
import { portable } from "../../workflow/mod.ts";
import { outputFor, toYaml } from "../output.ts";
import { isGcloud } from "../spelling.ts";
import { storedTemplate } from "./describe.ts";
import type { ExportInput } from "./flags.ts";

export async function exportTemplate(input: ExportInput): Promise<void> {
  const output = await outputFor(input);
  const destination = input.getStrOption("destination").value;
  const byName = !isGcloud(input) && /\.json$/i.test(destination) ? "json" : "yaml";
  const format = input.hasFlag("json") ? "json" : input.getStrOption("format").value || byName;
  if (destination && (!["json", "yaml"].includes(format) || input.wasPassed("flatten"))) {
    throw new UsageError("--destination takes a whole template, as --format yaml or json.");
  }
  const template = portable(await storedTemplate(input));
  if (!destination) return output.resource(template);
  writeAtomic(
    destination,
    format === "json" ? `${JSON.stringify(template, null, 2)}\n` : await toYaml(template),
  );
}

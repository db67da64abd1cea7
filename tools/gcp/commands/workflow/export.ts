import { writeAtomic } from "../../../../characters/linus/mod.ts";
import { connect } from "../../api/connection/mod.ts";
import { portable } from "../../workflow/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource, toYaml } from "../output.ts";
import type { ExportInput } from "./flags.ts";
import { fetchTemplate, referenceOf } from "./reference.ts";

export async function exportTemplate(input: ExportInput): Promise<void> {
  const { scope, name } = referenceOf(input);
  const template = portable(await connect(scope, (connection) => fetchTemplate(connection, name)));
  const destination = input.getStrOption("destination").value;
  if (!destination) return await printResource(template, wantsJson(input));
  const asJson = wantsJson(input) || /\.json$/i.test(destination);
  writeAtomic(
    destination,
    asJson ? `${JSON.stringify(template, null, 2)}\n` : await toYaml(template),
  );
}

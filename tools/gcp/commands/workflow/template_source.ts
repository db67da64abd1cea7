/** Reads the template that a command line names, and checks it unless --no-check says not to. */
import { BadInput } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";
import { sourceName } from "../../../../characters/linus/mod.ts";
import { parseYaml, type YamlNode } from "../../../../characters/linus/yaml.ts";
import { checkTemplate as findIn } from "../../checks/mod.ts";
import {
  checkTemplate,
  readMessage,
  readTemplate,
  type Shaped,
  type Template,
} from "../../workflow/mod.ts";
import { enforceInFile, wantsChecks } from "../checking.ts";
import { isLocalFile, readSource } from "../job/text_source.ts";
import type { RegionOptions } from "../options.ts";

export async function checkedSource(
  source: string,
  input: Input<RegionOptions | "dry-run">,
  region?: string,
): Promise<Shaped<Template>> {
  if (isLocalFile(source)) return checkedFile(source, input, region);
  const file = sourceName(source);
  const root = parseYaml(await readSource(source, input), file);
  if (!root) throw new BadInput([{ file, message: "This is empty. Give a template." }]);
  return checkedFile(root, input, region);
}

export function checkedFile(
  source: string | YamlNode,
  input: Input<never>,
  region?: string,
): Shaped<Template> {
  if (!wantsChecks(input)) return readMessage("WorkflowTemplate", source);
  if (typeof source === "string") {
    const { template, placeOf } = readTemplate(source);
    enforceInFile(input, () => findIn(template, { region }), placeOf);
    return { message: template, placeOf };
  }
  const { message, placeOf } = readMessage<Template>("WorkflowTemplate", source);
  checkTemplate({ template: message, placeOf });
  enforceInFile(input, () => findIn(message, { region }), placeOf);
  return { message, placeOf };
}

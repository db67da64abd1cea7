/** Reads a transforms file: gcloud's YAML or JSON, or plain JavaScript. */
import { BadInput, type Problem, suggest, UsageError } from "../../../characters/cassandra.ts";
import { readText } from "../../../characters/linus/mod.ts";
import { camelCase, readYaml, yamlBoolean, type YamlNode } from "../../../characters/linus/yaml.ts";
import { inspectScript } from "./script.ts";

const SIZE_LIMIT = 1024 * 1024;

export interface Transform {
  functionName: string;
  code: string;
  disabled: boolean;
  /** Where a line of the code stands. In quoted code, all of it is on one line of the file. */
  locate(codeLine: number): { file: string; line: number; note: string };
}

export interface TransformsFile {
  transforms: Transform[];
  /** The file as the API takes it, with all that it holds. */
  wire: unknown[];
  problems: Problem[];
}

function isScript(file: string): boolean {
  return /\.[cm]?js$/i.test(file);
}

/** `functionName` picks the UDF of a plain script, and may be "". */
export function readTransformsFile(file: string, functionName: string): TransformsFile {
  if (isScript(file)) return readScript(file, functionName);
  if (functionName) {
    throw new UsageError(
      `"${file}" names its own functions. Only a .js file takes a function's name.`,
    );
  }
  const root = readYaml(file);
  const items = root.kind === "list" ? root.items : [root];
  const problems: Problem[] = [];
  return {
    transforms: items.flatMap((item) => readTransform(item, problems) ?? []),
    wire: items.map(toWire),
    problems,
  };
}

function readScript(file: string, chosen: string): TransformsFile {
  const code = readText(file, SIZE_LIMIT);
  const functionName = chosen || inferFunction(code, file);
  const transform = {
    functionName,
    code,
    disabled: false,
    locate: (line: number) => ({ file, line, note: "" }),
  };
  return {
    transforms: [transform],
    wire: [{ javascriptUdf: { functionName, code } }],
    problems: [],
  };
}

function inferFunction(code: string, file: string): string {
  const script = inspectScript(code);
  if ("message" in script) throw new BadInput([{ file, ...script }]);
  const names = [...script.functions.keys()];
  const [only, another] = names.length === 1 ? names : script.entryPoints;
  if (only && !another) return only;
  const message = names.length === 0
    ? "The file has no function. Write one as function name(message, metadata) { … }."
    : `The UDF could be ${names.join(" or ")}. Name it with --function-name.`;
  throw new BadInput([{ file, line: 1, message }]);
}

function readTransform(item: YamlNode, problems: Problem[]): Transform | undefined {
  const report = ({ place }: Pick<YamlNode, "place">, message: string): undefined =>
    void problems.push({ ...place, message });
  function fieldsOf(
    node: YamlNode | undefined,
    names: string[],
  ): Partial<Record<string, YamlNode>> {
    const entries = node?.kind === "map" ? node.entries : [];
    for (const entry of entries.filter(({ key }) => !names.includes(camelCase(key)))) {
      report(entry, `There is no field "${entry.key}" here. ${suggest(entry.key, names)}`);
    }
    return Object.fromEntries(entries.map(({ key, value }) => [camelCase(key), value]));
  }

  const { javascriptUdf, disabled, enabled } = fieldsOf(item, [
    "javascriptUdf",
    "disabled",
    "enabled",
  ]);
  const { functionName, code } = fieldsOf(javascriptUdf, ["functionName", "code"]);
  const isOff = disabled?.kind === "text" ? yamlBoolean(disabled.text) : undefined;
  if (disabled && disabled.kind !== "null" && isOff === undefined) {
    report(disabled, 'Set "disabled" to true or false.');
  }
  if (enabled?.kind === "text" && !yamlBoolean(enabled.text) && !isOff) {
    report(
      enabled,
      '"enabled" is deprecated, and may not switch this off. Write "disabled: true".',
    );
  }
  if (functionName?.kind !== "text" || code?.kind !== "text") {
    return report(
      javascriptUdf ?? item,
      'Give each transform a "javascriptUdf" with a "functionName" and its "code" as text.',
    );
  }
  const { file, line } = code.place;
  const locate: Transform["locate"] = (codeLine) =>
    code.literal
      ? { file, line: line + codeLine, note: "" }
      : { file, line, note: ` (line ${codeLine} of its code)` };
  return {
    functionName: functionName.text.trim(),
    code: code.text,
    disabled: isOff ?? false,
    locate,
  };
}

function toWire(node: YamlNode): unknown {
  if (node.kind === "list") return node.items.map(toWire);
  if (node.kind !== "map") return node.kind === "text" ? node.text : undefined;
  return Object.fromEntries(node.entries.map(({ key, value }) => {
    const isSwitch = value.kind === "text" && /^(?:dis|en)abled$/.test(key);
    return [camelCase(key), isSwitch ? yamlBoolean(value.text) ?? value.text : toWire(value)];
  }));
}

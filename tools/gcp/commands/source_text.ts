/** Reads a small file that a flag names: a path, "-" for stdin, or a gs:// URL. */
import { BadInput, UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import { decodeText, readText, sourceName, streamLines } from "../../../characters/linus/mod.ts";
import type { YamlNode } from "../../../characters/linus/yaml.ts";
import { connect, type Scope } from "../api/connection/mod.ts";
import { Bucket, splitGsUrl } from "../api/storage/mod.ts";

const LIMIT = 1024 * 1024;

function refuse(source: string, message: string): never {
  throw new BadInput([{ file: sourceName(source), message }]);
}

export async function sourceText(
  source: string,
  input: Input<"dry-run">,
  scope: Scope,
): Promise<string> {
  const object = splitGsUrl(source);
  if (!object && source !== "-") return readText(source, LIMIT);
  if (object && input.hasFlag("dry-run")) {
    throw new UsageError(
      `A dry run connects to nothing, so it cannot read ${source}. Name a local copy.`,
    );
  }
  const text = object
    ? await connect(
      scope,
      async (connection) =>
        decodeText(
          await new Bucket(connection, object.bucket).read(object.name, 0, LIMIT + 1),
          source,
        ),
    )
    : await stdinText();
  return new TextEncoder().encode(text).length > LIMIT
    ? refuse(source, "The file is over the limit of 1 MiB. Check it.")
    : text;
}

async function stdinText(): Promise<string> {
  let text = "";
  for await (const { lines } of streamLines("-")) {
    text += lines.map((line) => `${line}\n`).join("");
    if (text.length > LIMIT) break;
  }
  return text;
}

export async function sourceYaml(
  source: string,
  input: Input<"dry-run">,
  scope: Scope,
): Promise<YamlNode> {
  const { parseYaml, readYaml } = await import("../../../characters/linus/yaml.ts");
  if (source !== "-" && !splitGsUrl(source)) return readYaml(source);
  return parseYaml(await sourceText(source, input, scope), sourceName(source)) ??
    refuse(source, "There is nothing in it. Name a file that holds YAML or JSON.");
}

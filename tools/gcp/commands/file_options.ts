/** The parameters of the commands that import and export. */
import type { Command } from "../../../characters/donna/mod.ts";
import { type JsonOptions, jsonOptions } from "./options.ts";

export function exportOptions<K extends string>(
  command: Command<K>,
): Command<K | JsonOptions | "destination"> {
  return jsonOptions(command).expectStrOption(
    "",
    "destination",
    "The file to write, or else stdout",
    "",
    { placeholder: "file" },
  );
}

export function sourceOption<K extends string>(command: Command<K>): Command<K | "source"> {
  return command.expectStrOption("", "source", "A YAML or JSON file, or else stdin", "-", {
    placeholder: "file",
  });
}

import * as bran from "../../characters/bran.ts";
import { Failure, suggest, UsageError } from "../../characters/cassandra.ts";
import { Command } from "../../characters/donna/mod.ts";
import { count, formatTable, note, print, printJson } from "../../characters/effie/mod.ts";

function everything(): { namespace: string; key: string; value: string }[] {
  return bran.recallAll().flatMap(({ namespace, entries }) =>
    [...entries].map(([key, value]) => ({ namespace, key, value }))
  );
}

const list = new Command("list", "Show what Ro remembers")
  .expectFlag("", "json", "Print JSON")
  .example("ro memory list")
  .action((input) => {
    const entries = everything();
    if (input.hasFlag("json")) return printJson(entries);
    if (entries.length === 0) return note("Ro remembers nothing yet.");
    const rows = entries.map(({ namespace, key, value }) => [namespace, key, value]);
    print(formatTable([["NAMESPACE", "KEY", "VALUE"], ...rows]));
  });

const forget = new Command("forget", "Forget a key, a namespace or everything")
  .expectArg("name", 'A key or namespace from "ro memory list"', { optional: true })
  .expectFlag("a", "all", "Forget everything")
  .example("ro memory forget --all")
  .action((input) => {
    const name = input.nextArg();
    if ((name === undefined) !== input.hasFlag("all")) {
      throw new UsageError("Name one key or namespace, or pass --all.");
    }
    const forgotten = bran.forget((...names) => name === undefined || names.includes(name));
    if (name !== undefined && forgotten === 0) {
      const keys = everything().map(({ key }) => key);
      throw new Failure(`Ro does not remember "${name}". ${suggest(name, keys)}`);
    }
    print(`Forgot ${count(forgotten, "key")}.`);
  });

export const memory = new Command("memory", "Show or clear what Ro remembers")
  .subcommands(list, forget);

import { stripVTControlCharacters } from "node:util";
import { allRoutes, helpText } from "../characters/donna/mod.ts";
import { ro } from "../main.ts";

/** The help of every command that runs, as one page. */
export function commandReference(): string {
  // `ro gcloud` has the commands of `ro gcp` under other names.
  const sections = allRoutes(ro.declaration).filter(({ command, trail }) =>
    command.action && trail[1]?.name !== "gcloud"
  ).map(
    (route) => {
      const shown = route.trail.length === 1 ? route : { ...route, globals: [] };
      const help = stripVTControlCharacters(helpText(shown));
      return `## ${route.title}\n\n\`\`\`text\n${help}\n\`\`\`\n`;
    },
  );
  const opening = "# Command reference\n\n" +
    "`deno task generate` writes this page from the commands' declarations. A parameter may be typed with\n" +
    "one dash or two, and with a space or `=` before its value. The global parameters work everywhere,\n" +
    "and `--no-name` turns a flag off. [`ro gcloud`](gcloud.md) has the same commands under gcloud's\nnames.\n";
  return [opening, ...sections].join("\n");
}

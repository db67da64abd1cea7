/** `deno task blogo`: `ro blogo`, with the example blog wherever nothing else is named. */
import { relative, resolve } from "node:path";
import { main } from "../main.ts";
import { ROOT } from "./support.ts";

// A task starts in the project's root, but its arguments are typed where the user stands.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");

const defaults = { BLOGO_SOURCE_DIRECTORY: "examples/blog", BLOGO_TARGET_DIRECTORY: "dist/blog" };
for (const [variable, folder] of Object.entries(defaults)) {
  if (!Deno.env.get(variable)) Deno.env.set(variable, relative(".", resolve(ROOT, folder)) || ".");
}
await main(["blogo", ...Deno.args]);

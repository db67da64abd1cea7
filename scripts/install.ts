/** `deno task install`: compiles `ro` into a folder on the PATH. */
import { delimiter, join, resolve } from "node:path";
import { note, print } from "../characters/effie/mod.ts";
import { copyAtomic } from "../characters/linus/mod.ts";
import { BINARY_NAME, compile } from "./compile.ts";
import { ROOT } from "./support.ts";

const searched = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => resolve(folder));
const home = Deno.env.get(Deno.build.os === "windows" ? "USERPROFILE" : "HOME") ?? ".";
const chosenRoot = Deno.env.get("DENO_INSTALL_ROOT")?.replace(/[/\\]bin[/\\]?$/, "");
const roots = chosenRoot ? [chosenRoot] : [join(home, ".deno"), join(home, ".local"), home];
const candidates = roots.map((root) => resolve(root, "bin"));
const folder = candidates.find((candidate) => searched.includes(candidate)) ?? candidates[0]!;

const built = join(ROOT, "dist", BINARY_NAME);
await compile({ output: built });
copyAtomic(built, join(folder, BINARY_NAME));
print(`Installed ${join(folder, BINARY_NAME)}`);
if (!searched.includes(folder)) note(`Add ${folder} to your PATH to run it as "ro".`);

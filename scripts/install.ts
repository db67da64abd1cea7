/** `deno task install`: puts `ro` into a folder on the PATH, compiled if Deno can do that here. */
import { delimiter, dirname, join, resolve } from "node:path";
import { note, print } from "../characters/effie/mod.ts";
import { copyAtomic } from "../characters/linus/mod.ts";
import { BINARY_NAME, CannotCompile, compile } from "./compile.ts";
import { installLauncher } from "./launcher.ts";
import { ROOT } from "./support.ts";

const searched = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => resolve(folder));
const home = Deno.env.get(Deno.build.os === "windows" ? "USERPROFILE" : "HOME") ?? ".";
const chosenRoot = Deno.env.get("DENO_INSTALL_ROOT")?.replace(/[/\\]bin[/\\]?$/, "");
const roots = chosenRoot ? [chosenRoot] : [join(home, ".deno"), join(home, ".local"), home];
const candidates = roots.map((root) => resolve(root, "bin"));
const folder = candidates.find((candidate) => searched.includes(candidate)) ?? candidates[0]!;

const built = join(ROOT, "dist", BINARY_NAME);
try {
  await compile({ output: built });
  copyAtomic(built, join(folder, BINARY_NAME));
  print(`Installed ${join(folder, BINARY_NAME)}`);
} catch (error) {
  if (!(error instanceof CannotCompile)) throw error;
  const copy = join(dirname(folder), "lib", "ro-launcher");
  print(`Installed ${await installLauncher(folder, copy)}`);
  note(
    "Deno could not compile Ro, which needs its download site. So this ro is a launcher, " +
      `which runs its own copy of Ro and Deno from ${copy}.`,
  );
}
if (!searched.includes(folder)) note(`Add ${folder} to your PATH to run it as "ro".`);

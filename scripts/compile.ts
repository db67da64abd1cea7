/** `deno task compile`: writes the `ro` binary to dist/. */
import { join } from "node:path";
import project from "../deno.json" with { type: "json" };
import { copyTree } from "../characters/linus/mod.ts";
import { ROOT, run } from "./support.ts";

const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env", "--allow-net", "--allow-sys"];
const EMBEDDED = ["tools/blogo/theme/files"];
const DEVELOPMENT_ONLY = ["@types/picomatch", "fast-check"];

export const BINARY_NAME = Deno.build.os === "windows" ? "ro.exe" : "ro";

/** Compiles from a copy of the source, because Deno embeds every package that the lock names. */
export async function compile(output: string): Promise<void> {
  const stage = Deno.makeTempDirSync({ prefix: "ro-compile-" });
  try {
    for (const folder of ["characters", "tools"]) copyTree(join(ROOT, folder), join(stage, folder));
    for (const file of ["main.ts", "deno.lock"]) {
      Deno.copyFileSync(join(ROOT, file), join(stage, file));
    }
    const imports = Object.entries(project.imports).filter(([name]) =>
      !DEVELOPMENT_ONLY.includes(name)
    );
    const config = { version: project.version, imports: Object.fromEntries(imports) };
    Deno.writeTextFileSync(join(stage, "deno.json"), JSON.stringify(config));
    const includes = EMBEDDED.map((path) => `--include=${path}`);
    const flags = ["--quiet", "--no-check", "--no-prompt", ...PERMISSIONS, ...includes];
    await run(Deno.execPath(), ["compile", ...flags, `--output=${output}`, "main.ts"], {
      cwd: stage,
    });
  } finally {
    Deno.removeSync(stage, { recursive: true });
  }
}

if (import.meta.main) await compile(join(ROOT, "dist", BINARY_NAME));

/** `deno task compile`: writes the `ro` binary to dist/. */
import { join } from "node:path";
import project from "../deno.json" with { type: "json" };
import { copyAtomic, copyTree, writeAtomic } from "../characters/linus/mod.ts";
import { revision, REVISION_FILE } from "../tools/blogo/cache/revision.ts";
import { bundlePackages } from "./bundle.ts";
import { licenceNotices } from "./licences.ts";
import { ROOT, run } from "./support.ts";

/** For short runs that allocate much: a roomier nursery, and the quick compilers before the thorough one. */
const V8_FLAGS = [
  "--min-semi-space-size=16",
  "--no-regexp-tier-up",
  "--concurrent-sparkplug",
  "--baseline-batch-compilation-threshold=1024",
  "--invocation-count-for-feedback-allocation=1",
  "--invocation-count-for-maglev=100",
  "--invocation-count-for-turbofan=30000",
];
const SOURCE_FOLDERS = ["characters", "tools"];
/** What no import leads to. */
const EMBEDDED = [
  REVISION_FILE,
  "tools/blogo/theme/files",
  "tools/blogo/markdown/workers/worker.ts",
  "tools/gcp/simulation/worker.ts",
];

export const BINARY_NAME = Deno.build.os === "windows" ? "ro.exe" : "ro";

export interface Binary {
  output: string;
  /** As Deno names it. The default is this machine. */
  target?: string;
}

/** Compiles a copy of the source, whose imports lead to bundled packages. Returns their licences. */
export async function compile(...binaries: Binary[]): Promise<string> {
  const stage = Deno.makeTempDirSync({ prefix: "ro-compile-" });
  const deno = (...args: string[]): Promise<void> => run(Deno.execPath(), args, { cwd: stage });
  try {
    for (const folder of SOURCE_FOLDERS) copyTree(join(ROOT, folder), join(stage, folder));
    for (const file of ["main.ts", "deno.json", "deno.lock"]) {
      copyAtomic(join(ROOT, file), join(stage, file));
    }
    writeAtomic(join(stage, REVISION_FILE), revision());
    await deno("install", "--quiet", "--node-modules-dir=auto");
    const { imports, hidden, packages } = await bundlePackages(
      stage,
      SOURCE_FOLDERS.map((folder) => join(stage, folder)),
    );

    writeAtomic(join(stage, "deno.json"), JSON.stringify({ version: project.version, imports }));
    const flags = [
      ...[
        "--quiet",
        "--no-check",
        "--no-lock",
        "--no-npm",
        "--no-prompt",
        // Nothing less opens /dev/stdin or /dev/shm, and running programs amounts to as much.
        "--allow-all",
      ],
      ...[...EMBEDDED, ...hidden].map((path) => `--include=${path}`),
      `--v8-flags=${V8_FLAGS.join()}`,
    ];
    for (const { output, target } of binaries) {
      await deno(
        "compile",
        ...flags,
        ...target ? [`--target=${target}`] : [],
        `--output=${output}`,
        "main.ts",
      );
    }
    return licenceNotices(packages.map((folder) => join(stage, folder)));
  } finally {
    Deno.removeSync(stage, { recursive: true });
  }
}

if (import.meta.main) await compile({ output: join(ROOT, "dist", BINARY_NAME) });

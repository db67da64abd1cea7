/** `deno task release [platform…]`: the npm tarball and each platform's archive, in dist/release. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { Failure, suggest } from "../characters/cassandra.ts";
import { note, print } from "../characters/effie/mod.ts";
import { copyAtomic, exists, writeAtomic } from "../characters/linus/mod.ts";
import { VERSION } from "../characters/version.ts";
import { compile } from "./compile.ts";
import { pack } from "./package.ts";
import { ROOT, run } from "./support.ts";

const TARGETS = new Map([
  ["linux-x64", "x86_64-unknown-linux-gnu"],
  ["linux-arm64", "aarch64-unknown-linux-gnu"],
  ["macos-x64", "x86_64-apple-darwin"],
  ["macos-arm64", "aarch64-apple-darwin"],
  ["windows-x64", "x86_64-pc-windows-msvc"],
]);

const release = join(ROOT, "dist/release");
const builds = (Deno.args.length > 0 ? Deno.args : [...TARGETS.keys()]).map((platform) => {
  const target = TARGETS.get(platform);
  if (!target) {
    throw new Failure(`There is no platform "${platform}". ${suggest(platform, TARGETS.keys())}`);
  }
  const name = `ro-${VERSION}-${platform}`;
  const isWindows = platform.startsWith("windows");
  return { target, name, isWindows, output: join(release, name, isWindows ? "ro.exe" : "ro") };
});

// Deno would put this one runtime into every platform's binary.
if (Deno.env.has("DENORT_BIN")) {
  if (builds.some(({ target }) => target !== Deno.build.target)) {
    throw new Failure("Unset DENORT_BIN to build for other platforms.");
  }
  note("DENORT_BIN is set, so this archive is for testing. Do not publish it.");
}

if (exists(release)) Deno.removeSync(release, { recursive: true });
const licences = await compile(...builds);
const archives = [await pack(release)];
for (const { name, isWindows } of builds) {
  for (const file of ["README.md", "LICENSE"]) {
    copyAtomic(join(ROOT, file), join(release, name, file));
  }
  writeAtomic(join(release, name, "THIRD_PARTY_LICENSES.txt"), licences);
  const archive = `${name}.${isWindows ? "zip" : "tar.gz"}`;
  await run(isWindows ? "zip" : "tar", [isWindows ? "-qr" : "-czf", archive, name], {
    cwd: release,
  });
  Deno.removeSync(join(release, name), { recursive: true });
  archives.push(archive);
}
const sums = archives.map((archive) => {
  print(join(release, archive));
  const sum = createHash("sha256").update(Deno.readFileSync(join(release, archive))).digest("hex");
  return `${sum}  ${archive}\n`;
});
writeAtomic(join(release, "SHA256SUMS"), sums.join(""));

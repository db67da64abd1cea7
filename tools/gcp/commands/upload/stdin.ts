import { join } from "node:path";
import { tryTo, UsageError } from "../../../../characters/cassandra.ts";

/** Keeps stdin in a private file until Ro ends, since an upload needs its checksum ahead. */
export async function spoolStdin(objectName: string): Promise<string> {
  if (!objectName) {
    throw new UsageError("Stdin has no name. End <dstPath> with one for the object.");
  }
  const folder = tryTo(
    "create",
    "a temporary folder",
    () => Deno.makeTempDirSync({ prefix: "ro-" }),
  );
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  // The content type follows the name's ending.
  const file = join(folder, `stdin${/\.\w{1,20}$/.exec(objectName)?.[0] ?? ""}`);
  await Deno.writeFile(file, Deno.stdin.readable);
  return file;
}

import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { exists } from "../../characters/linus/mod.ts";
import { findProgram, localCloudEnv, startStorage } from "../services.ts";
import { type Bench, type Figure, measure, race, report } from "./measure.ts";

const MEGABYTE = 1_000_000;

export async function benchUpload(bench: Bench): Promise<void> {
  /** Each run gets a new, empty server, on whichever backend holds the client back least. */
  async function send(command: (host: string) => string[]): Promise<Figure> {
    const folder = Deno.makeTempDirSync({ dir: "/dev/shm" });
    try {
      // The memory backend slows down with every object, and the file backend with every byte.
      const manyFiles = exists(join(bench.scratch, "files/1.bin"));
      await using server = await startStorage(manyFiles ? folder : undefined);
      const env = localCloudEnv(server.host, join(bench.scratch, "gcloud"));
      return await measure(bench, { command: command(server.host), env });
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  }
  const ro = (): Promise<Figure> =>
    send(() => [bench.ro, "gcp", "upload", "files", "gs://bucket/x"]);
  const gcloud = (): Promise<Figure> =>
    send(() => [findProgram("gcloud"), "storage", "cp", "-r", "files", "gs://bucket/x"]);
  const rclone = (): Promise<Figure> =>
    send((host) => [
      findProgram("rclone"),
      ...`copy files :gcs:bucket/x --gcs-anonymous --gcs-endpoint http://${host}/storage/v1/`.split(
        " ",
      ),
      ...["--gcs-no-check-bucket", "--transfers", "32"],
    ]);

  makeFiles(bench, 2000, 1024);
  report("Upload 2,000 files of 1 KiB", await race(bench.runs, { ro, gcloud, rclone }), "gcloud");
  makeFiles(bench, 1, 1000 * MEGABYTE);
  report("Upload one file of 1 GB", await race(bench.runs, { ro, gcloud, rclone }), "gcloud");
  makeFiles(bench, 20_000, 1024);
  const many = await ro();
  makeFiles(bench, 1, 2000 * MEGABYTE);
  report("Ro's memory on more (one run)", { "20,000 files": many, "2 GB": await ro() });
}

function makeFiles({ scratch }: Bench, amount: number, size: number): void {
  const folder = join(scratch, "files");
  Deno.mkdirSync(folder, { recursive: true });
  Deno.removeSync(folder, { recursive: true });
  Deno.mkdirSync(folder);
  for (let index = 0; index < amount; index++) {
    for (let left = size; left > 0; left -= MEGABYTE) {
      Deno.writeFileSync(join(folder, `${index}.bin`), randomBytes(Math.min(left, MEGABYTE)), {
        append: true,
      });
    }
  }
}

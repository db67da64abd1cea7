import { join } from "node:path";

/** Each package's name, version and licence text, which must travel with its code. */
export function licenceNotices(packageFolders: string[]): string {
  const notices = packageFolders.map((folder) => {
    const { name, version, license = "see below" } = JSON.parse(
      Deno.readTextFileSync(join(folder, "package.json")),
    );
    const texts = [...Deno.readDirSync(folder)]
      .filter((entry) => entry.isFile && /^(?:licen[cs]e|notice)/i.test(entry.name))
      .map((entry) => Deno.readTextFileSync(join(folder, entry.name)).trim());
    return [`==== ${name} ${version} (${license})`, ...texts.sort()].join("\n\n");
  });
  return `${notices.sort().join("\n\n")}\n`;
}

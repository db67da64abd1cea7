import { fileURLToPath } from "node:url";

export function fixturePath(name) {
  return fileURLToPath(new URL(`./fixtures/${name}.json`, import.meta.url));
}

export function readFixture(name) {
  return JSON.parse(Deno.readTextFileSync(fixturePath(name)));
}

/** The same files, inside `folder`. */
export function under(folder, files) {
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );
}

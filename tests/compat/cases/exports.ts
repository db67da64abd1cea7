/** What the characters offer to a tool: the names of values, and the methods of classes. */

export async function recordExports(release) {
  const recorded = {};
  for (const file of release.characters()) {
    recorded[file] = await release.call(import.meta.url, "exportsOf", release.url + file);
  }
  return recorded;
}

/** Lines such as "Logger: function" and "Logger#warn", for the module at `url`. */
export async function exportsOf(url) {
  const module = await import(url);
  const names = Object.entries(module).flatMap(([name, value]) => [
    `${name}: ${typeof value}`,
    ...membersOf(value?.prototype).map((member) => `${name}#${member}`),
  ]);
  if (!url.endsWith("/donna/mod.ts")) return names;
  // Input is exported as a type alone, yet every action calls its methods.
  const { input } = module.parse(new module.Command("tool", ""), []);
  return [...names, ...membersOf(Object.getPrototypeOf(input)).map((member) => `Input#${member}`)];
}

/** Inherited ones count, up to the language's own classes. */
function membersOf(prototype) {
  const owner = prototype?.constructor;
  if (typeof owner !== "function" || !/^class\b/.test(owner)) return [];
  const own = Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor");
  return [...own, ...membersOf(Object.getPrototypeOf(prototype))];
}

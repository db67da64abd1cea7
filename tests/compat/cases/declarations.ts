/** Every command, with the names and values that it accepts. */

export function recordDeclarations(release) {
  return release.call(import.meta.url, "declarationsIn", release.url);
}

/** By title, for the checkout at the URL `root`. */
export async function declarationsIn(root) {
  const { ro } = await import(`${root}main.ts`);
  const { allRoutes } = await import(`${root}characters/donna/mod.ts`);
  return Object.fromEntries(
    allRoutes(ro.declaration).map((route) => [route.title, describe(route)]),
  );
}

export function describe({ command, own, globals }) {
  return {
    aliases: command.aliases,
    runs: Boolean(command.action),
    args: command.args.map(({ name, optional, variadic, choices }) => ({
      name,
      required: !optional || undefined,
      repeatable: variadic,
      choices,
    })),
    parameters: [...own, ...globals].map((parameter) => ({
      names: [parameter.name, parameter.alias, ...parameter.synonyms ?? []].filter(Boolean),
      flag: parameter.kind === "flag" || undefined,
      required: parameter.required,
      repeatable: parameter.repeatable,
      choices: parameter.choices,
      min: parameter.min,
      max: parameter.max,
    })),
  };
}

import type { Declaration } from "./declaration.ts";
import { type Parameter, spellings } from "./parameter.ts";

/** A command, with the way to it from the root. */
export interface Route {
  /** From the root to the command itself. */
  trail: Declaration[];
  command: Declaration;
  /** "ro gcp upload" */
  title: string;
  /** `--help`, and the global parameters on the trail, less the aliases that the command claims. */
  globals: Parameter[];
  own: Parameter[];
}

const HELP: Parameter = { kind: "flag", alias: "h", name: "help", description: "Show this help" };

/** The route to `root` and to each command below it, parents first. */
export function allRoutes(root: Declaration, above: Declaration[] = []): Route[] {
  const trail = [...above, root];
  const own = root.parameters.filter((parameter) => !parameter.global);
  const claimed = own.flatMap(spellings);
  const inherited = trail.flatMap(({ parameters }) => parameters.filter(({ global }) => global));
  const globals = [...inherited, HELP].map((parameter) =>
    claimed.includes(parameter.alias) ? { ...parameter, alias: "" } : parameter
  );
  const title = trail.map(({ name }) => name).join(" ");
  const below = root.subcommands.flatMap((subcommand) => allRoutes(subcommand, trail));
  return [{ trail, command: root, title, globals, own }, ...below];
}

export function parametersOf(route: Route): Parameter[] {
  return [...route.own, ...route.globals];
}

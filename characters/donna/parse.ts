import { nearest, suggest, UsageError } from "../cassandra.ts";
import { print } from "../effie/mod.ts";
import type { Declaration } from "./declaration.ts";
import { helpText, usageText } from "./help.ts";
import { Input } from "./input.ts";
import { allRoutes, parametersOf, type Route } from "./route.ts";
import { scan, type Token } from "./scan.ts";
import { valueFault } from "./values.ts";

export interface Invocation {
  /** The command that was named, such as "ro gcp upload". */
  title: string;
  input: Input;
  /** Runs the command's action, or prints its help if that was asked for. */
  run(): Promise<void>;
}

/** Finds the command that `argv` names and validates the rest. Throws a {@link UsageError}. */
export function parse(root: { declaration: Declaration }, argv: readonly string[]): Invocation {
  const { route, tokens } = chooseRoute(root.declaration, argv);
  const words = tokens.flatMap((token) => token.kind === "word" ? [token.text] : []);
  const args = words.slice(route.trail.length - 1);
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "parameter") continue;
    const { name } = token.parameter;
    values.set(name, [...values.get(name) ?? [], token.value ?? ""]);
  }
  const input = new Input(parametersOf(route), values, args);
  const { action } = route.command;

  // After an unknown parameter, a stray word is more likely that parameter's value.
  const firstArg = tokens.filter(({ kind }) => kind === "word")[route.trail.length - 1];
  const strayCommand = firstArg && tokens.slice(0, tokens.indexOf(firstArg)).every(isKnown) &&
    commandFault(route, args[0]!);
  const wantsHelp = input.hasFlag("help") || (!action && tokens.every(isKnown));
  if (!strayCommand && wantsHelp) {
    return { title: route.title, input, run: () => Promise.resolve(print(helpText(route))) };
  }
  const faults = strayCommand ? [strayCommand] : findFaults(route, tokens, values, args);
  if (faults.length > 0) throw withUsage(new UsageError(faults.join("\n")), route);

  async function run(): Promise<void> {
    try {
      await action?.(input);
    } catch (error) {
      throw error instanceof UsageError ? withUsage(error, route) : error;
    }
  }
  return { title: route.title, input, run };
}

function withUsage(error: UsageError, route: Route): UsageError {
  error.usage = `${usageText(route)}\nSee "${route.title} --help".`;
  return error;
}

function isHelp(token: Token): boolean {
  return token.kind === "parameter" && token.parameter.name === "help";
}

function isKnown(token: Token): boolean {
  return token.kind !== "unknown";
}

/**
 * Only a command knows which of its parameters take a value, so each one reads the whole line, and
 * the deepest that finds its own path there wins. One that first had to step over an unknown
 * parameter loses to one that can run: `cluster --name list` creates a cluster named "list".
 */
function chooseRoute(
  root: Declaration,
  argv: readonly string[],
): { route: Route; tokens: Token[] } {
  const readings = allRoutes(root).flatMap((route) => {
    const path = route.trail.slice(1);
    if (!path.every((step) => argv.some((word) => isNamed(step, word)))) return [];
    const tokens = scan(argv, parametersOf(route));
    const allWords = tokens.filter((token) => token.kind === "word");
    const words = allWords.slice(0, path.length);
    const args = allWords.slice(path.length).map(({ text }) => text);
    if (route.command.stepsAside?.(args) && !tokens.some(isHelp)) return [];
    const found = words.length === path.length &&
      words.every((word, depth) => !word.literal && isNamed(path[depth]!, word.text));
    const clean = tokens.slice(0, tokens.indexOf(words.at(-1)!) + 1).every(isKnown);
    return found ? [{ route, tokens, clean }] : [];
  }).sort((a, b) => b.route.trail.length - a.route.trail.length);
  const runnable = readings.find(({ route, clean }) =>
    clean && route.command.action && route.trail.length > 1
  );
  return runnable ?? readings[0]!;
}

function isNamed(command: Declaration, word: string): boolean {
  return command.name === word || command.aliases.includes(word);
}

function commandFault({ command, title }: Route, word: string): string | undefined {
  if (command.args.length > 0 || command.subcommands.length === 0) return;
  const names = command.subcommands.map(({ name }) => name);
  return `"${title}" has no command "${word}". ${suggest(word, names)}`;
}

function findFaults(
  route: Route,
  tokens: Token[],
  values: Map<string, string[]>,
  args: string[],
): string[] {
  const names = parametersOf(route).map(({ name }) => name);
  const faults = tokens.map((token) => {
    if (token.kind === "unknown") {
      const meant = nearest(token.name, names);
      return `Unknown parameter "${token.text}".${meant ? ` Did you mean "--${meant}"?` : ""}`;
    }
    if (token.kind !== "parameter") return undefined;
    const { parameter, value } = token;
    if (value !== undefined) return valueFault(parameter, value);
    return `--${parameter.name} needs a value. If it starts with a dash, attach it with "=".`;
  });
  // After an unknown parameter, nobody can tell its value from an argument.
  if (tokens.every(isKnown)) {
    for (const { name, kind, required, repeatable } of route.own) {
      const distinct = new Set(values.get(name)).size;
      if (required && distinct === 0) faults.push(`--${name} is required.`);
      if (kind !== "flag" && !repeatable && distinct > 1) faults.push(`Give --${name} only once.`);
    }
    faults.push(...argumentFaults(route.command, args));
  }
  return faults.filter((fault) => fault !== undefined);
}

function argumentFaults(command: Declaration, args: string[]): string[] {
  const faults = command.args.flatMap(({ name, optional, choices }, position) => {
    const arg = args[position];
    if (arg === undefined) return optional ? [] : [`<${name}> is missing.`];
    if (!choices || choices.includes(arg)) return [];
    return [`<${name}> cannot be "${arg}". ${suggest(arg, choices)}`];
  });
  const extra = command.args.at(-1)?.variadic ? undefined : args[command.args.length];
  return extra === undefined ? faults : [
    ...faults,
    `Unexpected argument "${extra}". Compare with the usage, and quote a value that holds spaces.`,
  ];
}

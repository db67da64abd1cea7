import { paint } from "../effie/mod.ts";
import type { Argument, Declaration } from "./declaration.ts";
import type { Parameter } from "./parameter.ts";
import { listedCommands, type Route } from "./route.ts";

const WIDTH = 100;
const WIDEST_TERM = 34;

const PLACEHOLDERS: Record<Parameter["kind"], string> = {
  flag: "",
  string: "text",
  integer: "integer",
  list: "a,b",
  map: "key=value,...",
};

type Row = [term: string, meaning: string];

export function usageText({ command, title, own }: Route): string {
  const forms: string[] = [];
  if (command.action && (command.args.length > 0 || title.includes(" ") || !hasCommands(command))) {
    const required = own.filter((parameter) => parameter.required);
    const rest = own.length > required.length ? ["[parameters]"] : [];
    forms.push(
      [title, ...command.args.map(argumentTerm), ...required.map(longForm), ...rest].join(" "),
    );
  }
  if (hasCommands(command)) forms.push(`${title} <command>`);
  return `Usage: ${forms.join("\n       ")}`;
}

/** What `--help` prints. */
export function helpText(route: Route): string {
  const { command, own, globals } = route;
  const commandRow = ({ name, aliases, summary }: Declaration): Row => [
    [name, ...aliases].join(", "),
    summary,
  ];
  const sections = [
    `${command.summary}.`,
    usageText(route),
    wrap(command.details ?? "", WIDTH).join("\n"),
    section("Commands", table(listedCommands(command).map(commandRow))),
    section("Arguments", table(command.args.map(argumentRow))),
    ...[...Map.groupBy(own, ({ group }) => group ?? "Parameters")]
      .map(([heading, parameters]) => section(heading, table(parameters.map(parameterRow)))),
    section("Global parameters", table(globals.map(parameterRow))),
    section("Examples", examplesOf(command).map((line) => `  ${line}`)),
  ];
  return sections.filter(Boolean).join("\n\n");
}

function hasCommands(command: Declaration): boolean {
  return command.subcommands.length > 0;
}

/** A group with no examples of its own borrows the first of each of its commands. */
function examplesOf(command: Declaration): string[] {
  const { examples } = command;
  return examples.length > 0
    ? examples
    : listedCommands(command).flatMap((sub) => examplesOf(sub).slice(0, 1));
}

function argumentTerm({ name, optional, variadic }: Argument): string {
  const term = variadic ? `${name}...` : name;
  return optional ? `[${term}]` : `<${term}>`;
}

function argumentRow(arg: Argument): Row {
  const choices = arg.choices ? ` (${arg.choices.join(", ")})` : "";
  return [argumentTerm(arg), arg.description + choices];
}

function longForm({ name, kind, choices, placeholder }: Parameter): string {
  if (kind === "flag") return `--${name}`;
  return `--${name} <${choices?.join("|") ?? placeholder ?? PLACEHOLDERS[kind]}>`;
}

function parameterRow(parameter: Parameter): Row {
  const { alias, description, required, repeatable, defaultValue = "" } = parameter;
  const notes = [
    required && "required",
    !required && defaultValue !== "" && `default: ${defaultValue}`,
    repeatable && "repeatable",
  ].filter(Boolean);
  return [
    `${alias ? `-${alias}, ` : "    "}${longForm(parameter)}`,
    notes.length > 0 ? `${description} (${notes.join(", ")})` : description,
  ];
}

function section(heading: string, lines: string[]): string {
  return lines.length > 0 ? [paint(Deno.stdout, "bold", `${heading}:`), ...lines].join("\n") : "";
}

function table(rows: Row[]): string[] {
  const column = Math.min(WIDEST_TERM, Math.max(0, ...rows.map(([term]) => term.length)));
  return rows.flatMap(([term, meaning]) => {
    const lines = wrap(meaning, WIDTH - column - 4);
    if (term.length > column) lines.unshift("");
    return lines.map((line, index) => `  ${(index ? "" : term).padEnd(column)}  ${line}`.trimEnd());
  });
}

function wrap(text: string, width: number): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g"));
  return lines ?? [];
}

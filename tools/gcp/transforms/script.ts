/** Looks at a UDF's code without running it. */
import { type Node, parse, type Program, type Token, tokTypes } from "acorn";
import { explain } from "../../../characters/cassandra.ts";

/** Familiar from browsers and Node, but no part of ECMAScript. */
const ABSENT =
  `console fetch require process Buffer Deno atob btoa setTimeout setInterval TextEncoder
  TextDecoder URL crypto structuredClone`.split(/\s+/);

export interface Remark {
  line: number;
  message: string;
}

export interface Script {
  /** The line of each top-level function, by its name. */
  functions: Map<string, number>;
  /** The functions that no other code mentions, of which one must be the UDF. */
  entryPoints: string[];
  warnings: Remark[];
}

/** The script, or its syntax error. */
export function inspectScript(code: string): Script | Remark {
  const tokens: Token[] = [];
  let program: Program;
  try {
    program = parse(
      code,
      { ecmaVersion: "latest", locations: true, onToken: tokens },
    );
  } catch (error) {
    const why = explain(error).replace(/ \(\d+:\d+\)$/, "");
    const remedy = /'import'|'export'/.test(why)
      ? "A UDF is a plain script: remove them"
      : "Correct it";
    return {
      line: (error as { loc?: { line: number } }).loc?.line ?? 1,
      message: `Syntax error: ${why}. ${remedy}.`,
    };
  }

  const declared = program.body.flatMap((node): { name: string; node: Node }[] => {
    if (node.type === "FunctionDeclaration") return [{ name: node.id.name, node }];
    if (node.type !== "VariableDeclaration") return [];
    return node.declarations.flatMap(({ id, init }) =>
      id.type === "Identifier" && init?.type.endsWith("FunctionExpression")
        ? [{ name: id.name, node }]
        : []
    );
  });
  const variables = tokens
    .filter(({ type }, index) => type === tokTypes.name && tokens[index - 1]?.type !== tokTypes.dot)
    .map(({ start, end, loc }) => ({
      name: code.slice(start, end),
      start,
      line: loc!.start.line,
      after: code.slice(end, end + 3),
    }));
  const functions = new Map(declared.map(({ name, node }) => [name, node.loc!.start.line]));
  return {
    functions,
    entryPoints: declared.filter(({ name, node }) =>
      !variables.some((use) =>
        use.name === name && (use.start < node.start || use.start >= node.end)
      )
    ).map(({ name }) => name),
    warnings: variables.filter(({ name, after }) =>
      ABSENT.includes(name) && !functions.has(name) && /^\s*[.(]/.test(after)
    )
      .map(({ name, line }) => ({
        line,
        message: `A UDF has no "${name}", so this will throw. Only ECMAScript's built-ins exist.`,
      })),
  };
}

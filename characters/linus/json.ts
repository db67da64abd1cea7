import {
  createScanner,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { BadInput } from "../cassandra.ts";
import { lineAt } from "./text.ts";

export interface JsonFile {
  value: unknown;
  /** The line of a member of the top object, or else 1. */
  lineOf(key: string): number;
}

/** Where the object that opens `text` closes, or undefined if it never does. */
export function endOfJsonObject(text: string): number | undefined {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === "{") depth++;
    if (first === "}" && --depth === 0) return scanner.getPosition();
  }
}

/** Parses JSON as people edit it, with comments and trailing commas. A repeated key is an error. */
export function parseJson(text: string, file: string, deepest = Infinity): JsonFile {
  const fail = (offset: number, message: string): never => {
    throw new BadInput([{ file, line: lineAt(text, offset), message }]);
  };
  function check({ type, offset, children = [] }: Node, depth: number): void {
    if (depth > deepest) fail(offset, `This is nested more than ${deepest} deep. Flatten it.`);
    const seen = new Set<unknown>();
    for (const child of children) {
      const key = type === "object" ? child.children![0]!.value : child;
      if (seen.has(key)) fail(child.offset, `"${key}" is set twice. Keep one.`);
      seen.add(key);
      check(child, type === "property" ? depth : depth + 1);
    }
  }

  try {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true })!;
    if (errors[0]) {
      const what = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase();
      const remedy = 'Put names and text in straight "double quotes", with commas between items.';
      fail(errors[0].offset, `This is not JSON: ${what}. ${remedy}`);
    }
    check(root, 0);
    const memberAt = (key: string): number =>
      root.children?.find((member) => member.children?.[0]?.value === key)?.offset ?? 0;
    return { value: getNodeValue(root), lineOf: (key) => lineAt(text, memberAt(key)) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail(0, "The JSON is nested too deeply to read. Flatten it.");
  }
}

import { getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { BadInput } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";

export interface Member {
  key: string;
  value: unknown;
  line: number;
}

/** The members of a JSON object, with their lines. Comments and trailing commas are allowed. */
export function parseMembers(text: string, file: string): Member[] {
  const fail = (offset: number, message: string): never => {
    throw new BadInput([{ file, line: lineAt(text, offset), message }]);
  };
  const errors: ParseError[] = [];
  let root;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    fail(0, "The JSON is nested too deeply to read. Flatten it.");
  }
  if (errors[0]) {
    const what = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase();
    const remedy = 'Put names and text in straight "double quotes", with commas between settings.';
    fail(errors[0].offset, `This is not JSON: ${what}. ${remedy}`);
  }
  if (root?.type !== "object") return fail(0, "Write the settings as one JSON object: { … }.");

  const members: Member[] = [];
  for (const { offset, children } of root.children ?? []) {
    const [key, value] = children!.map(getNodeValue);
    if (members.some((member) => member.key === key)) {
      fail(offset, `"${key}" is set twice. Keep one.`);
    }
    members.push({ key, value, line: lineAt(text, offset) });
  }
  return members;
}

import { unescape } from "node:querystring";
import { CODE_PATTERN } from "../html/mod.ts";
import type { Doc } from "./doc.ts";

const CODE = new RegExp(CODE_PATTERN, "gm");

/** The lines where the doc uses or defines this address, outside code. */
export function linesOfAddress(
  address: string,
  { preview, body }: Pick<Doc, "preview" | "body">,
): number[] {
  const lines = [preview, body].flatMap(({ text, line }) => {
    const prose = text.replace(CODE, (code) => code.replace(/.+/g, "")).split("\n").map((row) =>
      unescape(row)
    );
    return prose.flatMap((row, index) => holdsAddress(row, address) ? [line + index] : []);
  });
  return lines.length > 0 ? lines : [body.line];
}

function holdsAddress(row: string, address: string): boolean {
  const pieces = row.replace(/\\(?=[^\w\s])/g, "").replaceAll("&amp;", "&").split(address);
  return pieces.slice(1).some((after, index) =>
    (address.startsWith("http") || /(?:\]\(|\]:|[=,<])\s*["']?$/.test(pieces[index]!)) &&
    /^(?:$|[\s)>"',]|\.(?:\s|$))/.test(after)
  );
}

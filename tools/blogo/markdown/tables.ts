/** Mends a table's rows before marked cuts them into cells. */

const RULE = /[ \t]*[|:-][ \t|:-]*(?:\n|$)/y;
const ESCAPE_OR_CODE = /\\.|(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;
const PIPE = /\\.|\|/g;

export function mayStartTable(source: string): boolean {
  RULE.lastIndex = source.indexOf("\n") + 1;
  return RULE.lastIndex > 0 && RULE.test(source);
}

export function cellsOf(row: string): string[] {
  return row.trim().replace(/^\|/, "").match(/(?:\\.|[^|])*\||(?:\\.|[^|])+/g)
    ?.map((cell) => cell.replace(/(?<!\\)\|$/, "").trim()) ?? [];
}

/** Escapes the pipes inside code, unless the backticks look like the content of different cells. */
export function withCodeWhole(row: string, columns: number): string {
  if (!row.includes("`")) return row;
  const escape = (isCode: (code: string) => boolean): string =>
    row.replace(
      ESCAPE_OR_CODE,
      (typed, _, code?: string) =>
        code && isCode(code) ? typed.replace(PIPE, (pipe) => pipe === "|" ? "\\|" : pipe) : typed,
    );
  const all = escape(() => true);
  if (all === row || cellsOf(all).length >= columns) return all;
  return cellsOf(row).length > columns ? escape((code) => code === code.trim()) : row;
}

/** "1 post", "2,000 posts". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // Intl would cost more at start-up than most commands take.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${amount === 1 ? noun : plural}`;
}

/** Spells out control characters, so that outside text keeps to its line on a terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => char === "\n" ? "\\n" : `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Aligns rows in columns. */
export function formatTable(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => widths[column] = Math.max(widths[column] ?? 0, cell.length));
  }
  const align = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return cells.map((row) => (indent + row.map(align).join("  ")).trimEnd()).join("\n");
}

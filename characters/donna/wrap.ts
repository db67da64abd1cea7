/** Breaks text at spaces. A word that is too long for any line stands alone. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${Math.max(0, width - 1)}}(?=\\s|$)|\\S+`, "g")) ?? [];
}

/** Breaks a command line between its words, so that a shell still reads it as one. */
export function wrapCommand(line: string, width: number): string[] {
  const lines: string[] = [];
  // A flag stays with its value.
  for (const word of line.match(/(?:-[\w-]+ (?!-))?(?:'[^']*'|"[^"]*"|\S)+/g) ?? []) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if (`${last} ${word} \\`.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.splice(-1, 1, `${last} \\`, `  ${word}`);
  }
  return lines;
}

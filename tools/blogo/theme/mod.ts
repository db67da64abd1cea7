/** The built-in theme: templates and a stylesheet, which the binary embeds. */
import type { Template } from "../source/mod.ts";

export const STYLESHEET = "blogo.css";

export function themeFile(name: string): string {
  return Deno.readTextFileSync(new URL(`./files/${name}`, import.meta.url));
}

export function stylesheet(): string {
  return ["page.css", "text.css"].map(themeFile).join("\n");
}

/** By name, without `.html`. */
export function builtInTemplates(): Map<string, Template> {
  const names = [...Deno.readDirSync(new URL("./files", import.meta.url))].map(({ name }) => name);
  return new Map(
    names.filter((name) => name.endsWith(".html")).sort().map((name) => [
      name.slice(0, -".html".length),
      { file: `built-in ${name}`, text: themeFile(name) },
    ]),
  );
}

import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import type { RenderInput } from "./flags.ts";
import { renderFile } from "./values.ts";

export async function render(input: RenderInput): Promise<void> {
  await printResource(renderFile(input), wantsJson(input));
}

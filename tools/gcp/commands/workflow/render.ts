import { readTemplate } from "../../workflow/mod.ts";
import { outputFor } from "../output.ts";
import type { RenderInput } from "./flags.ts";
import { filledIn } from "./values.ts";

export async function render(input: RenderInput): Promise<void> {
  const output = await outputFor(input);
  output.resource(filledIn(readTemplate(input.requiredArg()), input));
}

import { outputFor } from "../output.ts";
import type { RenderInput } from "./flags.ts";
import { checkedFile } from "./template_source.ts";
import { filledIn } from "./values.ts";

export async function render(input: RenderInput): Promise<void> {
  const output = await outputFor(input);
  output.resource(filledIn(checkedFile(input.requiredArg(), input), input));
}

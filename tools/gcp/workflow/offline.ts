import type { Input } from "../../../characters/donna/mod.ts";
import { formatTable, print } from "../../../characters/effie/mod.ts";
import type { StringMap } from "../dataproc/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import type { RenderInput, ValueOptions } from "./mod.ts";
import {
  checkTemplate,
  checkValues,
  describeRule,
  fillIn,
  kindOf,
  readTemplate,
  readValues,
  stagesOf,
  type Template,
} from "./template/mod.ts";

export function check(file: string): void {
  const { jobs = [], parameters = [] } = readTemplate(file).template;
  const steps = stagesOf(jobs).flatMap((stage, index) =>
    stage.map((step) => {
      const after = step.prerequisiteStepIds?.join(", ");
      return [`${index + 1}.`, step.stepId!, kindOf(step)!, after ? `after ${after}` : ""];
    })
  );
  print(`Steps, in order:\n${formatTable(steps, "  ")}`);
  const rows = parameters.map((
    parameter,
  ) => [parameter.name!, describeRule(parameter), parameter.description ?? ""]);
  if (rows.length > 0) print(`Parameters:\n${formatTable(rows, "  ")}`);
}

export async function render(input: RenderInput): Promise<void> {
  await printResource(renderFile(input), wantsJson(input));
}

export function graph(file: string): void {
  const steps = stagesOf(readTemplate(file).template.jobs ?? []).flat();
  // Numbered nodes, because a step may be named like one of Mermaid's keywords.
  const nodes = new Map(steps.map(({ stepId }, index) => [stepId, `step${index + 1}`]));
  print([
    "flowchart TD",
    ...steps.map((step) => `${nodes.get(step.stepId)}["${step.stepId} (${kindOf(step)})"]`),
    ...steps.flatMap(({ stepId, prerequisiteStepIds = [] }) =>
      prerequisiteStepIds.map((id) => `${nodes.get(id)} --> ${nodes.get(stepId)}`)
    ),
  ].join("\n  "));
}

export function valuesOf(input: Input<ValueOptions>): StringMap {
  const file = input.getStrOption("parameters-file");
  return { ...file.passed && readValues(file.value), ...input.getMapOption("parameters") };
}

/** The template that the next argument names, filled in and checked again. */
export function renderFile(input: Input<ValueOptions>): Template {
  const { template, placeOf } = readTemplate(input.requiredArg());
  const values = valuesOf(input);
  checkValues(template, values);
  const filled = fillIn(template, values);
  checkTemplate({ template: filled, placeOf });
  return filled;
}

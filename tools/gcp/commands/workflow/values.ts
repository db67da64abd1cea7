import type { Input } from "../../../../characters/donna/mod.ts";
import type { StringMap } from "../../api/dataproc/mod.ts";
import {
  checkTemplate,
  checkValues,
  fillIn,
  readTemplate,
  readValues,
  type Template,
} from "../../workflow/mod.ts";
import type { ValueOptions } from "./flags.ts";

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

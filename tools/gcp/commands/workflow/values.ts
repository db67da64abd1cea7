import type { Input } from "../../../../characters/donna/mod.ts";
import type { StringMap } from "../../api/dataproc/mod.ts";
import {
  checkTemplate,
  checkValues,
  fillIn,
  readValues,
  type Template,
} from "../../workflow/mod.ts";
import { wantsChecks } from "../checking.ts";
import type { ValueOptions } from "./flags.ts";
import type { Placed } from "./template_source.ts";

export function valuesOf(input: Input<ValueOptions>): StringMap {
  const file = input.getStrOption("parameters-file");
  return { ...file.passed && readValues(file.value), ...input.getMapOption("parameters") };
}

/** The template with its values in place, checked again. */
export function filledIn(
  { template: blank, placeOf }: Placed,
  input: Input<ValueOptions>,
): Template {
  const values = valuesOf(input);
  checkValues(blank, values);
  const template = fillIn(blank, values);
  if (wantsChecks(input)) checkTemplate({ template, placeOf });
  return template;
}

import { BadInput, formatProblem, type Problem } from "../../../characters/cassandra.ts";
import { type Place, readYaml } from "../../../characters/linus/yaml.ts";
import { Logger } from "../../../characters/weems.ts";
import { checkParameters } from "./parameters.ts";
import { checkSettings } from "./settings.ts";
import { shape } from "./shape.ts";
import { checkSteps } from "./steps.ts";
import type { Findings, Path, Template } from "./types.ts";

const log = new Logger("workflow");

interface Shaped {
  template: Template;
  placeOf(path: Path): Place;
}

/** Reads a template from YAML or JSON. Logs its warnings, and throws all its problems together. */
export function readTemplate(file: string): Shaped {
  const problems: Problem[] = [];
  const root = readYaml(file);
  const { message: template, placeOf } = shape<Template>("WorkflowTemplate", root, problems);
  const shaped = { template, placeOf };
  if (root.kind !== "map") throw new BadInput(problems);
  checkTemplate(shaped, problems, (warning) => log.warn(formatProblem(warning)));
  return shaped;
}

/** Applies the rules that go beyond the protos, and throws if `problems` then holds any. */
export function checkTemplate(
  { template, placeOf }: Shaped,
  problems: Problem[] = [],
  warn: (warning: Problem) => void = () => {},
): void {
  const findings: Findings = {
    error: (path, message) => problems.push({ ...placeOf(path), message }),
    warn: (path, message) => warn({ ...placeOf(path), message }),
  };
  checkSteps(template.jobs ?? [], findings);
  const filledLater = checkParameters(template, findings);
  // A placeholder is only a stand-in. The real value is checked once it is filled in.
  const error: Findings["error"] = (path, message) =>
    findings[filledLater.has(JSON.stringify(path)) ? "warn" : "error"](path, message);
  checkSettings(template, { ...findings, error });
  if (problems.length > 0) throw new BadInput(problems);
}

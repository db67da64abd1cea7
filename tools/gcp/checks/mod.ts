/** What is sure to fail in a request, and what is doubtful or costly. docs/checks.md has the rules. */
import type { Circumstances, Finding } from "./finding.ts";

export { type Circumstances, type Finding, type Path, startsWith } from "./finding.ts";

/** For a Cluster or a ManagedCluster. It includes {@link checkPlaceholders}, as do the others. */
export function checkCluster(_cluster: object, _circumstances: Circumstances = {}): Finding[] {
  return [];
}

export function checkJob(_job: object, _cluster?: object): Finding[] {
  return [];
}

export function checkBatch(_batch: object, _circumstances: Circumstances = {}): Finding[] {
  return [];
}

export function checkTemplate(_template: object, _circumstances: Circumstances = {}): Finding[] {
  return [];
}

export function checkPlaceholders(_value: unknown): Finding[] {
  return [];
}

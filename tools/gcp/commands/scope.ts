/** Finds where a command acts, from its flags, the environment and memory. */
import { UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import { type KeyFile, readKey, recall, type Scope } from "../api/connection/mod.ts";
import { type ProjectOptions, type RegionOptions, withSignIn } from "./options.ts";

const DEFAULT_REGION = "us-central1";

/** What the command's own arguments say, such as the parts of a full resource name. */
interface Hints {
  project?: string;
  region?: string;
  zone?: string;
  bucket?: string;
}

export function storageScope(input: Input<ProjectOptions>, hints: Hints): Scope {
  for (
    const flag of [
      "configuration",
      "account",
      "access-token-file",
      "impersonate-service-account",
      "billing-project",
    ] as const
  ) {
    if (withSignIn(input).getStrOption(flag).passed) {
      throw new UsageError(`Ro cannot honour --${flag} yet.`);
    }
  }
  const project = input.getStrOption("project");
  // An unset shell variable must not send a command to some other project.
  if (project.passed && !project.value) {
    throw new UsageError("--project is empty. Name the project, or leave the flag out.");
  }
  const chosen = hints.project || project.value;
  const ambient = env("GOOGLE_CLOUD_PROJECT") ?? env("CLOUDSDK_CORE_PROJECT");
  const scope = { project: chosen, region: "", bucket: hints.bucket };

  const cred = input.getStrOption("cred");
  if (cred.passed) return { ...scope, keyFile: { path: cred.value, remembered: false } };
  const token = env("CLOUDSDK_AUTH_ACCESS_TOKEN");
  if (token) return { ...scope, token };
  const path = recall("key/bucket", hints.bucket) ?? recall("key/project", chosen || ambient);
  return path ? { ...scope, keyFile: { path, remembered: true } } : scope;
}

export function projectScope(input: Input<ProjectOptions>, hints: Hints = {}): Scope {
  const scope = storageScope(input, hints);
  const { keyFile, token } = scope;
  const defaultKey = token ? undefined : env("GOOGLE_APPLICATION_CREDENTIALS");
  const projectOf = (file: KeyFile | undefined): string | undefined =>
    file && readKey(file).project_id;
  // A key that the user did not name must not overrule the environment.
  const project = scope.project || projectOf(keyFile?.remembered ? undefined : keyFile) ||
    env("GOOGLE_CLOUD_PROJECT") || env("CLOUDSDK_CORE_PROJECT") ||
    projectOf(keyFile ?? (defaultKey ? { path: defaultKey, remembered: false } : undefined));
  if (!project) {
    throw new UsageError("Name the project with --project, or set GOOGLE_CLOUD_PROJECT.");
  }
  if (!/^[a-z\d][a-z\d.:_-]*$/.test(project)) {
    throw new UsageError(`"${project}" is not a project id. Give the lower-case id, not the name.`);
  }
  return { ...scope, project };
}

export function regionScope(input: Input<RegionOptions>, hints: Hints = {}): Scope {
  const scope = projectScope(input, hints);
  const named = hints.region || input.getStrOption("region").value;
  const ofZone = hints.zone && /^([a-z]+-[a-z]+\d+)-[a-z]$/.exec(hints.zone)?.[1];
  if (hints.zone && !ofZone) {
    throw new UsageError(`"${hints.zone}" is not a zone. Write one like us-central1-a.`);
  }
  if (named && ofZone && named !== ofZone && named !== "global") {
    throw new UsageError(`The zone ${hints.zone} is not in ${named}. Leave out --region.`);
  }
  const chosen = named || ofZone;
  const region = chosen || env("CLOUDSDK_DATAPROC_REGION") || recall("region", scope.project) ||
    DEFAULT_REGION;
  if (!/^(?:global|[a-z]+-[a-z]+\d+)$/.test(region)) {
    throw new UsageError(`"${region}" is not a region. Write one like us-central1, with no zone.`);
  }
  return { ...scope, region, regionWasChosen: Boolean(chosen) };
}

function env(name: string): string | undefined {
  return Deno.env.get(name)?.trim() || undefined;
}

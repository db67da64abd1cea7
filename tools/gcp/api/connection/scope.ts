import { resolve } from "node:path";
import type { KeyFile } from "./key_file.ts";
import { remember } from "./memory.ts";

/** A value, and where it came from, in words for the user. */
export interface Found<T = string> {
  value: T;
  from: string;
}

/** Looks up one of gcloud's properties, such as "compute/zone". */
export type Properties = (name: string) => Found | undefined;

/** Where a command acts, and with whose credentials. Finding it opens no connection. */
export interface Scope {
  /** "" for Cloud Storage, which needs none. */
  project: string;
  /** "" for a service without regions. */
  region: string;
  /** The zone that was named, or else gcloud's if it lies in the region. */
  zone?: string;
  bucket?: string;
  property?: Properties;
  /** At most one of these two is set. With neither, Application Default Credentials apply. */
  keyFile?: KeyFile;
  token?: string;
  regionWasChosen?: boolean;
}

/** Call after a success, so that a mistake is never remembered. */
export function rememberScope(scope: Scope, keyWasUsed: boolean): void {
  if (scope.regionWasChosen) remember("region", scope.project, scope.region);
  if (!keyWasUsed || !scope.keyFile || scope.keyFile.remembered) return;
  remember("key/bucket", scope.bucket, resolve(scope.keyFile.path));
  remember("key/project", scope.project, resolve(scope.keyFile.path));
}

/** "project p, region r". */
export function describeScope({ project, region, bucket }: Scope): string {
  if (region) return `project ${project}, region ${region}`;
  return bucket ? `bucket ${bucket}` : `project ${project}`;
}

/** The flags that lead another command to the same place. */
export function scopeFlags({ project, region }: Scope): string {
  return `--project ${project} --region ${region}`;
}

import { BadInput, Failure } from "../../../../characters/cassandra.ts";
import { exists, readText } from "../../../../characters/linus/mod.ts";

const SIZE_LIMIT = 1024 * 1024;

const NEEDED_FIELDS: Record<string, string[]> = {
  service_account: ["client_email", "private_key"],
  authorized_user: ["client_id", "client_secret", "refresh_token"],
  external_account: ["audience"],
  external_account_authorized_user: ["refresh_token"],
  impersonated_service_account: ["service_account_impersonation_url"],
};

export interface KeyFile {
  path: string;
  /** Ro chose it from memory; the user did not name it. */
  remembered: boolean;
}

export interface Key {
  type: string;
  project_id?: string;
  client_email?: string;
}

/** Reads and checks a key. No message quotes the file, which is a secret. */
export function readKey({ path, remembered }: KeyFile): Key {
  const remedy = remembered
    ? 'Ro remembered it: pass another with --cred, or drop it with "ro memory forget".'
    : 'Pass --cred a JSON key, such as "gcloud iam service-accounts keys create" writes.';
  const refuse = (why: string): never => {
    throw new Failure(`Cannot use the key file "${path}": ${why}. ${remedy}`);
  };
  // Someone may have pasted the key itself where its path belongs.
  if (/[{\n]/.test(path) && !exists(path)) {
    throw new Failure(`--cred takes a file's path. ${remedy}`);
  }
  if (!exists(path)) refuse("it does not exist");
  let fields: Record<string, unknown> = {};
  try {
    fields = JSON.parse(readText(path, SIZE_LIMIT)) ?? {};
  } catch (error) {
    if (error instanceof BadInput) throw error;
    refuse("it is not JSON");
  }
  const type = String(fields.type);
  if (!Object.hasOwn(NEEDED_FIELDS, type)) refuse('its "type" is not that of a Google credential');
  const missing = NEEDED_FIELDS[type]!.find((name) =>
    !fields[name] || typeof fields[name] !== "string"
  );
  if (missing) refuse(`it has no "${missing}"`);
  return { ...fields, type };
}

import type { StringMap } from "./resources.ts";

const MOST_LABELS = 32;
const LABEL_KEY = /^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{N}_-]{0,62}$/u;
const LABEL_VALUE = /^[\p{Ll}\p{Lo}\p{N}_-]{0,63}$/u;

export function clusterNameFault(name: string, longest = 51): string | undefined {
  if (name.length > longest) {
    return `The cluster name has ${name.length} characters. Shorten it to ${longest}.`;
  }
  if (/^[a-z](?:[a-z\d-]*[a-z\d])?$/.test(name)) return undefined;
  return `"${name}" is not a cluster name. Use lower-case letters, digits and hyphens, ` +
    "with a letter first and no hyphen last.";
}

export function idFault(kind: "step" | "template", id: string): string | undefined {
  if (/^[a-z\d][\w-]{1,48}[a-z\d]$/i.test(id)) return undefined;
  return `"${id}" is not a ${kind}'s id. Use 3 to 50 letters, digits, "_" and "-", with a letter or digit at each end.`;
}

/** A fault with no key is one of the whole set. */
export function labelFaults(labels: StringMap): { key?: string; message: string }[] {
  const pairs = Object.entries(labels);
  const faults = pairs.filter(([key, value]) => !LABEL_KEY.test(key) || !LABEL_VALUE.test(value))
    .map(([key, value]) => ({
      key,
      message:
        `"${key}=${value}" is not a label. Use up to 63 lower-case letters, digits, "_" and "-" ` +
        "on each side, and begin the key with a letter.",
    }));
  return pairs.length > MOST_LABELS
    ? [...faults, { message: `Give at most ${MOST_LABELS} labels.` }]
    : faults;
}

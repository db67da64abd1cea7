import type { StringMap } from "./resources.ts";

const MOST_LABELS = 32;

export function clusterNameFault(name: string, longest = 51): string | undefined {
  if (name.length > longest) {
    return `The cluster name has ${name.length} characters. Shorten it to ${longest}.`;
  }
  if (/^[a-z](?:[a-z\d-]*[a-z\d])?$/.test(name)) return undefined;
  return `"${name}" is not a cluster name. Use lower-case letters, digits and hyphens, ` +
    "with a letter first and no hyphen last.";
}

export function labelFaults(labels: StringMap): string[] {
  const pairs = Object.entries(labels);
  const faults = pairs
    .filter(([key, value]) =>
      !/^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{N}_-]{0,62}$/u.test(key) ||
      !/^[\p{Ll}\p{Lo}\p{N}_-]{0,63}$/u.test(value)
    )
    .map(([key, value]) =>
      `"${key}=${value}" is not a label. Use up to 63 lower-case letters, digits, "_" and "-" ` +
      "on each side, and begin the key with a letter."
    );
  return pairs.length > MOST_LABELS ? [...faults, `Give at most ${MOST_LABELS} labels.`] : faults;
}

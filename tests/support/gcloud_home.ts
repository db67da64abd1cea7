import { userKey } from "./google/key.ts";

export const GCLOUD = ".home/.config/gcloud";

/** Writes a configuration as gcloud does, from `{ "section/name": value }`. */
export function configure(box, properties, name = "default") {
  const sections = Object.groupBy(Object.keys(properties), (key) => key.split("/")[0]);
  const text = Object.entries(sections).map(([section, keys]) =>
    `[${section}]\n${keys.map((key) => `${key.split("/")[1]} = ${properties[key]}\n`).join("")}\n`
  );
  box.write({ [`${GCLOUD}/configurations/config_${name}`]: text.join("") });
}

export function logIn(box, name) {
  box.write({ [`${GCLOUD}/legacy_credentials/${name}@example.com/adc.json`]: userKey(name) });
}

/** Leaves the sandbox with nothing but what "gcloud auth login" and "gcloud config set" write. */
export function asGcloudUser(box, properties = {}) {
  delete box.env.CLOUDSDK_AUTH_ACCESS_TOKEN;
  delete box.env.CLOUDSDK_CORE_PROJECT;
  logIn(box, "ann");
  configure(box, { "core/account": "ann@example.com", "core/project": "home", ...properties });
}

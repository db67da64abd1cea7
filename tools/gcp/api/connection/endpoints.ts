import { Failure } from "../../../../characters/cassandra.ts";

export const SERVICE_NAMES = {
  dataproc: "Dataproc",
  datastore: "Datastore",
  pubsub: "Pub/Sub",
  storage: "Cloud Storage",
};

export type Service = keyof typeof SERVICE_NAMES;

export interface Endpoint {
  /** With no final slash, and no API version. */
  url: string;
  /** An emulator is sent no credentials. */
  emulated: boolean;
}

export function endpointOf(service: Service): Endpoint {
  const emulator = `${service.toUpperCase()}_EMULATOR_HOST`;
  const override = `CLOUDSDK_API_ENDPOINT_OVERRIDES_${service.toUpperCase()}`;
  const variable = [emulator, override].find((name) => Deno.env.get(name));
  if (!variable) return { url: `https://${service}.googleapis.com`, emulated: false };

  const value = Deno.env.get(variable)!.trim();
  const emulated = variable === emulator;
  const url = URL.parse(value.includes("://") ? value : `http${emulated ? "" : "s"}://${value}`);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Failure(`${variable} cannot be "${value}". Set it like http://127.0.0.1:8085.`);
  }
  return { url: url.origin + url.pathname.replace(/(?:\/storage\/v1)?\/*$/, ""), emulated };
}

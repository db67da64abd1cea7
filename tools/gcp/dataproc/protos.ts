/** Translates between REST JSON, which people read and write, and the client library's objects. */
import definitions from "@google-cloud/dataproc/build/protos/protos.json" with { type: "json" };
import { fromProto3JSON, type JSONValue, toProto3JSON } from "proto3-json-serializer";
import protobuf from "protobufjs/light.js";

type Fields = Record<string, unknown>;

const root = protobuf.Root.fromJSON(definitions as protobuf.INamespace);
const PACKAGE = "google.cloud.dataproc.v1";

export function messageType(name: string): protobuf.Type {
  return root.lookupType(`${PACKAGE}.${name}`);
}

export function methodTypes(
  service: string,
  name: string,
): { request: protobuf.Type; reply: protobuf.Type } {
  const method = root.lookupService(`${PACKAGE}.${service}`)
    .methods[name[0]!.toUpperCase() + name.slice(1)]!;
  method.resolve();
  return { request: method.resolvedRequestType!, reply: method.resolvedResponseType! };
}

export function fromRest(type: protobuf.Type, json: object): object {
  return type.toObject(fromProto3JSON(type, json as JSONValue)!, { longs: String });
}

export function toRest(type: protobuf.Type, object: object): unknown {
  return withoutDefaults(type, toProto3JSON(type.fromObject(object)));
}

/** The library fills every absent field with its zero value, which the service never sent. */
function withoutDefaults(type: protobuf.ReflectionObject | null, json: unknown): unknown {
  if (!(type instanceof protobuf.Type) || type.fullName.startsWith(".google.protobuf.")) {
    return json;
  }
  return Object.fromEntries(
    Object.entries(json as Fields).flatMap(([name, value]) => {
      const field = type.fields[name]!.resolve();
      const clean = (item: unknown): unknown => withoutDefaults(field.resolvedType, item);
      if (Array.isArray(value)) return [[name, value.map(clean)]];
      if (field.map) {
        const entries = Object.entries(value as Fields).map(([key, item]) => [key, clean(item)]);
        return entries.length > 0 ? [[name, Object.fromEntries(entries)]] : [];
      }
      const { resolvedType, typeDefault, partOf } = field;
      const zero = resolvedType instanceof protobuf.Enum ? resolvedType.valuesById[0] : typeDefault;
      // In a oneof or an optional field, a zero was really sent.
      return partOf || String(value) !== String(zero) ? [[name, clean(value)]] : [];
    }),
  );
}

import protobuf from "protobufjs/light.js";
import { messageType } from "../../../tools/gcp/api/dataproc/protos.ts";
import { insist } from "./replies.ts";

/** Refuses what Dataproc's protos do not allow, and rewrites enums as names or as numbers. */
export function conform(typeName, json, { numeric = false } = {}) {
  function message(type, value) {
    if (type.fullName.startsWith(".google.protobuf.")) {
      insist(
        type.name !== "Duration" || /^\d+(\.\d+)?s$/.test(value),
        400,
        `Bad duration ${value}`,
      );
      return value;
    }
    for (const { oneof } of type.oneofsArray) {
      insist(oneof.filter((name) => name in value).length < 2, 400, `Only one of ${oneof}`);
    }
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => {
        const field = insist(type.fields[name], 400, `Unknown name "${name}" in ${type.name}`)
          .resolve();
        if (field.map) {
          return [
            name,
            Object.fromEntries(Object.entries(item).map(([k, v]) => [k, one(field, v)])),
          ];
        }
        return [name, field.repeated ? item.map((each) => one(field, each)) : one(field, item)];
      }),
    );
  }

  function one({ resolvedType, type, name }, value) {
    if (resolvedType instanceof protobuf.Type) return message(resolvedType, value);
    if (resolvedType) {
      const label = typeof value === "number" ? resolvedType.valuesById[value] : value;
      insist(label in resolvedType.values, 400, `Invalid value "${value}" for ${name}`);
      return numeric ? resolvedType.values[label] : label;
    }
    const wanted = { string: "string", bool: "boolean", int32: "number" }[type];
    insist(!wanted || typeof value === wanted, 400, `${name} must be a ${wanted}`);
    return value;
  }

  return message(messageType(typeName), json);
}

/** Drops empty texts, lists and objects, which mean the same to the API as absent ones. */
export function pruned(value) {
  if (Array.isArray(value)) return value.map(pruned);
  if (typeof value !== "object") return value;
  const entries = Object.entries(value).map(([key, item]) => [key, pruned(item)]);
  return Object.fromEntries(
    entries.filter(([, item]) =>
      typeof item === "object" ? Object.keys(item).length : item !== "" && item !== undefined
    ),
  );
}

/** What a cluster's properties ask of its machines. */
import type { StringMap } from "../api/dataproc/mod.ts";
import type { Machine } from "./machines.ts";

const MB_PER_UNIT: Record<string, number> = { k: 1 / 1024, m: 1, g: 1024, t: 1024 * 1024 };
const LEAST_OVERHEAD_MB = 384;
/** Google publishes no formula. This is the larger share in two published configurations. */
const DEFAULT_YARN_SHARE = 0.83;

export const YARN_MEMORY = "yarn:yarn.nodemanager.resource.memory-mb";

/** A size that cannot be read is NaN. */
export interface Demand {
  yarnMb: number;
  largestMb: number;
  executors: number;
  cores: number;
  heapMb: number;
  containerMb: number;
}

/** Spark's `4g` or `512m`. A bare number is taken as it is, and anything else is NaN. */
export function megabytes(text: string): number {
  const [, digits, unit = "m"] = /^(\d+)(?:([kmgt])b?)?$/.exec(text.trim().toLowerCase()) ?? [];
  return Number(digits) * MB_PER_UNIT[unit]!;
}

/** What is not set is as Dataproc seems to set it: two executors that share a node. */
export function demandOf(node: Machine, properties: Partial<StringMap>): Demand {
  const read = (key: string, fallback: number): number =>
    properties[key] === undefined ? fallback : megabytes(properties[key]);
  const spark = (name: string, fallback = 0): number => read(`spark:spark.${name}`, fallback);
  const yarnMb = read(YARN_MEMORY, Math.floor(node.memoryMb * DEFAULT_YARN_SHARE));
  const heapMb = spark(
    "executor.memory",
    Math.floor(Math.min(yarnMb / 2.2, yarnMb / 2 - LEAST_OVERHEAD_MB)),
  );
  const factor = Number(properties["spark:spark.executor.memoryOverheadFactor"] ?? 0.1);
  const overheadMb = Math.max(LEAST_OVERHEAD_MB, Math.floor(heapMb * factor));
  const usesOffHeap = properties["spark:spark.memory.offHeap.enabled"] === "true";
  // Of all these sizes, only this one is in bytes when it has no unit.
  const offHeapUnit = /^\d+$/.test(properties["spark:spark.memory.offHeap.size"] ?? "")
    ? 2 ** 20
    : 1;
  return {
    yarnMb,
    largestMb: Math.min(yarnMb, read("yarn:yarn.scheduler.maximum-allocation-mb", yarnMb)),
    executors: spark("executor.instances"),
    cores: spark("executor.cores", Math.max(1, Math.floor(node.cores / 2))),
    heapMb,
    containerMb: heapMb + spark("executor.memoryOverhead", overheadMb) +
      spark("executor.pyspark.memory") +
      (usesOffHeap ? Math.ceil(spark("memory.offHeap.size") / offHeapUnit) : 0),
  };
}

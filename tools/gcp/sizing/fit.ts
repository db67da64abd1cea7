/** Reads the final properties, the user's included, and says how they sit on the machines. */
import { formatTable } from "../../../characters/effie/mod.ts";
import type { StringMap } from "../api/dataproc/mod.ts";
import { APPLICATION_MASTER_MB, type Sizing } from "./sizing.ts";

const MB_PER_UNIT: Record<string, number> = { k: 1 / 1024, m: 1, g: 1024, t: 1024 * 1024 };

interface Demand {
  yarnMb: number;
  largestMb: number;
  executors: number;
  cores: number;
  heapMb: number;
  containerMb: number;
  driverMb: number;
}

/** Spark's `4g` or `512m`. A bare number is taken as it is, and anything else is NaN. */
function amount(text = "0"): number {
  const [, digits, unit = "m"] = /^(\d+)(?:([kmgt])b?)?$/.exec(text.trim().toLowerCase()) ?? [];
  return Number(digits) * MB_PER_UNIT[unit]!;
}

function demandOf(properties: StringMap): Demand {
  const spark = (name: string): number => amount(properties[`spark:spark.${name}`]);
  const heapMb = spark("executor.memory");
  return {
    yarnMb: amount(properties["yarn:yarn.nodemanager.resource.memory-mb"]),
    largestMb: amount(properties["yarn:yarn.scheduler.maximum-allocation-mb"]),
    executors: spark("executor.instances"),
    cores: spark("executor.cores"),
    heapMb,
    containerMb: heapMb + spark("executor.memoryOverhead") + spark("executor.pyspark.memory") +
      spark("memory.offHeap.size"),
    driverMb: spark("driver.memory"),
  };
}

export function fitWarnings(
  { master, node, nodes, reserveMb }: Sizing,
  properties: StringMap,
): string[] {
  const { yarnMb, largestMb, executors, cores, containerMb, driverMb } = demandOf(properties);
  if ([yarnMb, largestMb, executors, cores, containerMb, driverMb].some(Number.isNaN)) {
    return ["A size in --properties is unreadable. Write whole numbers, such as 4, 512m or 6g."];
  }
  const perNode = Math.min(
    Math.floor((yarnMb - APPLICATION_MASTER_MB) / containerMb),
    Math.floor(node.cores / cores),
  );
  const fitting = containerMb > largestMb ? 0 : Math.max(0, perNode) * nodes;
  const driverRoom = master.memoryMb - (master === node ? yarnMb : 0);
  const mostForYarn = node.memoryMb - reserveMb;
  const usable = Math.min(yarnMb, largestMb);
  return [
    yarnMb > mostForYarn &&
    `YARN's ${yarnMb} MB do not fit a ${node.type} beside its system. Give it ${mostForYarn} MB at most.`,
    fitting < executors &&
    `Only ${fitting} of ${executors} executors with ${cores} cores and ${containerMb} MB fit: a node ` +
      `has ${node.cores} cores and ${usable} MB for YARN. Lower the --properties, or choose larger machines.`,
    driverMb >= driverRoom &&
    `The driver's ${driverMb} MB do not fit the master's ${driverRoom} MB. Lower spark:spark.driver.memory.`,
  ].filter((warning) => warning !== false);
}

export function sizingTable({ master, node, nodes }: Sizing, properties: StringMap): string {
  const { yarnMb, executors, cores, heapMb, containerMb, driverMb } = demandOf(properties);
  const describe = ({ type, cores, memoryMb }: typeof node): string =>
    `${type}: ${cores} cores, ${memoryMb} MB`;
  const machines = master === node
    ? [["Single node", describe(node)]]
    : [["Master", describe(master)], ["Workers", `${nodes} × ${describe(node)}`]];
  return formatTable([
    ...machines,
    [
      "YARN",
      `${yarnMb} MB a node, of which ${APPLICATION_MASTER_MB} MB are kept for an application master`,
    ],
    [
      "Executors",
      `${executors} × ${cores} cores, ${heapMb} MB heap + ${containerMb - heapMb} MB overhead`,
    ],
    ["Driver", `${driverMb} MB`],
  ]);
}

/** Reads the final properties, the user's included, and says how they sit on the machines. */
import { formatTable } from "../../../characters/effie/mod.ts";
import type { StringMap } from "../api/dataproc/mod.ts";
import { demandOf, megabytes, YARN_MEMORY } from "./demand.ts";
import type { Machine } from "./machines.ts";
import { APPLICATION_MASTER_MB, type Sizing } from "./sizing.ts";

/** The system and Hadoop's daemons need about this much of a node, at the least. */
const SYSTEM_SHARE = 0.1;
const DRIVER_MEMORY = "spark:spark.driver.memory";
const EXECUTOR_SIZES = ["memory", "cores", "memoryOverhead", "pyspark.memory", "instances"]
  .map((name) => `spark:spark.executor.${name}`);

/** On a single node, `master` is `node`. A machine that Ro does not know is missing. */
export interface Hardware {
  master?: Machine;
  node?: Machine;
  nodes: number;
}

export interface Misfit {
  /** The properties behind it, of those that are set. */
  causes: string[];
  message: string;
}

export function misfits(hardware: Hardware, properties: Partial<StringMap>): Misfit[] {
  const { master, node } = hardware;
  const isSet = (key: string): boolean => properties[key] !== undefined;
  const sizeOf = (key: string): number => megabytes(properties[key] ?? "0");
  const unreadable = [...EXECUTOR_SIZES, DRIVER_MEMORY, YARN_MEMORY]
    .filter((key) => Number.isNaN(sizeOf(key)));
  if (unreadable.length > 0) {
    return unreadable.map((key) => ({
      causes: [key],
      message: `The size "${
        properties[key]
      }" is unreadable. Write a whole number, such as 4, 512m or 6g.`,
    }));
  }
  const [yarnMb, driverMb] = [sizeOf(YARN_MEMORY), sizeOf(DRIVER_MEMORY)];
  const mostForYarn = Math.floor((node?.memoryMb ?? Infinity) * (1 - SYSTEM_SHARE));
  const isOnMaster = properties["spark:spark.submit.deployMode"] !== "cluster";
  const driverRoom = master && isOnMaster
    ? master.memoryMb - (master === node ? yarnMb : 0)
    : Infinity;
  const found: [string[], string | false | undefined][] = [
    [
      [YARN_MEMORY],
      yarnMb > mostForYarn &&
      `YARN's ${yarnMb} MB do not fit a ${node?.type} beside its system. Give it ${mostForYarn} MB at most.`,
    ],
    [EXECUTOR_SIZES, node && executorMisfit(node, hardware.nodes, properties)],
    [
      [DRIVER_MEMORY],
      driverMb >= driverRoom &&
      `The driver's ${driverMb} MB do not fit the master's ${driverRoom} MB. Lower spark.driver.memory.`,
    ],
  ];
  return found.flatMap(([keys, message]) =>
    message && keys.some(isSet) ? [{ causes: keys.filter(isSet), message }] : []
  );
}

function executorMisfit(
  node: Machine,
  nodes: number,
  properties: Partial<StringMap>,
): string | undefined {
  const { yarnMb, largestMb, executors, cores, containerMb } = demandOf(node, properties);
  const fitIn = (mb: number): number =>
    containerMb > largestMb
      ? 0
      : Math.max(0, Math.min(Math.floor(mb / containerMb), Math.floor(node.cores / cores)));
  const perNode = fitIn(yarnMb);
  // One node also holds the application master.
  const fitting = perNode && perNode * (nodes - 1) + fitIn(yarnMb - APPLICATION_MASTER_MB);
  const each = `with ${cores} cores and ${containerMb} MB`;
  const room = `each ${node.type} has ${node.cores} cores and ${largestMb} MB for YARN`;
  if (fitting === 0 || fitting < executors) {
    const count = executors ? `Only ${fitting} of ${executors} executors` : "No executors";
    return `${count} ${each} fit: ${room}. Ask for less, or choose larger machines.`;
  }
  if (perNode * cores <= node.cores / 2) {
    return `Executors ${each} use ${perNode * cores} cores of each node: ${room}. ` +
      "Give them more cores or less memory.";
  }
}

export function sizingTable({ master, node, nodes }: Sizing, properties: StringMap): string {
  const { yarnMb, executors, cores, heapMb, containerMb } = demandOf(node, properties);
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
    ["Driver", `${megabytes(properties[DRIVER_MEMORY] ?? "")} MB`],
  ]);
}

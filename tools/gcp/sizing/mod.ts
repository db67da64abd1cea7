/** Machines, and how Spark and YARN are sized to them. */
export { fitWarnings, sizingTable } from "./fit.ts";
export { FAMILIES, type Family, type Machine, machineOf } from "./machines.ts";
export { type Shape, shapeFaults, size, sizingProperties } from "./sizing.ts";

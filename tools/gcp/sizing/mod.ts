/** Machines, and how Spark and YARN are sized to them. */
export { megabytes } from "./demand.ts";
export { type Hardware, misfits, sizingTable } from "./fit.ts";
export { coreChoices, FAMILIES, type Family, type Machine, machineOf } from "./machines.ts";
export { type Shape, shapeFaults, size, sizingProperties } from "./sizing.ts";

export { checkProject, checkRegion, quoted } from "./checks.ts";
export { doubtWinners } from "./doubts.ts";
export * from "./kinds.ts";
export { RO_SOURCES } from "./order.ts";
export { GCLOUD_SOURCES } from "./gcloud_order.ts";

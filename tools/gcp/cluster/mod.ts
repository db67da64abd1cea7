/** A cluster's options → the request that creates it. */
export { type ClusterOptions, planCluster } from "./plan.ts";

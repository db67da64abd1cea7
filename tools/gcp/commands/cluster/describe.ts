import { connect } from "../../api/connection/mod.ts";
import { clusterNameFault, Dataproc } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { DescribeInput } from "./flags.ts";
import { nameOf } from "./name.ts";

export async function describe(input: DescribeInput): Promise<void> {
  const clusterName = nameOf(input);
  refuseFaults([clusterNameFault(clusterName)]);
  const cluster = await connect(
    regionScope(input),
    (connection) => new Dataproc(connection).cluster(clusterName),
  );
  await printResource(cluster, wantsJson(input));
}

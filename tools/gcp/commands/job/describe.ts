import { connect } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { DescribeInput } from "./flags.ts";
import { idOf } from "./id.ts";

export async function describe(input: DescribeInput): Promise<void> {
  const jobId = idOf(input);
  const job = await connect(
    regionScope(input),
    (connection) => new Dataproc(connection).job(jobId),
  );
  await printResource(job, wantsJson(input));
}

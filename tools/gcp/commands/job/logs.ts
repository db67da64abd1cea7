import { note } from "../../../../characters/effie/mod.ts";
import { warn } from "../../../../characters/weems.ts";
import { connect } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import { regionScope } from "../scope.ts";
import { DriverOutput } from "./driver_output.ts";
import type { LogsInput } from "./flags.ts";
import { followJob } from "./follow.ts";
import { idOf } from "./id.ts";

export async function logs(input: LogsInput): Promise<void> {
  const jobId = idOf(input);
  await connect(regionScope(input), async (connection) => {
    const dataproc = new Dataproc(connection);
    if (input.hasFlag("follow")) return await followJob(dataproc, jobId, "for its output");
    const { driverOutputResourceUri: uri, status } = await dataproc.job(jobId);
    if (uri) {
      const output = new DriverOutput(connection, uri);
      await output.catchUp();
      if (!output.found) warn(`Job ${jobId} has no output at ${uri}.`);
      return;
    }
    const details = status?.details ?? "";
    note(`Job ${jobId} has no output. Its state is ${status?.state}. ${details}`.trim());
  });
}

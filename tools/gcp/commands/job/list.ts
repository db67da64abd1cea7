import { connect, describeScope } from "../../api/connection/mod.ts";
import { Dataproc, type Job } from "../../api/dataproc/mod.ts";
import { withoutEmpty } from "../../api/fields.ts";
import { wantsJson } from "../options.ts";
import { printList } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { ListInput } from "./flags.ts";

const STATE_MATCHERS: Record<string, string> = { active: "ACTIVE", inactive: "NON_ACTIVE" };

export async function list(input: ListInput): Promise<void> {
  const scope = regionScope(input);
  const request = withoutEmpty({
    clusterName: input.getStrOption("cluster").value,
    jobStateMatcher: STATE_MATCHERS[input.getStrOption("state-filter").value] ?? "",
  });
  const limit = input.getIntOption("limit").value || Infinity;
  const jobs = await connect(
    scope,
    (connection) => new Dataproc(connection).list<Job>("jobs", "jobs", request, limit),
  );
  printList(jobs, {
    ID: ({ reference }) => reference.jobId,
    TYPE: (job) => Object.keys(job).find((key) => key.endsWith("Job"))?.replace(/Job$/, ""),
    CLUSTER: ({ placement }) => placement?.clusterName,
    STATE: ({ status }) => status?.state,
    SINCE: ({ status }) => status?.stateStartTime?.replace(/\.\d+/, ""),
  }, { json: wantsJson(input), whenEmpty: `No such jobs in ${describeScope(scope)}.` });
}

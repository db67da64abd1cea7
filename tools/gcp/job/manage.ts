import type { Input } from "../../../characters/donna/mod.ts";
import { confirm, note, print, printJson, withProgress } from "../../../characters/effie/mod.ts";
import { connect, describeScope, poll, regionScope } from "../connection/mod.ts";
import { Dataproc, type Job } from "../dataproc/mod.ts";
import { refuseFaults, wantsJson } from "../options.ts";
import { printList, printResource, withoutEmpty } from "../output.ts";
import { DriverOutput } from "./driver_output.ts";
import { followJob, hasEnded } from "./follow.ts";
import type { DescribeInput, KillInput, ListInput, LogsInput } from "./mod.ts";
import { jobIdFault } from "./plan.ts";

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

export async function describe(input: DescribeInput): Promise<void> {
  const jobId = idOf(input);
  const job = await connect(
    regionScope(input),
    (connection) => new Dataproc(connection).job(jobId),
  );
  await printResource(job, wantsJson(input));
}

export async function logs(input: LogsInput): Promise<void> {
  const jobId = idOf(input);
  await connect(regionScope(input), async (connection) => {
    const dataproc = new Dataproc(connection);
    if (input.hasFlag("follow")) return await followJob(dataproc, jobId, "for its output");
    const { driverOutputResourceUri: uri, status } = await dataproc.job(jobId);
    if (uri) return await new DriverOutput(connection, uri).catchUp();
    const details = status?.details ?? "";
    note(`Job ${jobId} has no output. Its state is ${status?.state}. ${details}`.trim());
  });
}

export async function kill(input: KillInput): Promise<void> {
  const jobId = idOf(input);
  const scope = regionScope(input);
  if (input.hasFlag("dry-run")) {
    return printJson({ projectId: scope.project, region: scope.region, jobId });
  }
  const what = `job ${jobId} in ${describeScope(scope)}`;
  // Nothing is deleted, so a script need not say --yes.
  confirm(`cancel ${what}`, input.hasFlag("yes") || !Deno.stdin.isTerminal());
  await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    await dataproc.change("cancelJob", { jobId });
    if (input.hasFlag("async")) return print(`Asked to cancel ${what}.`);
    const state = await withProgress(() => "Cancelling", () =>
      poll(async () => {
        const job = await dataproc.job(jobId);
        return hasEnded(job) ? job.status?.state : undefined;
      }));
    print(state === "CANCELLED" ? `Cancelled ${what}.` : `Too late: ${what} ended as ${state}.`);
  });
}

function idOf(input: Input<never>): string {
  const id = input.requiredArg();
  refuseFaults([jobIdFault(id)]);
  return id;
}

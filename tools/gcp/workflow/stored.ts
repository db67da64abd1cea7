import { isDeepStrictEqual } from "node:util";
import { Failure } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import { confirm, note, print, printJson } from "../../../characters/effie/mod.ts";
import { writeAtomic } from "../../../characters/linus/mod.ts";
import {
  connect,
  type Connection,
  describeScope,
  hasStatus,
  ifFound,
  regionScope,
  type Scope,
  unlessDoneByRetry,
} from "../connection/mod.ts";
import { Dataproc, idFault } from "../dataproc/mod.ts";
import { refuseFaults, type RegionOptions, wantsJson } from "../options.ts";
import { printDeletion, printList, printResource, toYaml } from "../output.ts";
import type { DeleteInput, ExportInput, ImportInput, ShowInput } from "./mod.ts";
import { readTemplate, type Template } from "./template/mod.ts";

const RESOURCE_NAME =
  /^projects\/([^/]+)\/(?:regions|locations)\/([^/]+)\/workflowTemplates\/([^/]+)$/;

export interface Reference {
  scope: Scope;
  id: string;
  name: string;
  /** "template t in project p, region r" */
  what: string;
}

/** The template that the next argument names. */
export function referenceOf(input: Input<RegionOptions>): Reference {
  const typed = input.requiredArg();
  const [, project, region, id = typed] = RESOURCE_NAME.exec(typed) ?? [];
  refuseFaults([idFault("template", id)]);
  const scope = regionScope(input, { project, region });
  return {
    scope,
    id,
    name: `projects/${scope.project}/regions/${scope.region}/workflowTemplates/${id}`,
    what: `template ${id} in ${describeScope(scope)}`,
  };
}

export function fetchTemplate(connection: Connection, name: string): Promise<Template> {
  return connection.call("dataproc", "GET", `/v1/${name}`);
}

/** Without what the service adds, as gcloud exports it. */
export function portable(template: Template): Template {
  const added = ["id", "name", "version", "createTime", "updateTime"];
  return Object.fromEntries(Object.entries(template).filter(([key]) => !added.includes(key)));
}

export async function importTemplate(input: ImportInput): Promise<void> {
  const { scope, id, name, what } = referenceOf(input);
  const template = { id, ...portable(readTemplate(input.getStrOption("source").value).template) };
  if (input.hasFlag("dry-run")) {
    printJson(template);
    return note(`Would create or update ${what}.`);
  }

  await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    const version = (await ifFound(fetchTemplate(connection, name)))?.version;
    const saving = version === undefined
      ? dataproc.call<Template>("POST", "workflowTemplates", template)
      : dataproc.call<Template>("PUT", `workflowTemplates/${id}`, { ...template, name, version });
    const saved = await saving.catch(async (cause: unknown) => {
      if (!hasStatus(cause, 409)) throw cause;
      // These two calls take no requestId, so a retry can collide with its own first attempt.
      const current = await fetchTemplate(connection, name);
      if (isDeepStrictEqual(portable(current), portable(template))) {
        return current;
      }
      throw new Failure(
        `Someone else changed ${what} meanwhile, and it is now at version ${current.version}. ` +
          'Look at theirs with "ro gcp workflow export", then import again.',
        { cause },
      );
    });
    print(`${version === undefined ? "Created" : "Updated"} ${what}: version ${saved.version}.`);
  });
}

export async function exportTemplate(input: ExportInput): Promise<void> {
  const { scope, name } = referenceOf(input);
  const template = portable(await connect(scope, (connection) => fetchTemplate(connection, name)));
  const destination = input.getStrOption("destination").value;
  if (!destination) return await printResource(template, wantsJson(input));
  const asJson = wantsJson(input) || /\.json$/i.test(destination);
  writeAtomic(
    destination,
    asJson ? `${JSON.stringify(template, null, 2)}\n` : await toYaml(template),
  );
}

export async function describe(input: ShowInput): Promise<void> {
  const { scope, name } = referenceOf(input);
  await printResource(
    await connect(scope, (connection) => fetchTemplate(connection, name)),
    wantsJson(input),
  );
}

export async function list(input: ShowInput): Promise<void> {
  const scope = regionScope(input);
  const templates = await connect(
    scope,
    (connection) => new Dataproc(connection).list<Template>("workflowTemplates", "templates"),
  );
  printList(templates, {
    ID: ({ id }) => id,
    VERSION: ({ version }) => version,
    STEPS: ({ jobs = [] }) => jobs.length,
    PARAMETERS: ({ parameters }) => parameters?.map(({ name }) => name).join(","),
  }, { json: wantsJson(input), whenEmpty: `No templates in ${describeScope(scope)}.` });
}

export async function remove(input: DeleteInput): Promise<void> {
  const { scope, name, what } = referenceOf(input);
  if (input.hasFlag("dry-run")) return printDeletion(name);
  confirm(`delete ${what}`, input.hasFlag("yes"));
  await connect(
    scope,
    (connection) => unlessDoneByRetry(404, connection.call("dataproc", "DELETE", `/v1/${name}`)),
  );
  print(`Deleted ${what}.`);
}

import { isDeepStrictEqual } from "node:util";
import { Failure } from "../../../../characters/cassandra.ts";
import { note, print, printJson } from "../../../../characters/effie/mod.ts";
import { connect, hasStatus, ifFound } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import { portable, readTemplate, type Template } from "../../workflow/mod.ts";
import type { ImportInput } from "./flags.ts";
import { fetchTemplate, referenceOf } from "./reference.ts";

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

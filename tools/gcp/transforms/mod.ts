/** Single message transforms: their files, the service's rules for them, and running them. */
import { Buffer } from "node:buffer";
import { BadInput, formatProblem, type Problem, suggest } from "../../../characters/cassandra.ts";
import { Logger } from "../../../characters/weems.ts";
import type { Transform, TransformsFile } from "./file.ts";
import { inspectScript, type Remark } from "./script.ts";
import { Udf } from "./udf.ts";

export { readTransformsFile } from "./file.ts";
export type { Metadata } from "./harness.ts";
export type { Udf };

const log = new Logger("pubsub");

const MOST_TRANSFORMS = 5;
const MOST_CODE_BYTES = 20 * 1024;

/** Checks every transform, and starts those that are not disabled. Throws all problems together. */
export async function loadUdfs({ transforms, problems: known }: TransformsFile): Promise<Udf[]> {
  const problems = [...known];
  const udfs: Udf[] = [];
  for (const [index, transform] of transforms.entries()) {
    const { functionName } = transform;
    const report = (message: string): void =>
      void problems.push(placed(transform, { line: 1, message }));
    if (index === MOST_TRANSFORMS) {
      report(`This is one transform too many. Keep ${MOST_TRANSFORMS}, counting disabled ones.`);
    }
    if (index >= MOST_TRANSFORMS) break;
    if (transforms.slice(0, index).some((other) => other.functionName === functionName)) {
      report(`Another transform's function is named "${functionName}". Rename one.`);
    }
    const udf = await loadUdf(transform);
    if (!(udf instanceof Udf)) problems.push(placed(transform, udf));
    else if (!transform.disabled) udfs.push(udf);
  }
  if (problems.length > 0) throw new BadInput(problems);
  return udfs;
}

async function loadUdf(transform: Transform): Promise<Udf | Remark> {
  const { code, functionName } = transform;
  const bytes = Buffer.byteLength(code);
  if (bytes > MOST_CODE_BYTES) {
    return {
      line: 1,
      message: `The code has ${bytes} bytes, and may have 20 KB. Shorten or minify it.`,
    };
  }
  const script = inspectScript(code);
  if ("message" in script) return script;
  for (const warning of script.warnings) log.warn(formatProblem(placed(transform, warning)));
  const line = script.functions.get(functionName);
  if (line === undefined) {
    const remedy = suggest(functionName, script.functions.keys());
    return {
      line: 1,
      message: `The code has no function "${functionName}". ${remedy}`,
    };
  }
  const udf = new Udf(transform, line);
  const fault = await udf.start();
  return fault
    ? { line: fault.line ?? 1, message: `The code does not load: ${fault.why}. Correct it.` }
    : udf;
}

function placed(transform: Transform, remark: Remark): Problem {
  const { file, line, note } = transform.locate(remark.line);
  return { file, line, message: remark.message + note };
}

/** Finds who called a function. Weems prints the place, and Bran keys its memory by the file. */

export interface CallSite {
  /** Relative to the project, with `/`: the same in a checkout and in the binary. */
  file: string;
  line: number;
}

const PROJECT_ROOT = decoded(new URL("../", import.meta.url).href);
const FRAME = /((?:file|https?):\/\/.+):(\d+):\d+\)?$/m;

/** The place that called `callee`, or undefined if the runtime itself did. */
export function callSite(callee: (...args: never[]) => unknown): CallSite | undefined {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, callee);
  const [, url, line] = FRAME.exec(trace.stack ?? "") ?? [];
  if (url === undefined) return undefined;
  const file = decoded(url);
  const inProject = file.startsWith(PROJECT_ROOT);
  return { file: inProject ? file.slice(PROJECT_ROOT.length) : file, line: Number(line) };
}

// Deno versions differ in whether a stack frame's URL is percent-encoded.
function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

import { RO } from "./ro.ts";

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** util-linux's `script` gives a program a real pseudo-terminal. */
export const hasNoTerminal = Deno.build.os !== "linux";

/** Runs ro on a terminal where `keys` are typed. `screen` is its stdout and stderr together. */
export async function onTerminal(box, line, { keys = "", columns = 80 } = {}) {
  const command = `stty cols ${columns} -echo; exec ${
    [...RO, ...line.split(" ")].map(quoted).join(" ")
  }`;
  const env = { NO_COLOR: "1", SHELL: "/bin/sh" };
  const { code, stdout } = await box.spawn(["script", "-qec", command, "/dev/null"], {
    stdin: keys,
    env,
  }).done;
  return { code, screen: stdout.replaceAll("\r", "") };
}

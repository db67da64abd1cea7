import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** What Ro needs beside the network. Only Google's libraries ask for these facts of the system. */
export const PERMISSIONS = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  "--allow-sys=homedir,networkInterfaces,osRelease,uid,gid",
];

/** Runs a program to its end on this terminal, and throws if it fails. */
export async function run(
  program: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Promise<void> {
  const { code } = await new Deno.Command(program, { args, ...options }).spawn().status;
  if (code !== 0) throw new Error(`"${[program, ...args].join(" ")}" exited with ${code}.`);
}

import assert from "node:assert/strict";
import { Logger, setGlobalLevel, setGlobalWriter } from "../../characters/weems.ts";
import { Sandbox } from "../support/ro.ts";

/** Takes three bytes at a time, as a busy pipe may. */
function slowWriter() {
  const bytes = [];
  return {
    writeSync: (chunk) => bytes.push(...chunk.subarray(0, 3)) && Math.min(3, chunk.length),
    messages: () => new TextDecoder().decode(new Uint8Array(bytes)).match(/#.*/g) ?? [],
  };
}

Deno.test("a line holds the time, level, name and the caller's place, in async code too", async () => {
  const { stderr, stdout, code } = await new Sandbox().script(
    "my app.ts",
    `import { Logger } from "$characters/weems.ts";
     interface Erased { line: number }
     const log = new Logger("app");
     log.info("hidden");
     await new Promise((resolve) => setTimeout(() => resolve(log.warn("two\\nlines"))));
     log.fatal("the end");
     log.error("unreached");`,
  );
  assert.equal(
    stderr.replace(/^\d\d:\d\d:\d\d /gm, "TIME "),
    "TIME WARN app my app.ts:5 two\\nlines\nTIME FATAL app my app.ts:6 the end\n",
  );
  assert.deepEqual([stdout, code], ["", 1]);
});

Deno.test("global settings reach only the loggers that have none of their own", () => {
  const [shared, own] = [slowWriter(), slowWriter()];
  const plain = new Logger("plain");
  const special = new Logger("special", { level: "ERROR", writer: own });
  setGlobalLevel("TRACE");
  setGlobalWriter(shared);
  try {
    for (const log of [plain, special]) {
      log.trace("#trace");
      log.error("#error");
    }
  } finally {
    setGlobalLevel("WARN");
    setGlobalWriter(Deno.stderr);
  }
  assert.deepEqual(shared.messages(), ["#trace", "#error"]);
  assert.deepEqual(own.messages(), ["#error"]);
});

Deno.test("a filtered call captures no stack", () => {
  const original = Error.captureStackTrace;
  const log = new Logger("quiet", { level: "WARN", writer: slowWriter() });
  let captures = 0;
  Error.captureStackTrace = () => captures++;
  try {
    log.info("filtered");
    assert.equal(captures, 0);
    log.warn("shown");
    assert.equal(captures, 1);
  } finally {
    Error.captureStackTrace = original;
  }
});

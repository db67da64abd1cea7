// Its users need all permissions, because Playwright reads /proc, which Deno grants no other way.
import axe from "axe-core";
import { chromium } from "playwright-core";
import { findProgram } from "../../scripts/services.ts";
import { Sandbox } from "./ro.ts";

/** Declares a test that gets an empty sandbox, and a page in a Chromium that reaches only loopback. */
export function browserTest(name, test) {
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false }, async () => {
    const box = new Sandbox();
    const browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      env: box.env,
      args: [
        "--disable-quic",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    try {
      await test(box, await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}

/** What axe-core holds against the open page. */
export async function violationsOn(page) {
  const { violations } = await page.evaluate(`${axe.source}; axe.run({ preload: false })`);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** A list that gathers every address, other than a file's, that the page asks for from now on. */
export function outsideRequests(page) {
  const urls = [];
  page.on("request", (request) => /^(file|data):/.test(request.url()) || urls.push(request.url()));
  return urls;
}

/** Serves the function on the given port. The Functions Framework's own launcher is not loopback only. */
import { getTestServer } from "@google-cloud/functions-framework/testing";
import "./function/index.ts";

getTestServer("hashtags").listen(Number(Deno.args[0]), "127.0.0.1");

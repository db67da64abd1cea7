/** A real ResourceManager, and a NodeManager for each node of a Cluster resource. */
import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { findProgram, sparkHome } from "../../../scripts/services.ts";
import { run } from "../../../scripts/support.ts";
import { Sandbox } from "../../support/ro.ts";
import { JVM_FLAGS, nodesOf, settingsFor } from "./settings.ts";

const HERE = import.meta.dirname;
const SERVERS = "org.apache.hadoop.yarn.server";
/** It only stops a hang. */
const LIMIT_MS = 300_000;

let fetched;

async function fetchClassPath() {
  const [jars, patched] = [join(HERE, "target/dependency/*"), join(HERE, "target/loopback")];
  const goal = ["dependency:copy-dependencies", "-DincludeScope=runtime"];
  await run(findProgram("mvn"), ["--batch-mode", "--quiet", ...goal], { cwd: HERE });
  await run(findProgram("java"), [...JVM_FLAGS, "-cp", jars, join(HERE, "Loopback.java"), patched]);
  return [patched, jars];
}

function freePorts(...names) {
  const listeners = names.map(() => Deno.listen({ hostname: "127.0.0.1", port: 0 }));
  const ports = names.map((name, index) => [name, listeners[index].addr.port]);
  for (const listener of listeners) listener.close();
  return Object.fromEntries(ports);
}

export class Yarn {
  box = new Sandbox();
  properties = {};
  /** The ids of applications whose client has ended. */
  ended = new Set();
  #ports = freePorts("client", "scheduler", "tracker", "web");
  #classPath;
  #daemons = [];
  #started = [];

  async start(cluster) {
    const { box } = this;
    this.properties = cluster.config.softwareConfig.properties;
    const classPath = await (fetched ??= fetchClassPath());
    this.#classPath = [box.path("conf"), ...classPath].join(delimiter);
    const place = { dir: box.dir, classPath, sparkHome: sparkHome(), ports: this.#ports };
    box.write(settingsFor(cluster, place));
    Object.assign(box.env, {
      JAVA_HOME: join(Deno.realPathSync(findProgram("java")), "../.."),
      HADOOP_HOME: box.dir,
      HADOOP_CONF_DIR: box.path("conf"),
      SPARK_CONF_DIR: box.path("conf"),
      SPARK_HOME: sparkHome(),
      SPARK_LOCAL_IP: "127.0.0.1",
      SPARK_LOCAL_DIRS: box.path("tmp"),
    });
    Deno.mkdirSync(box.path("tmp"));

    const { count } = nodesOf(cluster);
    this.#daemons.push(this.java(`${SERVERS}.resourcemanager.ResourceManager`));
    // Else a NodeManager, which takes any free ports, might take one of these.
    await this.until("the ResourceManager", () => this.list("apps", "app").catch(() => false));
    for (let node = 0; node < count; node++) {
      this.#daemons.push(this.java(`-Dnode=${node}`, `${SERVERS}.nodemanager.NodeManager`));
    }
    await this.until("the nodes to join", async () => {
      const nodes = await this.list("nodes", "node");
      return nodes.filter(({ state }) => state === "RUNNING").length === count;
    });
  }

  /** Starts a program, whose `code` is set when it ends. It does not outlive the cluster. */
  spawn(command) {
    const running = this.box.spawn(command);
    running.child.status.then(({ code }) => running.code = code);
    this.#started.push(running);
    return running;
  }

  java(...args) {
    const scratch = `-Djava.io.tmpdir=${this.box.path("tmp")}`;
    return this.spawn([
      findProgram("java"),
      ...JVM_FLAGS,
      scratch,
      "-cp",
      this.#classPath,
      ...args,
    ]);
  }

  /** One of the lists in the ResourceManager's REST API. */
  async list(plural, singular) {
    const answer = await fetch(`http://127.0.0.1:${this.#ports.web}/ws/v1/cluster/${plural}`);
    return (await answer.json())[plural]?.[singular] ?? [];
  }

  async until(what, condition) {
    for (const deadline = Date.now() + LIMIT_MS; Date.now() < deadline;) {
      const dead = this.#daemons.find(({ code }) => code !== undefined);
      if (dead) {
        assert.fail(`A daemon of YARN has ended:\n${dead.stderr}${dead.stdout.slice(-4000)}`);
      }
      const result = await condition();
      if (result) return result;
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    const { stdout, stderr } = this.#started.at(-1);
    assert.fail(`Gave up waiting for ${what}:\n${stdout.slice(-4000)}${stderr.slice(-4000)}`);
  }

  /** NodeManagers are stopped gently, as only they can end their containers. */
  async [Symbol.asyncDispose]() {
    const [manager, ...others] = this.#started;
    const jobs = others.filter((running) => !this.#daemons.includes(running));
    await stop(jobs, "SIGKILL");
    // Without its ResourceManager, a NodeManager would try for long to take its leave.
    await stop(this.#daemons.slice(1), manager?.code === undefined ? "SIGTERM" : "SIGKILL");
    await stop(manager ? [manager] : [], "SIGKILL");
  }
}

async function stop(programs, signal) {
  for (const { child, code } of programs) if (code === undefined) child.kill(signal);
  await Promise.all(programs.map(({ done }) => done));
}

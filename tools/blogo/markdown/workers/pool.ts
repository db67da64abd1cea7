import { Logger } from "../../../../characters/weems.ts";
import type { Outcome } from "../rendered.ts";
import type { Batch, Job } from "./job.ts";

const log = new Logger("blogo");

const BATCH_CHARACTERS = 100_000;
/** A thread has to load the libraries and warm them up, which fewer batches do not repay. */
const BATCHES_FOR_FIRST_WORKER = 3;
const BATCHES_PER_THREAD = 15;
const MOST_WORKERS = 7;

interface Entry extends Batch {
  size: number;
  outcomes?: Outcome[];
}

/**
 * Renders jobs on other threads from the moment they are added. Each batch is sent to a worker at
 * once, so none ever waits for this thread, which takes free batches back when it would be idle.
 */
export class Pool implements Disposable {
  readonly #batches: Entry[] = [];
  readonly #workers: { thread: Worker; sent: number }[] = [];
  #sent = 0;
  #firstFree = 0;
  #isWarm = false;
  #news = Promise.withResolvers<void>();
  #failure?: Error;

  /** Returns a way to wait for the outcome. */
  add(job: Job): () => Promise<Outcome> {
    let batch = this.#batches.at(-1);
    if (!batch || batch.number < this.#sent || batch.taken[0] || batch.size >= BATCH_CHARACTERS) {
      this.#send();
      const taken = new Int32Array(new SharedArrayBuffer(4));
      this.#batches.push(batch = { number: this.#batches.length, jobs: [], taken, size: 0 });
    }
    batch.size += job.body.text.length;
    const index = batch.jobs.push(job) - 1;
    return async () => (await this.#finish(batch))[index]!;
  }

  [Symbol.dispose](): void {
    for (const { thread } of this.#workers) thread.terminate();
  }

  #send(): void {
    const { length } = this.#batches;
    const wanted = length < BATCHES_FOR_FIRST_WORKER ? 0 : Math.ceil(length / BATCHES_PER_THREAD);
    const most = Math.min(MOST_WORKERS, navigator.hardwareConcurrency - 1);
    if (this.#workers.length < Math.min(wanted, most)) this.#startWorker();
    for (; this.#workers.length > 0 && this.#sent < length; this.#sent++) {
      const { number, jobs, taken } = this.#batches[this.#sent]!;
      const worker = this.#workers.reduce((a, b) => a.sent <= b.sent ? a : b);
      worker.thread.postMessage({ number, jobs, taken });
      worker.sent++;
    }
  }

  #startWorker(): void {
    const thread = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    thread.onmessage = ({ data }) => this.#receive(this.#batches[data.number]!, data.outcomes);
    thread.onerror = (event) => {
      event.preventDefault();
      this.#failure = new Error(event.message);
      this.#news.resolve();
    };
    this.#workers.push({ thread, sent: 0 });
    log.info(`Rendering on ${this.#workers.length + 1} threads.`);
  }

  #receive(batch: Entry, outcomes: Outcome[]): void {
    Object.assign(batch, { outcomes, jobs: [] });
    this.#news.resolve();
    this.#news = Promise.withResolvers();
  }

  async #finish(wanted: Entry): Promise<Outcome[]> {
    if (!wanted.outcomes) this.#send();
    while (!wanted.outcomes) {
      // A timer, since setImmediate lets few of the workers' messages through.
      if (this.#workers.length > 0) await new Promise((resolve) => setTimeout(resolve));
      if (this.#failure) throw this.#failure;
      if (wanted.outcomes) break;
      const free = this.#take();
      if (free) this.#receive(free, await (await import("./job.ts")).runJobs(free.jobs));
      else await this.#news.promise;
    }
    return wanted.outcomes;
  }

  #take(): Entry | undefined {
    for (; this.#firstFree < this.#batches.length; this.#firstFree++) {
      const left = this.#batches.length - this.#firstFree;
      this.#isWarm ||= this.#workers.length === 0 || left >= BATCHES_PER_THREAD;
      if (!this.#isWarm) return undefined;
      const batch = this.#batches[this.#firstFree]!;
      if (Atomics.exchange(batch.taken, 0, 1) === 0) return batch;
    }
  }
}

import { BadInput, type Problem } from "../../../../characters/cassandra.ts";
import { type Job, renderDoc } from "../doc.ts";
import { Rendered } from "../rendered.ts";

export type { Job };

/** The packed HTML, or what is wrong. */
export type Outcome = Uint8Array<ArrayBuffer> | Problem[];

export async function runBatch(jobs: Job[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    try {
      const { outline, content } = await renderDoc(job);
      outcomes.push(Rendered.pack(outline, content));
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      outcomes.push([...error.problems]);
    }
  }
  return outcomes;
}

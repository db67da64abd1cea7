/**
 * Holds the bytes under way to what the line carries in a few seconds. Bodies that are sent
 * together share the line, so on a slow one they would all miss their deadlines together.
 */

const FIRST_ROOM = 1024 * 1024;
const LEAST_ROOM = 256 * 1024;
const TARGET_MS = 10_000;
/** A body this small waits on the round trip, and says nothing about the line's rate. */
const NEGLIGIBLE = 16 * 1024;

export class Line {
  #room = FIRST_ROOM;
  #underWay = 0;
  #delivered = 0;
  readonly #queue: { size: number; start: () => void }[] = [];

  constructor(readonly now: () => number = () => performance.now()) {}

  /** Runs `send`, in its turn, once `size` bytes fit. A body larger than the room goes alone. */
  async carry<T>(size: number, send: () => Promise<T>): Promise<T> {
    if (size <= NEGLIGIBLE) return await send();
    await new Promise<void>((start) => {
      this.#queue.push({ size, start });
      this.#admit();
    });
    const [began, deliveredBefore] = [this.now(), this.#delivered];
    try {
      const result = await send();
      this.#delivered += size;
      const rate = (this.#delivered - deliveredBefore) / Math.max(1, this.now() - began);
      this.#room = Math.max(LEAST_ROOM, rate * TARGET_MS);
      return result;
    } catch (error) {
      this.#room = LEAST_ROOM;
      throw error;
    } finally {
      this.#underWay -= size;
      this.#admit();
    }
  }

  #admit(): void {
    for (let next; (next = this.#queue[0]); this.#queue.shift()) {
      if (this.#underWay > 0 && this.#underWay + next.size > this.#room) return;
      this.#underWay += next.size;
      next.start();
    }
  }
}

/** Sets pieces of a text aside, so that rewriting the rest cannot touch them. */
export class Shelf {
  readonly #pieces: string[] = [];
  readonly #standIn: RegExp;

  /** Shelves that serve one text differ in their `letter`. No source holds a NUL. */
  constructor(readonly letter: string) {
    this.#standIn = new RegExp(`\0${letter}(\\d+)\0`, "g");
  }

  /** Gives the stand-in. */
  put(piece: string): string {
    return `\0${this.letter}${this.#pieces.push(this.restore(piece)) - 1}\0`;
  }

  restore(text: string): string {
    return text.replace(this.#standIn, (_, index) => this.#pieces[index]!);
  }
}

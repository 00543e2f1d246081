// A line on the terminal that counts the files, once the work has proved long.

const [FIRST_WAIT, WAIT] = [500, 100];

export class Progress {
  #due = performance.now() + FIRST_WAIT;
  #isShown = false;

  constructor(readonly total: number) {}

  show(done: number): void {
    if (!process.stderr.isTTY || performance.now() < this.#due) return;
    this.#due = performance.now() + WAIT;
    this.#isShown = true;
    process.stderr.write(`\r${done} of ${this.total} files\x1b[K`);
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }
}

// A line on the terminal that tells how far the work is, once it has proved long.

const [FIRST_WAIT, WAIT] = [500, 100];

export class Progress {
  #due = performance.now() + FIRST_WAIT;
  #isShown = false;

  constructor(private readonly isWanted: boolean) {}

  /** `isSlow` says that the next call may be a long time off, so that this one must be shown. */
  show(text: string, isSlow = false): void {
    if (!this.isWanted || !process.stderr.isTTY || (!isSlow && performance.now() < this.#due)) return;
    this.#due = performance.now() + WAIT;
    this.#isShown = true;
    process.stderr.write(`\r${text}\x1b[K`);
  }

  /** Prints a line that stays. */
  say(text: string): void {
    this.clear();
    console.error(text);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }
}

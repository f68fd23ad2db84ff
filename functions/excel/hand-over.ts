// Hands large results to the dispatcher in turn. It sends all the results that are ready in one batch, and a batch
// that is over the web's limit with a result of 2,000,000 characters in it is resent until its cells are given up.

/** A smaller result is handed over at once. */
const LARGE_BYTES = 50_000;
/** The dispatcher waits at most 15 s for one batch, and then at most 2 s before it sends the next. */
const LONGEST_WAIT_MS = 18_000;

export class HandOver {
  private readonly mostBytes: number;
  /** The bytes of the results that the dispatcher holds but has not yet sent. */
  private unsent = 0;
  private readonly queue: { bytes: number; admit(): void }[] = [];

  constructor(mostBytes: number) {
    this.mostBytes = mostBytes;
  }

  /** Gives the rows once a batch has room for them. */
  async inTurn(rows: unknown[][], bytes: number): Promise<unknown[][]> {
    if (bytes < LARGE_BYTES) return rows;
    await new Promise<void>((admit) => {
      this.queue.push({ bytes, admit });
      this.admitNext();
    });
    let held = bytes;
    const release = (): void => {
      clearTimeout(timer);
      this.unsent -= held;
      held = 0;
      this.admitNext();
    };
    const timer = setTimeout(release, LONGEST_WAIT_MS);
    // The only sign that a batch has left is that it is turned into JSON. The timer serves if that is never seen.
    return Object.defineProperty([...rows], "toJSON", {
      value: (): unknown[][] => {
        release();
        return rows;
      },
    });
  }

  private admitNext(): void {
    while (
      this.queue.length > 0 &&
      (this.unsent === 0 || this.unsent + this.queue[0].bytes <= this.mostBytes)
    ) {
      const [{ bytes, admit }] = this.queue.splice(0, 1);
      this.unsent += bytes;
      admit();
    }
  }
}

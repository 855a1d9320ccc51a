/** Runs work in the order that it was asked for, one at a time. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => Promise<T>): Promise<T> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }

  /** As `run`, for work that reads better without a callback. Call the function that it returns in a `finally`. */
  lock(): Promise<() => void> {
    return new Promise((giveTurn) => {
      void this.run(() => new Promise<void>((unlock) => giveTurn(unlock)));
    });
  }

  /** Resolves when all that was asked for so far has ended. */
  async settled(): Promise<void> {
    await this.last;
  }
}

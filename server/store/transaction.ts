import { Queue } from "../support/queue.ts";
import type { Codecs } from "./codecs.ts";
import { Documents } from "./documents.ts";
import { StoreError } from "./errors.ts";
import type { Stage } from "./stage.ts";

/** The documents as a transaction sees them: one commit, and its own edits. */
export class Transaction extends Documents {
  private readonly queue = new Queue();
  private ended = false;

  /** @internal */
  constructor(
    /** @internal */ protected readonly codecs: Codecs,
    private readonly ownStage: Stage,
  ) {
    super();
  }

  /** @internal */
  protected get stage(): Stage {
    if (this.ended)
      throw new StoreError("CLOSED", "This transaction has ended. Await all its work inside it.");
    return this.ownStage;
  }

  /** @internal */
  protected edit<T>(_summary: string, work: (stage: Stage) => Promise<T>): Promise<T> {
    const { stage } = this;
    return this.queue.run(() => work(stage));
  }

  /** @internal */
  end(): Promise<void> {
    this.ended = true;
    return this.queue.settled();
  }
}

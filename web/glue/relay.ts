// Passes an analysis's progress on, no faster than a page can draw it.

import type { Found } from "./messages.ts";

/** An analysis that ends within this time tells nothing, and a longer one tells at most this often. */
const INTERVAL_MS = 150;

export class Relay {
  /** The turn of the schedule that was last heard of. */
  turn: number | undefined;
  #last: number = performance.now();
  #pending: Found | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: (found: Found) => void) {}

  /** From the worker that leads the analysis. */
  tell(found: Found): void {
    this.turn = found.turn;
    this.show(found);
  }

  show(found: Found): void {
    this.#pending = { ...found, overlaps: found.overlaps ?? this.#pending?.overlaps ?? null };
    this.#timer ??= setTimeout(
      () => {
        const pending = this.#pending;
        this.drop();
        if (pending) {
          this.#last = performance.now();
          this.listener(pending);
        }
      },
      this.#last + INTERVAL_MS - performance.now(),
    );
  }

  /** The worker takes the analysis up, from its beginning. */
  restart(): void {
    [this.turn, this.#last] = [undefined, performance.now()];
  }

  /** What has not been passed on yet never is. */
  drop(): void {
    clearTimeout(this.#timer);
    [this.#pending, this.#timer] = [undefined, undefined];
  }
}

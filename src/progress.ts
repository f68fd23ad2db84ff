// How long work says how far it has come. Nothing listens, unless a host asks to.

export interface Progress {
  /** Such as "Fold 3 of 10" or "Iteration 12". */
  step: string;
  /** The share of the steps that are done, where their number is known. */
  share?: number;
}

/** `current` is the step of the outermost list, which speaks for all the work inside it. */
let watch: { listener(progress: Progress): void; iterations: number; current?: Progress } | undefined;

/** Does the work, and tells the listener of each step that it begins. */
export function withProgress<Result>(listener: (progress: Progress) => void, work: () => Result): Result {
  const outer = watch;
  watch = { listener, iterations: 0 };
  try {
    return work();
  } finally {
    watch = outer;
  }
}

/** A search cannot know how many iterations it needs, so they are only counted, over all the searches of a call. */
export function countIteration(): void {
  watch?.listener(watch.current ?? { step: `Iteration ${++watch.iterations}` });
}

/** Maps a list whose items may each take long. `unit` names one of them, such as "Fold". */
export function inSteps<Item, Result>(
  unit: string,
  items: readonly Item[],
  work: (item: Item, index: number) => Result,
): Result[] {
  const own = watch?.current ? undefined : watch;
  try {
    return items.map((item, index) => {
      if (own) own.current = { step: `${unit} ${index + 1} of ${items.length}`, share: index / items.length };
      watch?.listener(watch.current as Progress);
      return work(item, index);
    });
  } finally {
    if (own) own.current = undefined;
  }
}

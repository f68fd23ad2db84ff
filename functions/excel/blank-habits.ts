// What this build of Excel has been seen to pass for a blank cell. The browser's storage keeps it between sessions.

export type Habit = "blank" | "zero";

/** Builds are known to keep blanks in required arguments only, so each kind is learnt apart. */
export type ArgumentKind = "required" | "optional";

export class BlankHabits {
  private readonly seen = new Map<ArgumentKind, Habit>();

  of(kind: ArgumentKind): Habit | undefined {
    const habit = this.seen.get(kind) ?? recall(kind);
    if (habit) this.seen.set(kind, habit);
    return habit;
  }

  /** A build that has once passed a blank as 0 is never trusted again. */
  learn(kind: ArgumentKind, habit: Habit): void {
    if (this.of(kind) === "zero" || this.of(kind) === habit) return;
    this.seen.set(kind, habit);
    withStorage((build) => localStorage.setItem(`spillfit.blanks.${kind}`, `${build} ${habit}`));
  }
}

function recall(kind: ArgumentKind): Habit | undefined {
  return withStorage((build) => {
    const kept = localStorage.getItem(`spillfit.blanks.${kind}`);
    return (["blank", "zero"] as const).find((habit) => kept === `${build} ${habit}`);
  });
}

/** Nothing is stored for a build that gives no version, or where the browser denies an add-in its storage. */
function withStorage<Value>(use: (build: string) => Value): Value | undefined {
  try {
    const { platform, version } = Office.context.diagnostics;
    return /[1-9]/.test(version) ? use(`${platform} ${version}`) : undefined;
  } catch {
    return undefined;
  }
}

// What the functions tell the pane. The two are separate scripts in one page, so they meet in a global.

export interface Activity {
  /** The callbacks to run whenever a function has handed Excel its result. */
  listeners: Set<() => void>;
  /** The addresses whose zeros were used unchecked, outside a report. */
  unchecked: Set<string>;
}

export const activity = ((globalThis as { spillfitActivity?: Activity }).spillfitActivity ??= {
  listeners: new Set(),
  unchecked: new Set(),
});

const alphabet = new Intl.Collator("en");

/** Sorts categories in place: by value if all are numbers, and otherwise without regard to case. */
export function sortLabels(labels: string[]): string[] {
  if (labels.every((label) => Number.isFinite(Number(label)))) {
    return labels.sort((a, b) => Number(a) - Number(b));
  }
  return labels.sort(alphabet.compare);
}

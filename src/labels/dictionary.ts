// Plain labels are looked up by the whole default label, so that no part of a user's own text is ever rewritten.

export type Entry = readonly [label: string, plain: string];

/** A dictionary gives a label's plain form, or undefined if it has none. */
export type Dictionary = (label: string) => string | undefined;

/**
 * The entries are listed when they are first needed. A label with two meanings is left out, and so are labels that would
 * read alike, as the terms x and factor(x) would.
 */
export function dictionary(entries: () => readonly Entry[]): Dictionary {
  let known: Map<string, string> | undefined;
  return (label) => (known ??= unambiguous(entries())).get(label);
}

function unambiguous(entries: readonly Entry[]): Map<string, string> {
  const plainOf = new Map(entries);
  const labelOf = new Map(entries.map(([label, plain]) => [plain, label]));
  const clashing = entries.flatMap(([label, plain]) =>
    plainOf.get(label) === plain && labelOf.get(plain) === label ? [] : [label, labelOf.get(plain) ?? label],
  );
  for (const label of clashing) plainOf.delete(label);
  return plainOf;
}

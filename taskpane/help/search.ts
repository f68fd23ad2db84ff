/** Whether every word of the query occurs in the texts. */
export function mentions(texts: readonly string[], query: string): boolean {
  const whole = texts.join(" ").toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => whole.includes(word));
}

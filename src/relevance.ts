// How well an entry of the help answers a search.
import { nameKey } from "./names";

export interface Searchable {
  /** What it is called. */
  names: readonly string[];
  /** What it is good for. */
  topics?: readonly string[];
  /** Everything else that is said of it. */
  texts: readonly string[];
}

const spaced = (text: string): string => nameKey(text.replace(/[_-]/g, " "));

/** Whether every word of the query occurs in the texts. */
export function mentions(texts: readonly string[], query: string): boolean {
  const whole = spaced(texts.join(" "));
  return spaced(query)
    .split(" ")
    .every((word) => whole.includes(word));
}

/** 0 if the entry does not mention the query. A name counts for more than a topic, and a topic than the rest. */
export function relevance({ names, topics = [], texts }: Searchable, query: string): number {
  const key = spaced(query);
  if (key === "") return 1;
  if (names.some((name) => spaced(name) === key)) return 4;
  if (topics.some((topic) => spaced(topic).startsWith(key))) return 3;
  if (names.some((name) => spaced(name).startsWith(key))) return 2;
  return Number(mentions([...names, ...topics, ...texts], query));
}

export interface Found<Item> {
  /** The most relevant first. Equals keep their order. */
  items: Item[];
  /** The relevance of the first. */
  best: number;
}

export function search<Item>(
  items: readonly Item[],
  describe: (item: Item) => Searchable,
  query: string,
): Found<Item> {
  const found = items
    .map((item) => ({ item, score: relevance(describe(item), query) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  return { items: found.map(({ item }) => item), best: found[0]?.score ?? 0 };
}

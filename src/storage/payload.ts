// Plain data to bytes and back: a 4-byte length, that many bytes of ASCII JSON, then float64 values.
// Both are little-endian. In the JSON, {"$": n} stands for the next n float64 values as an array, and
// {"#": 1} for the next one alone, which is how NaN, the infinities and -0 survive. {"=": k} repeats the long
// list of texts that was written k-th, counting from 0, since a factor's labels are held in several places.

import { strToU8 } from "fflate";

/** A list of texts this long is written only once. */
const LONG_LIST = 8;

function isLongList(value: unknown): value is string[] {
  return Array.isArray(value) && value.length >= LONG_LIST && value.every((item) => typeof item === "string");
}

export function toPayload(data: unknown): Uint8Array {
  const arrays: Float64Array[] = [];
  const lists = new Map<string, number>();
  const isPlain = (value: unknown): boolean =>
    typeof value === "number" ? Number.isFinite(value) && !Object.is(value, -0) : typeof value !== "object";
  // A replacer would be called for every entry of the long lists of indices, which need no change.
  const marked = (value: unknown): unknown => {
    if (isPlain(value) || value === null) return value;
    if (isLongList(value)) {
      const text = JSON.stringify(value);
      if (lists.has(text)) return { "=": lists.get(text) };
      lists.set(text, lists.size);
    }
    if (typeof value === "number") {
      arrays.push(Float64Array.of(value));
      return { "#": 1 };
    }
    if (value instanceof Float64Array) {
      arrays.push(value);
      return { $: value.length };
    }
    if (Array.isArray(value)) return value.every(isPlain) ? value : value.map(marked);
    return Object.fromEntries(Object.entries(value as object).map(([key, own]) => [key, marked(own)]));
  };
  const json = JSON.stringify(marked(data)).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

  const bytes = new Uint8Array(arrays.reduce((size, { length }) => size + 8 * length, 4 + json.length));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, json.length, true);
  bytes.set(strToU8(json), 4);
  arrays.reduce((at, array) => writeNumbers(view, at, array), 4 + json.length);
  return bytes;
}

/** Writes the numbers at a position, and gives the position after them. */
function writeNumbers(view: DataView, at: number, array: Float64Array): number {
  for (let i = 0; i < array.length; i++) view.setFloat64(at + 8 * i, array[i], true);
  return at + 8 * array.length;
}

/** Throws on bytes that do not follow the layout. */
export function fromPayload(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 4 + view.getUint32(0, true);
  const take = (count: unknown): Float64Array => {
    if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || at + 8 * count > bytes.length) {
      throw new RangeError("An array runs past the end of the payload.");
    }
    const array = new Float64Array(count);
    for (let i = 0; i < count; i++, at += 8) array[i] = view.getFloat64(at, true);
    return array;
  };
  let json = "";
  for (let from = 4; from < Math.min(at, bytes.length); from += 8192) {
    json += String.fromCharCode(...bytes.subarray(from, Math.min(from + 8192, at)));
  }
  const lists: string[][] = [];
  const data: unknown = JSON.parse(json, (_, value: unknown) => {
    if (typeof value !== "object" || value === null) return value;
    if (isLongList(value)) lists.push(value);
    if ("=" in value) return [...lists[Number(value["="])]];
    if ("$" in value) return take(value.$);
    return "#" in value ? take(1)[0] : value;
  });
  if (at !== bytes.length) throw new RangeError("The payload has bytes left over.");
  return data;
}

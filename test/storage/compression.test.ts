import { compress, decompress } from "../../src/storage/compression";
import { fromPayload, toPayload } from "../../src/storage/payload";
import { sequence } from "../support/random";

const labels = sequence(5000, (k) => `shop ${k}`);
const data = {
  labels,
  other: labels.map((label) => `${label}é`),
  levels: [...labels],
  values: new Float64Array(80_000).fill(0.1),
};
const payload = toPayload(data);

test("a list of labels is written once, and comes back wherever it was", () => {
  expect(Buffer.from(payload).toString("latin1").split('"shop 4999"')).toHaveLength(2);
  const { values, ...lists } = fromPayload(payload);
  expect([lists, values.length]).toEqual([{ labels, other: data.other, levels: labels }, 80_000]);
});

test("only a large payload is deflated, and it comes back bit for bit", () => {
  const [small, bytes] = [toPayload({ labels }), compress(payload)];
  expect(decompress(compress(small))).toBe(small);
  expect(bytes.length).toBeLessThan(payload.length / 10);
  expect(Buffer.from(decompress(bytes)).equals(Buffer.from(payload))).toBe(true);
});

test("inflating never writes more than the stated length, which must be possible", () => {
  const stating = (length) => {
    const bytes = compress(payload);
    new DataView(bytes.buffer).setUint32(4, length, true);
    return bytes;
  };
  expect(() => decompress(stating(2 ** 31))).toThrow("impossible");
  expect(() => fromPayload(decompress(stating(1000)))).toThrow();
});

// A large payload is deflated: 4 bytes of 0, which no plain payload begins with, its plain length, and the stream.
import { deflateSync, inflateSync } from "fflate";

/** A smaller payload is far from any limit, so deflating it would only slow the fit. */
const LEAST_DEFLATED = 500_000;
/** Deflate cannot shrink anything by more than this. */
const BEST_RATIO = 1032;
/** No model within the limits is longer. */
const LONGEST = 2 ** 30;
const HEAD = 8;

export function compress(payload: Uint8Array): Uint8Array {
  if (payload.length < LEAST_DEFLATED) return payload;
  const stream = deflateSync(payload, { level: 1 });
  if (HEAD + stream.length >= payload.length) return payload;
  const bytes = new Uint8Array(HEAD + stream.length);
  new DataView(bytes.buffer).setUint32(4, payload.length, true);
  bytes.set(stream, HEAD);
  return bytes;
}

/** The plain payload, cut to its stated length. It throws if the stream could not have that length. */
export function decompress(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0, true) !== 0) return bytes;
  const length = view.getUint32(4, true);
  if (length > Math.min(LONGEST, BEST_RATIO * bytes.length)) {
    throw new RangeError("The stated length is impossible.");
  }
  return inflateSync(bytes.subarray(HEAD), { out: new Uint8Array(length) });
}

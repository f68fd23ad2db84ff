// Bytes to cell-sized texts and back. Each is SPILLFIT:<version>:<index>/<count>:<CRC-32>:<base64>.
import { toByteArray } from "base64-js";
import { buf } from "crc-32";
import { strFromU8, strToU8 } from "fflate";
import { refuse } from "../errors";

export const FORMAT_VERSION = 3;

/** Below every limit on text in a cell that is known for Excel. */
const LONGEST_CHUNK = 8000;
const LONGEST_HEAD = 40;
/** Base64 writes three bytes as four characters. */
const CHUNK_BYTES = ((LONGEST_CHUNK - LONGEST_HEAD) / 4) * 3;
const VERSIONED = /^SPILLFIT:(\d+):/;
const CHUNK = /^SPILLFIT:\d+:(\d+)\/(\d+):([0-9a-f]{8}):([A-Za-z0-9+/=]*)$/;

export const DAMAGED =
  "The saved model has been changed or cut short. Refit it, or copy the whole report again.";

export function isChunk(cell: unknown): cell is string {
  return typeof cell === "string" && VERSIONED.test(cell);
}

export function toChunks(bytes: Uint8Array): string[] {
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  const sum = checksum(bytes);
  const codes = new Uint8Array(LONGEST_CHUNK);
  return Array.from({ length: count }, (_, index) => {
    const text = toBase64(bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES), codes);
    return `SPILLFIT:${FORMAT_VERSION}:${index + 1}/${count}:${sum}:${text}`;
  });
}

export function fromChunks(chunks: readonly string[]): { bytes: Uint8Array; version: number } {
  const parts = [...new Set(chunks)].map((chunk) => {
    const version = Number(VERSIONED.exec(chunk)?.[1]);
    if (version > FORMAT_VERSION) {
      refuse(
        `The model was saved in format ${version} by a newer Spillfit. Update the add-in, or refit the model.`,
      );
    }
    const [, index, count, sum, text] = (version >= 1 ? CHUNK.exec(chunk) : null) ?? refuse(DAMAGED);
    return { version, index: Number(index), count: Number(count), sum, text };
  });
  const { version, count, sum } = parts[0] ?? refuse(DAMAGED);
  if (parts.some((part) => part.sum !== sum || part.version !== version)) {
    refuse("The range holds more than one model, or a changed one. Select one report, as in E1#.");
  }
  if (parts.length < count) {
    refuse(
      `The range holds ${parts.length} of the saved model's ${count} cells. Select the whole report, as in E1#.`,
    );
  }
  parts.sort((a, b) => a.index - b.index);
  const text = parts.map((part) => part.text).join("");
  if (parts.some((part, i) => part.index !== i + 1 || part.count !== parts.length) || text.length % 4 !== 0) {
    refuse(DAMAGED);
  }
  const bytes = toByteArray(text);
  return checksum(bytes) === sum ? { bytes, version } : refuse(DAMAGED);
}

const DIGITS = strToU8("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", true);

/** base64-js joins a string for each three bytes, which took a twentieth of a fit with many categories. */
function toBase64(bytes: Uint8Array, room: Uint8Array): string {
  const codes = room.subarray(0, 4 * Math.ceil(bytes.length / 3));
  const whole = Math.floor(bytes.length / 3);
  encodeTriples(bytes, whole, codes);
  const rest = new Uint8Array(3);
  rest.set(bytes.subarray(3 * whole));
  const padding = (3 - (bytes.length % 3)) % 3;
  if (padding > 0) encodeTriples(rest, 1, codes.subarray(4 * whole));
  return strFromU8(codes.fill("=".charCodeAt(0), codes.length - padding));
}

function encodeTriples(bytes: Uint8Array, count: number, codes: Uint8Array): void {
  for (let k = 0; k < count; k++) {
    const bits = (bytes[3 * k] << 16) | (bytes[3 * k + 1] << 8) | bytes[3 * k + 2];
    codes[4 * k] = DIGITS[bits >> 18];
    codes[4 * k + 1] = DIGITS[(bits >> 12) & 63];
    codes[4 * k + 2] = DIGITS[(bits >> 6) & 63];
    codes[4 * k + 3] = DIGITS[bits & 63];
  }
}

function checksum(bytes: Uint8Array): string {
  return (buf(bytes) >>> 0).toString(16).padStart(8, "0");
}

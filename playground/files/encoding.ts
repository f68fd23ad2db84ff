/** The code pages that a file which is not Unicode can be read in. */
export const CODE_PAGES = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  "utf-8": "Unicode with damaged characters",
} as const;

/** The text of UTF-8 or UTF-16 bytes. Any others give undefined: a file does not say its code page, so the user must. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 2000);
  const zeros = [0, 1].map((parity) => start.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  const mark = start[0] * 256 + start[1];
  // Without its mark, UTF-16 shows in the zero half of each digit and separator.
  const [big, small] = zeros.map((count) => count > start.length / 10);
  const little = mark === 0xfffe || (mark !== 0xfeff && small);
  const encoding = little ? "utf-16le" : mark === 0xfeff || big ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

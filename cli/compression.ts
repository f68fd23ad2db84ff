// Sends the site's text files compressed, which makes its scripts a quarter of their size.
import { readFile, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

/** A script or a style sheet, in the site's folder or in its folder of chunks. No other path is looked up. */
const COMPRESSIBLE = /^\/(?:chunks\/)?[\w-][\w.-]*\.(js|css)$/;
const TYPES: Record<string, string> = { js: "text/javascript", css: "text/css" };

type Sender = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

/** The sender resolves to false for a request that it leaves to another. Each version of a file is compressed once. */
export function compressedFiles(folder: string): Sender {
  const cache = new Map<string, { tag: string; bytes: Promise<Buffer> }>();
  return async ({ url = "", headers }, response) => {
    const [path, extension] = COMPRESSIBLE.exec(url.split("?")[0]) ?? [];
    if (!path || !/\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(String(headers["accept-encoding"]))) return false;
    const file = join(folder, path);
    const { size, mtimeMs } = await stat(file);
    const tag = `W/"${size}-${mtimeMs}-gzip"`;
    const common = { ETag: tag, Vary: "Accept-Encoding", "Cache-Control": "no-cache" };
    if (headers["if-none-match"] === tag) {
      response.writeHead(304, common).end();
      return true;
    }
    const known = cache.get(path);
    const entry =
      known?.tag === tag
        ? known
        : { tag, bytes: readFile(file).then((text) => promisify(gzip)(text, { level: 4 })) };
    cache.set(path, entry);
    const bytes = await entry.bytes;
    response.writeHead(200, {
      ...common,
      "Content-Type": TYPES[extension],
      "Content-Encoding": "gzip",
      "Content-Length": bytes.length,
    });
    response.end(bytes);
    return true;
  };
}

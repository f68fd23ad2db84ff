import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { developmentCertificate } from "./certificate";
import { compressedFiles } from "./compression";
import { ADDRESSED_FILES, addressedFile, SITE_FOLDER } from "./site";

const CONTENT_TYPES = {
  "manifest.xml": "application/xml; charset=utf-8",
  "functions.json": "application/json; charset=utf-8",
};

/** Serves the playground and the add-in to this machine alone. Port 0 takes a free one. Resolves to the address. */
export async function serve(port: number, secure: boolean): Promise<string> {
  const files = sirv(SITE_FOLDER, { dev: true, etag: true });
  const compressed = compressedFiles(SITE_FOLDER);
  const address = (): string =>
    `${secure ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}`;
  const respond: RequestListener = async (request, response) => {
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader("Access-Control-Allow-Origin", "*");
    // Office shows a generic icon in place of one that may not be cached.
    if (request.url?.startsWith("/assets/")) response.setHeader("Cache-Control", "public, max-age=3600");
    // A file that cannot be read is left to the plain server, which answers for it.
    if (await compressed(request, response).catch(() => false)) return;
    const addressed = ADDRESSED_FILES.find((name) => request.url?.split("?")[0] === `/${name}`);
    if (!addressed) return files(request, response);
    response.writeHead(200, { "Content-Type": CONTENT_TYPES[addressed], "Cache-Control": "no-cache" });
    response.end(addressedFile(addressed, address()));
  };

  const server: Server = secure
    ? createSecureServer(await developmentCertificate(), respond)
    : createServer(respond);
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${port} is in use. Stop what uses it, or choose another with --port.`);
  }
  return address();
}

// The built site, and the two files in it that hold its own address.
import { randomUUID } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SITE } from "../functions/excel/manifest";

/** The command is bundled into the folder that also holds the site. */
export const SITE_FOLDER = join(__dirname, "site");

export const ADDRESSED_FILES = ["manifest.xml", "functions.json"] as const;

export type AddressedFile = (typeof ADDRESSED_FILES)[number];

/** Excel loads add-ins over HTTPS only. */
export function readSiteUrl(given: string | undefined): string {
  const url = given !== undefined && URL.canParse(given) ? new URL(given) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || url.password) {
    const found = given === undefined ? "" : `, not "${given}"`;
    throw new Error(
      `--url needs the https address of a folder, such as https://example.com/spillfit${found}.`,
    );
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

/** What sets one hosted manifest apart from another. */
export interface Edition {
  /** The last part of the manifest's Version. Office takes a changed manifest only if its Version is higher. */
  revision?: number;
  /** Office takes manifests with the same Id for the same add-in. */
  id?: string;
}

export function readId(given: string | undefined): string | undefined {
  if (given === undefined || /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(given)) return given;
  throw new Error(`--id needs a GUID, such as ${randomUUID()}, not "${given}".`);
}

export function addressedFile(name: AddressedFile, site: string, { revision, id }: Edition = {}): string {
  const text = readFileSync(join(SITE_FOLDER, name), "utf8");
  if (name === "functions.json") return text.replaceAll(DEFAULT_SITE, () => site);
  // A parsed URL has its quotes and angle brackets encoded already.
  return text
    .replaceAll(DEFAULT_SITE, () => site.replaceAll("&", "&amp;"))
    .replace(" (local)", (mark) => (new URL(site).hostname === "localhost" ? mark : ""))
    .replace(/\d+(?=<\/Version>)/, (built) => String(revision ?? built))
    .replace(/(?<=<Id>)[^<]+/, (built) => id ?? built);
}

export function writeSite(folder: string, site: string, edition: Edition): void {
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new Error(
      `The folder "${folder}" is not empty. Name a new one with --out, so that nothing is overwritten.`,
    );
  }
  cpSync(SITE_FOLDER, folder, { recursive: true });
  for (const name of ADDRESSED_FILES) writeFileSync(join(folder, name), addressedFile(name, site, edition));
}

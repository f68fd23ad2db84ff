// The built site, and the two files in it that hold its own address.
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

export function addressedFile(name: AddressedFile, site: string): string {
  // A parsed URL has its quotes and angle brackets encoded already.
  const escaped = name === "manifest.xml" ? site.replaceAll("&", "&amp;") : site;
  return readFileSync(join(SITE_FOLDER, name), "utf8").replaceAll(DEFAULT_SITE, () => escaped);
}

export function writeSite(folder: string, site: string): void {
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new Error(
      `The folder "${folder}" is not empty. Name a new one with --out, so that nothing is overwritten.`,
    );
  }
  cpSync(SITE_FOLDER, folder, { recursive: true });
  for (const name of ADDRESSED_FILES) writeFileSync(join(folder, name), addressedFile(name, site));
}

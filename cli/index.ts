// The spillfit command.
import { parseArgs } from "node:util";
import packageFile from "../package.json";
import { serve } from "./serve";
import { addressedFile, readSiteUrl, writeSite } from "./site";

const USAGE = `Usage:
  spillfit serve [--port N] [--https]           Serve the playground and the add-in on localhost (port 3000).
  spillfit manifest --url https://...           Print the manifest for an add-in hosted at that address.
  spillfit site --url https://... --out FOLDER  Write everything that a static host needs, manifest included.
  spillfit --version`;

const TEXT = { type: "string" } as const;

function readPort(text = "3000"): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) {
    throw new Error(`--port needs a number up to 65535, not "${text}".`);
  }
  return Number(text);
}

async function run([command, ...args]: string[]): Promise<string> {
  if (command === undefined || [command, ...args].some((word) => ["help", "--help", "-h"].includes(word))) {
    return USAGE;
  }
  switch (command) {
    case "serve": {
      const { values } = parseArgs({ args, options: { port: TEXT, https: { type: "boolean" } } });
      const address = await serve(readPort(values.port), values.https ?? false);
      const manifest = values.https ? `\nManifest: ${address}/manifest.xml` : "";
      return `Spillfit playground: ${address}/${manifest}\nPress Ctrl+C to stop.`;
    }
    case "manifest":
      return addressedFile(
        "manifest.xml",
        readSiteUrl(parseArgs({ args, options: { url: TEXT } }).values.url),
      ).trimEnd();
    case "site": {
      const { values } = parseArgs({ args, options: { url: TEXT, out: TEXT } });
      const site = readSiteUrl(values.url);
      if (!values.out) throw new Error("--out needs the folder to write.");
      writeSite(values.out, site);
      return `Wrote ${values.out}. Publish it at ${site}/ and give users its manifest.xml.`;
    }
    case "--version":
      return packageFile.version;
    default:
      throw new Error(`There is no command "${command}".\n${USAGE}`);
  }
}

run(process.argv.slice(2)).then(console.log, (error: unknown) => {
  console.error(`spillfit: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});

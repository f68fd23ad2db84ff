// The spillfit command.
import { parseArgs } from "node:util";
import { logErrorMessage } from "office-addin-cli";
import packageFile from "../package.json";
import { serve } from "./serve";
import { addressedFile, type Edition, readId, readSiteUrl, writeSite } from "./site";

const USAGE = `Usage:
  spillfit serve [--port N] [--https]           Serve the playground and the add-in on localhost (port 3000).
  spillfit manifest --url https://...           Print the manifest for an add-in hosted at that address.
  spillfit site --url https://... --out FOLDER  Write everything that a static host needs, manifest included.
  spillfit --version

manifest and site also take:
  --revision N  The last part of the manifest's Version. Raise it when the address changes.
  --id GUID     Another Id, for a copy that Office should take for a separate add-in.`;

const TEXT = { type: "string" } as const;
const HOSTING = { url: TEXT, revision: TEXT, id: TEXT };

function readNumber(flag: string, text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) {
    throw new Error(`${flag} needs a number up to 65535, not "${text}".`);
  }
  return Number(text);
}

function readEdition({ revision, id }: { revision?: string; id?: string }): Edition {
  return {
    revision: revision === undefined ? undefined : readNumber("--revision", revision),
    id: readId(id),
  };
}

async function run([command, ...args]: string[]): Promise<string> {
  if (command === undefined || [command, ...args].some((word) => ["help", "--help", "-h"].includes(word))) {
    return USAGE;
  }
  switch (command) {
    case "serve": {
      const { values } = parseArgs({ args, options: { port: TEXT, https: { type: "boolean" } } });
      const address = await serve(readNumber("--port", values.port ?? "3000"), values.https ?? false);
      const manifest = values.https ? `\nManifest: ${address}/manifest.xml` : "";
      return `Spillfit playground: ${address}/${manifest}\nPress Ctrl+C to stop.`;
    }
    case "manifest": {
      const { values } = parseArgs({ args, options: HOSTING });
      return addressedFile("manifest.xml", readSiteUrl(values.url), readEdition(values)).trimEnd();
    }
    case "site": {
      const { values } = parseArgs({ args, options: { ...HOSTING, out: TEXT } });
      const site = readSiteUrl(values.url);
      if (!values.out) throw new Error("--out needs the folder to write.");
      writeSite(values.out, site, readEdition(values));
      return `Wrote ${values.out}. Publish it at ${site}/ and give users its manifest.xml.`;
    }
    case "--version":
      return packageFile.version;
    default:
      throw new Error(`There is no command "${command}".\n${USAGE}`);
  }
}

run(process.argv.slice(2)).then(console.log, (error: unknown) => {
  logErrorMessage(error);
  process.exitCode = 1;
});

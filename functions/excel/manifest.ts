/** The address in manifest.xml and in the built functions.json. Serving them from elsewhere replaces it. */
export const DEFAULT_SITE = "https://localhost:3000";

/**
 * The manifest with a namespace, which Excel puts before every function's name. Without a prefix the element
 * must be absent altogether: an empty one stops desktop Excel from loading the add-in.
 */
export function withPrefix(manifest: string, prefix: string): string {
  if (prefix === "") return manifest;
  if (!/^[A-Za-z][A-Za-z0-9_.]{0,31}$/.test(prefix)) {
    throw new Error(
      `The prefix "${prefix}" must be a letter followed by up to 31 letters, digits, dots or underscores.`,
    );
  }
  return manifest
    .replace(/( *)<\/Metadata>/, '$&\n$1<Namespace resid="Functions.Namespace"/>')
    .replace(
      /( *)<bt:ShortStrings>/,
      `$&\n$1  <bt:String id="Functions.Namespace" DefaultValue="${prefix}"/>`,
    );
}

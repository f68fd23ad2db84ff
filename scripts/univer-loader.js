// Leaves out the data of Univer's word processor, which the spreadsheet loads and never uses: an emoji picker, and
// hyphenation for 70 languages. Univer's bundles name each source file in a comment, and these files are replaced.
const REPLACEMENTS = {
  "views/emoji-picker/emojis.generated.ts": "const emojis = { frequent: [] };",
  "locale/emoji-locale/en-US.generated.ts": "const emojiLocale = {};",
  "components/docs/layout/hyphenation/pattern-loaders.gen.ts": "const PATTERN_LOADERS = {};",
  "components/docs/layout/hyphenation/patterns/en-us.ts": 'const EnUs = ["", "{}"];',
};
/** Text in an undetermined language is not hyphenated. */
const LANGUAGE_DETECTOR = ['import { franc } from "franc-min";', 'const franc = () => "und";'];

module.exports = (source) =>
  source
    .replace(...LANGUAGE_DETECTOR)
    .split(/^(?=\/\/ src\/)/m)
    .map((file) => {
      const replacement = REPLACEMENTS[/^\/\/ src\/(\S+)/.exec(file)?.[1]];
      return replacement ? `${replacement}\n` : file;
    })
    .join("");

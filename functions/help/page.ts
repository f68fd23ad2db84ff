import { Marked } from "marked";
import { anchorOf } from "./links";
import { referenceMarkdown } from "./reference";

const STYLE = `
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 "Segoe UI", system-ui, sans-serif; color: #242424; }
h2 { margin-top: 2.5rem; border-top: 1px solid #d6d6d6; padding-top: 1rem; }
h1, h2, a { color: #0e6b45; }
table { width: 100%; margin: 1rem 0; border-collapse: collapse; font-size: 0.93em; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #e6e6e6; text-align: left; vertical-align: top; }
th { background: #e3f1ea; }
td:first-child { width: 9rem; }
code { font-size: 0.92em; }`;

/** reference.html, which the help links open. */
export function referencePage(): string {
  const markdown = new Marked({
    renderer: { heading: ({ text, depth }) => `<h${depth} id="${anchorOf(text)}">${text}</h${depth}>\n` },
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Spillfit function reference</title>
<link rel="icon" href="assets/icon-32.png">
<style>${STYLE}</style>
</head>
<body>
${markdown.parse(referenceMarkdown(), { async: false })}
</body>
</html>
`;
}

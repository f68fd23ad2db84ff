// Keeps old links working. A server never sees a link's anchor, so the page itself must send the reader on.

const FOLLOW = `
function followAnchor() {
  const link = document.getElementById(location.hash.slice(1) || "no-anchor");
  if (link?.dataset.moved !== undefined) location.replace(link.href);
}
addEventListener("hashchange", followAnchor);
followAnchor();`;

/** HTML for the end of a page's body, which takes a reader who arrives at one of these anchors to its address. */
export function forwarding(addresses: Record<string, string>): string {
  const links = Object.entries(addresses).map(
    ([anchor, address]) => `<a id="${anchor}" href="${address}" data-moved hidden></a>`,
  );
  return `${links.join("\n")}\n<script>${FOLLOW}</script>`;
}

/** The page reference.html, which the help links of Excel and the task pane open at a function's anchor. */
export function referenceForwarder(reference: Record<string, string>): string {
  const addresses = Object.entries({ ...reference, "no-anchor": "functions/index.html" }).map(
    ([anchor, address]) => [anchor, `docs/${address}`],
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="color-scheme" content="light dark">
<title>Spillfit function reference</title>
<link rel="icon" href="assets/icon-32.png">
</head>
<body>
<p><a href="docs/functions/index.html">Spillfit function reference</a></p>
${forwarding(Object.fromEntries(addresses))}
</body>
</html>
`;
}

// A bundler keeps every method of a class. This leaves out those of a package's class that nothing calls by name:
// not src, not the package's files that match the option `callers`, and no method that is itself kept.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const ts = require("typescript");

const SOURCE = join(__dirname, "..", "src");

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

const calledIn = (text) => Array.from(text.matchAll(/(?<!\bMath)\.(\w+)\(/g), ([, name]) => name);

module.exports = function unusedMethodsLoader(source) {
  const callers = [
    ...filesIn(SOURCE, /\.ts$/),
    ...filesIn(join(this.context, ".."), this.getOptions().callers),
  ];
  const methods = [];
  (function collect(node) {
    if (ts.isMethodDeclaration(node) && ts.isIdentifier(node.name)) methods.push(node);
    else ts.forEachChild(node, collect);
  })(ts.createSourceFile(this.resourcePath, source, ts.ScriptTarget.Latest));
  const without = (left) =>
    left.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), source);

  const called = new Set(callers.flatMap((path) => calledIn(readFileSync(path, "utf8"))));
  // Each round keeps the methods that those of the round before call.
  for (let unused = methods; ;) {
    for (const name of calledIn(without(unused))) called.add(name);
    const fewer = unused.filter(({ name }) => !called.has(name.text));
    if (fewer.length === unused.length) return without(unused);
    unused = fewer;
  }
};

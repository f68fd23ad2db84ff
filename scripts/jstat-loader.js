// jstat's bundle is its source files joined together. This joins only those that Spillfit uses, and so leaves out its
// linear algebra, tests and models.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");

const PARTS = ["_header", "core", "vector", "special", "distribution", "_footer"];

module.exports = function jstatLoader() {
  return PARTS.map((part) => readFileSync(join(this.context, "..", "src", `${part}.js`), "utf8")).join("\n");
};

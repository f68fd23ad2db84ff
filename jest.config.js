module.exports = {
  roots: ["<rootDir>/test"],
  transform: { "\\.(tsx?|m?js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // office-addin-mock depends on these two, which come only as ES modules.
  transformIgnorePatterns: ["/node_modules/(?!.*(strip-bom|uuid)/)", "<rootDir>/dist/"],
  // In Jest's sandbox each use of a global is a slow lookup, unless it is passed in like this.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Float64Array", "Int32Array", "Array"],
  // Jest would leave one of two cores idle.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  testSequencer: "<rootDir>/test/support/sequencer.js",
  // The build defines this hash, by which a page knows its own worker.
  globals: { __webpack_hash__: "unbuilt" },
  // A worker with nothing left open can take over Jest's half second to free its heap, and would be reported as leaking.
  workerGracefulExitTimeout: 10_000,
  testTimeout: 120_000,
};

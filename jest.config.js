module.exports = {
  roots: ["<rootDir>/test"],
  transform: { "\\.(tsx?|m?js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // office-addin-mock depends on these two, which come only as ES modules.
  transformIgnorePatterns: ["/node_modules/(?!.*(strip-bom|uuid)/)", "<rootDir>/dist/"],
  // Jest would leave one of two cores idle.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  testTimeout: 120_000,
};

import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports run one way. A folder may import from its own layer and from those above it in this list. */
const LAYERS = [
  ["src/numerics"],
  ["src/table"],
  ["src/formula"],
  ["src/families"],
  ["src/models"],
  ["src/inference", "src/storage"],
  ["src/labels"],
  ["src/charts"],
  ["functions"],
  ["taskpane", "cli"],
  ["playground"],
];

const layering = LAYERS.slice(0, -1).map((folders, depth) => {
  const later = LAYERS.slice(depth + 1)
    .flat()
    .map((folder) => folder.replace("src/", ""));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${later.join("|")})/`,
      message: "Imports run one way: see docs/architecture.md.",
    },
  ];
  return {
    files: folders.map((folder) => `${folder}/**`),
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

const KINDS = "(linear|vglm|system|meta)";
const USE_THE_INTERFACE = "Ask fittedOf(model), and add a member to FittedModel if none serves.";

/** Inference and the charts neither name a kind of model nor import its code. */
const anyKindOfModel = {
  files: ["src/inference/**", "src/charts/**"],
  rules: {
    "no-restricted-syntax": [
      "error",
      { selector: `Literal[value=/^${KINDS}$/]`, message: USE_THE_INTERFACE },
      { selector: "MemberExpression[object.name='model'][property.name='kind']", message: USE_THE_INTERFACE },
    ],
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { patterns: [{ regex: `/models/${KINDS}/`, allowTypeImports: true, message: USE_THE_INTERFACE }] },
    ],
  },
};

export default typescript.config(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["test/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  ...layering,
  anyKindOfModel,
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "window",
        "document",
        "self",
        "process",
        "Office",
        "Excel",
        "CustomFunctions",
      ],
    },
  },
  {
    // The plugin's own preset clashes with typescript-eslint's, so its rules are named here.
    files: ["taskpane/**", "functions/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-context-sync-in-loop": "error",
      "office-addins/no-empty-load": "error",
    },
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
);

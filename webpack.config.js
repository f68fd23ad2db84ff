const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const { createJiti } = require("jiti");
const CssPlugin = require("mini-css-extract-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const webpack = require("webpack");
const { noticesPlugin } = require("./scripts/notices.js");

/** Excel puts it before every function's name: SF gives SF.MLM.FIT. */
const PREFIX = process.env.SPILLFIT_PREFIX ?? "";
const inProject = (...parts) => join(__dirname, ...parts);

/** Emits the files that are made from the function table or copied from the project. */
function addInFiles(compiler) {
  compiler.hooks.thisCompilation.tap("add-in files", (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tapPromise({ name: "add-in files", stage }, async () => {
      const typescript = createJiti(__filename);
      const { DEFAULT_SITE, withPrefix } = await typescript.import("./functions/excel/manifest.ts");
      const { excelMetadata } = await typescript.import("./functions/excel/metadata.ts");
      const emit = (name, content) => compilation.emitAsset(name, new webpack.sources.RawSource(content));
      emit("manifest.xml", withPrefix(readFileSync(inProject("manifest.xml"), "utf8"), PREFIX));
      emit("functions.json", JSON.stringify(excelMetadata(DEFAULT_SITE), null, 2));
      for (const name of readdirSync(inProject("assets"))) {
        emit(`assets/${name}`, readFileSync(inProject("assets", name)));
      }
    });
  });
}

/** @stdlib's special functions use its own copies of these, which JavaScript has built in. */
const BUILT_IN = Object.fromEntries([
  ["@stdlib/math-base-special-ln", "var Math.log"],
  ["@stdlib/math-base-special-copysign", "var (x, y) => (y < 0 || 1 / y < 0 ? -1 : 1) * Math.abs(x)"],
  ["@stdlib/number-ctor", "var Number"],
  ...["log1p", "exp", "pow", "sin", "cos", "tan", "abs", "floor", "sqrt", "trunc", "min", "max"].map(
    (name) => [`@stdlib/math-base-special-${name}`, `var Math.${name}`],
  ),
  ...["Float64", "Uint32", "Uint16", "Uint8"].map((name) => [
    `@stdlib/array-${name.toLowerCase()}`,
    `var ${name}Array`,
  ]),
]);

const withoutUnusedMethods = (test, callers) => ({
  test,
  loader: inProject("scripts", "unused-methods-loader.js"),
  options: { callers },
});

const common = {
  mode: "production",
  context: __dirname,
  externals: BUILT_IN,
  resolve: {
    extensions: [".ts", ".tsx", "..."],
    // The package's entry wraps a CommonJS bundle, from which nothing unused can be left out.
    alias: { "ml-matrix$": inProject("node_modules", "ml-matrix", "src", "index.js") },
  },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: "swc-loader",
        options: {
          jsc: {
            target: "es2020",
            transform: { useDefineForClassFields: false, react: { runtime: "automatic" } },
          },
        },
      },
      // Loading one of these files changes nothing else, so a script that uses none of its exports can leave it out.
      { include: [inProject("src"), inProject("functions", "declarations")], sideEffects: false },
      { test: require.resolve("jstat"), loader: inProject("scripts", "jstat-loader.js") },
      withoutUnusedMethods(
        /ml-matrix.src.matrix\.js$/,
        /^src.(dc.(?!nipals)|decompositions|determinant|util)/,
      ),
      withoutUnusedMethods(/pure-rand.*mersenne\.js$/, /uniformFloat64\.js$/),
      {
        test: /@univerjs[\\/](ui|engine-render)[\\/].*\.js$/,
        loader: inProject("scripts", "univer-loader.js"),
      },
      { test: /\.css$/, use: [CssPlugin.loader, "css-loader"], sideEffects: true },
    ],
  },
  optimization: {
    moduleIds: "size",
    mangleExports: "size",

    minimizer: [
      new MinimizerPlugin({
        minify: MinimizerPlugin.swcMinify,
        // The packages' notices go into a file beside each script.
        extractComments: true,
        // Inlined into its caller, a hot loop becomes a new closure on each call and runs slower.
        // keep_fnames forbids that, and the names are still shortened.
        minimizerOptions: {
          keep_classnames: true,
          compress: { inline: 0, reduce_funcs: false, keep_fnames: true },
        },
      }),
    ],
  },
  performance: false,
  stats: "errors-warnings",
};

/** What each kind of script does not need of the declarations. A layer compiles its own copy of every file. */
const OMITTED = {
  worker: ["help", "summary", "result", "keywords"],
  functions: ["help", "summary", "result", "options", "choices", "example", "run"],
  page: ["run"],
};

const omissions = Object.entries(OMITTED).map(([layer, properties]) => ({
  issuerLayer: layer,
  include: [inProject("functions", "declarations"), inProject("src", "formula", "calls")],
  enforce: "pre",
  loader: inProject("scripts", "omit-loader.js"),
  options: { properties },
}));

const site = {
  ...common,
  name: "site",
  entry: {
    functions: { import: "./functions/excel/register.ts", layer: "functions" },
    worker: { import: "./functions/worker/worker.ts", layer: "worker" },
    taskpane: { import: "./taskpane/index.ts", layer: "page" },
    playground: { import: "./playground/index.ts", layer: "page" },
  },
  module: { rules: [...common.module.rules, ...omissions] },
  output: {
    path: inProject("dist", "site"),
    publicPath: "",
    chunkFilename: "chunks/[id].[contenthash:8].js",
  },
  // A browser parses each script on a thread of its own, so Univer loads sooner in pieces.
  optimization: { ...common.optimization, splitChunks: { maxAsyncSize: 3_000_000 } },
  plugins: [
    addInFiles,
    new webpack.DefinePlugin({ SPILLFIT_PREFIX: JSON.stringify(PREFIX) }),
    new CssPlugin({ chunkFilename: "chunks/[id].[contenthash:8].css" }),
    new HtmlPlugin({ template: "playground/index.html", chunks: ["playground"], hash: true }),
    new HtmlPlugin({
      template: "taskpane/taskpane.html",
      filename: "taskpane.html",
      chunks: ["functions", "taskpane"],
      chunksSortMode: "manual",
      scriptLoading: "blocking",
      hash: true,
    }),
    noticesPlugin(),
  ],
};

/** Each library file is self-contained, so a browser can import it as it is. */
const library = (filename, type) => ({
  ...common,
  name: filename,
  entry: "./index.ts",
  target: ["web", "es2020"],
  experiments: { outputModule: type === "module" },
  output: { path: inProject("dist"), filename, library: { type } },
});

const command = {
  ...common,
  name: "command",
  entry: "./cli/index.ts",
  target: "node20",
  node: { __dirname: false },
  externals: { ...BUILT_IN, "office-addin-dev-certs": "commonjs office-addin-dev-certs" },
  output: { path: inProject("dist"), filename: "cli.js" },
  plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true }), noticesPlugin()],
};

module.exports = [site, library("index.mjs", "module"), library("index.cjs", "commonjs2"), command];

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

const common = {
  mode: "production",
  context: __dirname,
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
      { test: require.resolve("jstat"), loader: inProject("scripts", "jstat-loader.js") },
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
        minimizerOptions: {
          keep_classnames: true,
          compress: { inline: 0, reduce_funcs: false, reduce_vars: false, collapse_vars: false },
        },
      }),
    ],
  },
  performance: false,
  stats: "errors-warnings",
};

const site = {
  ...common,
  name: "site",
  entry: {
    functions: "./functions/excel/register.ts",
    worker: "./functions/worker/worker.ts",
    taskpane: "./taskpane/index.ts",
    playground: "./playground/index.ts",
  },
  output: {
    path: inProject("dist", "site"),
    publicPath: "",
    chunkFilename: "chunks/[id].[contenthash:8].js",
  },
  plugins: [
    addInFiles,
    new webpack.DefinePlugin({ SPILLFIT_PREFIX: JSON.stringify(PREFIX) }),
    new CssPlugin(),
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
  externals: { "office-addin-dev-certs": "commonjs office-addin-dev-certs" },
  output: { path: inProject("dist"), filename: "cli.js" },
  plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true }), noticesPlugin()],
};

module.exports = [site, library("index.mjs", "module"), library("index.cjs", "commonjs2"), command];

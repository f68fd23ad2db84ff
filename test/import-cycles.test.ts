import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { preProcessFile } from "typescript";

const ROOT = join(__dirname, "..");
const FOLDERS = ["src", "functions", "taskpane", "playground", "cli"];

/** The project's files that each source file imports, whether for values or only for types. */
function importGraph() {
  const files = new Set(
    FOLDERS.flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
        .filter((path) => /\.tsx?$/.test(path))
        .map((path) => join(ROOT, folder, path)),
    ),
  );
  const importsOf = (file) =>
    preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .flatMap(({ fileName }) =>
        [".ts", ".tsx", "/index.ts"].map((end) => join(dirname(file), fileName + end)),
      )
      .filter((path) => files.has(path))
      .map((path) => relative(ROOT, path));
  return new Map([...files].map((file) => [relative(ROOT, file), importsOf(file)]));
}

function cyclesOf(graph) {
  const cycles: string[] = [];
  const finished = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!finished.has(file)) {
      for (const next of graph.get(file)) visit(next, [...path, file]);
      finished.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const graph = importGraph();

test("no source file imports itself by way of others", () => expect(cyclesOf(graph)).toEqual([]));

test("one import the wrong way would be found", () => {
  const [errors, names] = [join("src", "errors.ts"), join("src", "names.ts")];
  expect(cyclesOf(new Map(graph).set(errors, [names])).join()).toContain(names);
});

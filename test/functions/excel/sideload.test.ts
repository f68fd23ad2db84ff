import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../support/command";

test("after a rebuild, Excel on macOS gets the new manifest", () => {
  const folder = mkdtempSync(join(tmpdir(), "spillfit-sideload-"));
  // As Office's tool does on macOS, the stand-in registers a manifest by a hard link.
  const script = `
    import { link, rm, writeFile } from "node:fs/promises";
    import { openInExcel } from ${JSON.stringify(pathToFileURL(join(ROOT, "scripts", "open-in-excel.mjs")))};
    const settings = { sideloadAddIn: (path) => link(path, "wef.xml"), unregisterAddIn: () => rm("wef.xml") };
    for (const build of ["first", "second"]) {
      await rm("manifest.xml", { force: true });
      await writeFile("manifest.xml", build);
      await openInExcel(settings, "manifest.xml");
    }`;
  try {
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder });
    expect(readFileSync(join(folder, "wef.xml"), "utf8")).toBe("second");
  } finally {
    rmSync(folder, { recursive: true });
  }
});

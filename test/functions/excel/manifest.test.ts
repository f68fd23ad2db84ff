// Microsoft's validator needs its service, so the structure is checked here against the documented schema.
import { DOMParser } from "@xmldom/xmldom";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SITE, withPrefix } from "../../../functions/excel/manifest";
import { FAMILIES } from "../../../src/families/registry";
import { functions } from "../../../functions/call";
import { ROOT, SITE } from "../../support/command";

const source = readFileSync(join(ROOT, "manifest.xml"), "utf8");

function parse(text) {
  const onError = (_, message) => {
    throw new Error(message);
  };
  return new DOMParser({ onError }).parseFromString(text, "text/xml").documentElement;
}

const all = (parent, name) => [...parent.getElementsByTagName(name)];
const childrenOf = (element) =>
  [...element.childNodes].filter(({ nodeType }) => nodeType === 1).map(({ tagName }) => tagName);
const manifest = parse(source);
const functionsPoint = (root) =>
  all(root, "ExtensionPoint").find((point) => point.getAttribute("xsi:type") === "CustomFunctions");
const resource = (root, id) =>
  all(all(root, "Resources")[0], "*").find((entry) => entry.getAttribute("id") === id);

describe("manifest.xml", () => {
  test("has its elements in the schema's order", () => {
    const order = (element) => childrenOf(element).join(" ");
    expect(order(manifest)).toBe(
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides",
    );
    expect(order(all(manifest, "Host")[1])).toBe("Runtimes AllFormFactors DesktopFormFactor");
    expect(order(all(manifest, "DesktopFormFactor")[0])).toBe("GetStarted FunctionFile ExtensionPoint");
    expect(order(all(manifest, "Control")[0])).toBe("Label Supertip Icon Action");
    expect(order(all(manifest, "Resources")[0])).toBe("bt:Images bt:Urls bt:ShortStrings bt:LongStrings");
    expect(all(manifest, "Id")[0].textContent).toMatch(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
  });

  test("defines every resource that it uses, and no other, within the limits", () => {
    const used = all(manifest, "*").flatMap((element) => element.getAttribute("resid") || []);
    const defined = all(all(manifest, "Resources")[0], "*").flatMap(
      (element) => element.getAttribute("id") || [],
    );
    expect([...new Set(used)].sort()).toEqual(defined.sort());
    for (const id of defined) expect(id.length).toBeLessThanOrEqual(32);
    for (const entry of all(manifest, "bt:String")) {
      expect(entry.getAttribute("DefaultValue").length).toBeLessThanOrEqual(
        entry.parentNode.tagName === "bt:ShortStrings" ? 125 : 250,
      );
    }
  });

  test("shares one long-lived runtime between the functions and the pane", () => {
    const [runtime] = all(manifest, "Runtime");
    const pages = [all(manifest, "Page")[0], all(manifest, "Action")[0]].map(
      (element) => all(element, "SourceLocation")[0],
    );
    for (const page of [...pages, ...all(manifest, "FunctionFile")]) {
      expect(page.getAttribute("resid")).toBe(runtime.getAttribute("resid"));
    }
    expect([runtime.getAttribute("lifetime"), all(manifest, "Set")[0].getAttribute("Name")]).toEqual([
      "long",
      "SharedRuntime",
    ]);
  });

  test("asks for the version of Excel's API that has spills", () => {
    const sets = all(manifest, "Set").map(
      (set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`,
    );
    expect(sets).toEqual(["SharedRuntime 1.1", "ExcelApi 1.12"]);
  });

  // Office ignores a changed manifest unless its Version is higher. After a change, raise it and renew both here.
  test("has not changed since its Version was set", () => {
    const digest = createHash("sha256").update(source.replace(/\s+/g, " ")).digest("hex").slice(0, 12);
    expect([all(manifest, "Version")[0].textContent, digest]).toEqual(["1.1.0.0", "1f39997e79b2"]);
  });

  test("points over HTTPS at built files, with icons of the stated sizes", () => {
    const urls = all(manifest, "*").flatMap(
      (element) => element.getAttribute("DefaultValue")?.match(/^\w+:\/\/.*/) ?? [],
    );
    const fileOf = (url) => join(SITE, url.slice(DEFAULT_SITE.length));
    expect(urls).toHaveLength(11);
    for (const url of urls) {
      expect([url.startsWith("https://localhost:3000/"), existsSync(fileOf(url))]).toEqual([true, true]);
    }
    for (const icon of all(manifest, "Icon")) {
      const sizes = all(icon, "bt:Image").map((image) => {
        const png = readFileSync(
          fileOf(resource(manifest, image.getAttribute("resid")).getAttribute("DefaultValue")),
        );
        return [Number(image.getAttribute("size")), png.readUInt32BE(16), png.readUInt32BE(20)];
      });
      expect(sizes).toEqual([16, 32, 80].map((size) => [size, size, size]));
    }
  });

  test("has no namespace unless a prefix is set", () => {
    expect(withPrefix(source, "")).not.toMatch(/Namespace/);
    const prefixed = parse(withPrefix(source, "SF"));
    expect(childrenOf(functionsPoint(prefixed))).toEqual(["Script", "Page", "Metadata", "Namespace"]);
    expect(
      resource(prefixed, all(prefixed, "Namespace")[0].getAttribute("resid")).getAttribute("DefaultValue"),
    ).toBe("SF");
    expect(() => withPrefix(source, 'S"F')).toThrow("prefix");
  });
});

describe("functions.json", () => {
  const metadata = JSON.parse(readFileSync(join(SITE, "functions.json"), "utf8"));
  const parameters = metadata.functions.flatMap((entry) => entry.parameters);

  test("declares every function with its released arguments", () => {
    expect(metadata.functions.map(({ id }) => id)).toEqual(Object.keys(functions));
    const signatures = metadata.functions.map(
      ({ name, parameters: list }) => `${name} ${list.map((one) => one.name + (one.optional ? "?" : ""))}`,
    );
    expect(signatures).toEqual(
      expect.arrayContaining([
        "MLM.FIT data,formula,options?",
        "MLM.PREDICT model,newdata?,options?",
        "VGLM.FIT data,formula,family,options?",
        "VGLM.PREDICT model,newdata?,type?,options?",
        "PREDICT.INTERVAL model,newdata?,interval?,level?,options?",
        "MODEL.COEF model,format?,options?",
        "MODEL.STATS model,name?,options?",
        "MODEL.VCOV model,which?,options?",
      ]),
    );
  });

  test("keeps blanks and errors in ranges, without the pair of flags that crashes Excel 2021", () => {
    expect(
      new Set(parameters.filter((one) => one.dimensionality === "matrix").map(({ type }) => type)),
    ).toEqual(new Set(["any"]));
    expect([metadata.allowCustomDataForDataTypeAny, metadata.allowErrorForDataTypeAny]).toEqual([
      true,
      undefined,
    ]);
    for (const { options, result } of metadata.functions) {
      expect([options.cancelable, result.dimensionality]).toEqual([true, "matrix"]);
    }
  });

  test("has help within Microsoft's limits, and choices for families", () => {
    for (const { description } of [...metadata.functions, ...parameters]) {
      expect(description).toMatch(/^.{10,512}$/);
    }
    for (const { tooltip } of metadata.enums.flatMap(({ values }) => values)) {
      expect(tooltip).toMatch(/^.{5,256}$/);
    }
    expect(parameters.flatMap(({ customEnumId }) => customEnumId ?? [])).toEqual(
      metadata.enums.map(({ id }) => id),
    );
    const families = metadata.enums.find(({ id }) => id === "VGLM_FIT_family").values;
    expect(families.map(({ stringValue }) => stringValue)).toEqual(FAMILIES.map(({ name }) => name));
  });
});

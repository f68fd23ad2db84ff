// The built manual, under a path that the build knew nothing of.
import { join } from "node:path";
import { eventually, useBrowser } from "../support/browser";
import { ROOT } from "../support/command";

const open = useBrowser();

test("help links forward, and the side bar, search and dark theme work, with no other host", async () => {
  const { page, url, problems } = await open(undefined, { colorScheme: "dark" });
  const site = `${url}some/path/`;
  await page.route(`${url}**`, (route) => {
    const [address] = route.request().url().split(/[?#]/);
    const path = join(ROOT, "dist", "site", address.slice(site.length));
    if (address.startsWith(site)) return route.fulfill({ path });
    problems.push(`request to ${address}`);
    return route.abort();
  });
  const arrivesAt = async (path, title) => {
    await page.waitForURL(site + path);
    await eventually(async () => expect(await page.locator("h1").innerText()).toContain(title));
  };

  await page.goto(`${site}reference.html`, { waitUntil: "commit" });
  await arrivesAt("docs/functions/index.html", "function reference");
  await page.goto(`${site}docs/from-r.html#from-r-and-linest`, { waitUntil: "commit" });
  await arrivesAt("docs/from-r.html", "From");
  await page.goto(`${site}reference.html#vglmfit`, { waitUntil: "commit" });
  await arrivesAt("docs/functions/vglmfit.html", "VGLM.FIT");
  expect(await page.locator("html").getAttribute("class")).toContain("dark");

  await page.waitForFunction(() => document.querySelector("#app").__vue_app__);
  await page.locator(".VPSidebar").getByRole("link", { name: "Privacy" }).click();
  await arrivesAt("docs/privacy.html", "Privacy");
  expect(await page.getByRole("link", { name: "Try it" }).evaluate(({ href }) => href)).toBe(
    `${site}index.html`,
  );

  await page.getByRole("button", { name: "Search" }).click();
  await page.locator("#localsearch-input").fill("MODEL.SIMULATE");
  await page.locator('a.result[href*="modelsimulate.html#modelsimulate"]').click();
  await arrivesAt("docs/functions/modelsimulate.html#modelsimulate", "MODEL.SIMULATE");
  expect(problems).toEqual([]);
});

import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixtures";

const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/cases/${name}.json`, import.meta.url), "utf8")).scenario;
const panel = (page, name) => page.getByRole("region", { name, exact: true });

test("the analysis follows a colleague's edits", async ({ member }) => {
  const [officer, modeller] = [await member("officer"), await member("modeller")];
  const id = await officer.api.create(reference("siqr-endemic"));
  await Promise.all([officer.open(id), modeller.open(id)]);
  const coverage = officer.page.locator('[data-field="parameters.p"]');
  await expect(coverage).toContainText("R₀ = 1 at 0.6316");
  await expect(coverage).toContainText("at least 63.2% of newborns: 23,069 a year");
  await expect(officer.page.locator('[data-field="parameters.gamma"]')).toContainText("Does not affect R₀");

  const { page } = modeller;
  await page.getByRole("tab", { name: "Analysis" }).click();
  const verdict = page.getByRole("tabpanel", { name: "Analysis" }).getByTestId("verdict");
  await expect(verdict).toHaveText("In the long run: the disease stays, at about 4,400 sick per 100,000.");
  await expect(panel(page, "What moves R₀").getByRole("row", { name: /Quarantine rate/ })).toContainText("−0.952");
  await expect(panel(page, "Equilibria").getByRole("heading", { level: 3 })).toHaveText([
    "Disease-free Unstable",
    "Endemic Stable",
  ]);
  for (const summary of await page.getByText("The mathematics").all()) await summary.click();
  await expect(panel(page, "Equilibria").locator("annotation", { hasText: "Delta_{2} = 0.0003055" })).toHaveCount(1);
  for (const name of ["Phase portrait", "Bifurcation diagram", "R₀ over two parameters"]) {
    await panel(page, name).scrollIntoViewIfNeeded();
    await expect(panel(page, name).locator("canvas").first()).toBeVisible();
  }
  await expect(page.locator(".katex-error, [data-stale=true]")).toHaveCount(0);
  await expectAccessible(page);

  await panel(page, "Equilibria").getByRole("button", { name: "Start from the endemic state" }).click();
  await expect(officer.page.getByTestId("sentence")).toContainText("holds at about 445");
  await officer.page.getByRole("textbox", { name: "Reproduction number R₀" }).fill("0,95");
  await expect(page.getByLabel("Effective contact rate", { exact: true })).toHaveValue("0.285");
  await expect(verdict).toHaveText("In the long run: the disease dies out.");

  await officer.open(await officer.api.create(reference("custom-two-endemic-states")));
  await expect(officer.page.getByTestId("verdict")).toContainText(
    "although R₀ is below 1, the disease can stay, at about 290",
  );
});

test("a paper's comparison opens from the model notes", async ({ member }) => {
  const { page, api, open } = await member("reader");
  await open(await api.create(reference("holling-endemic")));
  await page.getByRole("tab", { name: "Model notes" }).click();
  await expect(page.getByText("13.07 in the endemic preset")).toBeVisible();
  await page.getByRole("button", { name: "Open against “Endemic”" }).click();
  await expect(page.getByLabel("Caution", { exact: true })).toHaveValue("0");
  await page.getByRole("button", { name: "Table" }).click();
  await expect(page.getByRole("row", { name: /^day 100/ }).getByRole("cell")).toHaveText(["14", "13"]);
});

test("a model is written from nothing, versioned, used, exported and imported", async ({ member }) => {
  const { page } = await member("modeller");
  const row = (name) => page.getByRole("group", { name, exact: true });
  const r0 = page.getByTestId("preview-r0");
  await page.getByRole("link", { name: "Models" }).click();
  await page.getByRole("button", { name: "Start empty" }).click();
  await page.getByLabel("Model name").fill("Village SIR");
  await expect(r0).toContainText("R₀ does not apply");
  for (const id of ["I", "R"]) {
    await panel(page, "Compartments").getByRole("button", { name: "Add a compartment" }).click();
    await expect(page.locator(`.react-flow__node[data-id=${id}]`)).toBeVisible();
  }
  await page.locator(".react-flow__node[data-id=S] .source").hover();
  await page.mouse.down();
  await page.locator(".react-flow__node[data-id=I]").hover();
  await page.locator(".react-flow__node[data-id=I]").hover({ position: { x: 30, y: 20 } });
  await page.mouse.up();
  await expect(row("Flow 1").getByLabel("Rate")).toHaveValue("beta * S * I / (S + I + R)");
  await page.getByRole("button", { name: "Add a flow" }).click();
  await expect(r0.locator("annotation")).toContainText("\\dfrac{{\\beta}}{{k}} = 3");

  await row("Flow 2").getByLabel("Rate").fill("(k + care) * I");
  await expect(row("Flow 2").getByRole("alert")).toContainText('unknown name "care" at character 6');
  await expect(row("Flow 2").locator("mark")).toHaveText("care");
  await page.getByRole("button", { name: "Add “care” as a parameter" }).click();
  await row("Parameter 2").getByLabel("Symbol").fill("gamma");
  await expect(row("Flow 2").getByLabel("Rate")).toHaveValue("(gamma + care) * I");
  await expect(r0.locator("annotation")).toContainText("= 1.5");

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(r0.locator("annotation")).toContainText("= 1.5");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Use in a scenario" }).click();
  await expect(page.getByTestId("r0")).toHaveText("1.5");
  const scenario = page.url();

  await page.getByRole("tab", { name: "Model notes" }).click();
  await page.getByRole("link", { name: "Open in the model editor" }).click();
  await row("Flow 2").getByLabel("Rate").fill("(gamma + 2 * care) * I");
  await page.getByRole("button", { name: "Save version" }).click();
  await expect(page.getByRole("button", { name: "Version 3" })).toBeVisible();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export JSON" }).click(),
  ]);
  await page.getByRole("link", { name: "All models" }).click();
  await page.locator("input[type=file]").setInputFiles(await file.path());
  await expect(row("Flow 2").getByLabel("Rate")).toHaveValue("(gamma + 2 * care) * I");

  await page.goto(scenario);
  await expect(page.getByTestId("r0")).toHaveText("1.5");
  await page.getByRole("tab", { name: "Model notes" }).click();
  await page.getByRole("button", { name: "Use the newest" }).click();
  await page.getByRole("tab", { name: "Chart" }).click();
  await expect(page.getByTestId("r0")).toHaveText("1");
});

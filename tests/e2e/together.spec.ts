import { createAccount, expect, expectAccessible, PASSWORD, test } from "./fixtures";

/** The Jakarta example's week up to day `until`, by Euler's method with a tiny step: independent of the product. */
function weeklyCases(beta, until) {
  const h = 1e-5;
  let [S, I, cases] = [10_350_338, 0.0223421, 0];
  for (let step = 0; step < until / h; step++) {
    const infections = (h * beta * (step < 45 / h ? 1 : 0.463245) * S * I) / 10_350_338;
    S -= infections;
    I += infections - h * 0.200039 * I;
    if (step >= (until - 7) / h) cases += infections;
  }
  return String(Math.round(cases));
}

const picture = (page) =>
  page
    .locator("main canvas")
    .first()
    .evaluate((canvas) => canvas.toDataURL());

test("two people edit the Jakarta outbreak, discuss a run, and find it all after a restart", async ({
  newServer: server,
  newWindow,
}) => {
  const officer = await newWindow();
  await createAccount(officer, server.setupLink, "officer");
  await officer.getByRole("link", { name: "Invite a colleague", exact: true }).click();
  await officer.getByRole("button", { name: "Make a link" }).click();
  const link = await officer.getByLabel("Invitation link").inputValue();
  await expectAccessible(officer);
  await officer.getByRole("link", { name: "Home" }).click();

  const modeller = await newWindow({ timezoneId: "America/Los_Angeles" });
  await createAccount(modeller, link, "modeller");
  for (const page of [officer, modeller]) {
    await page.getByRole("link", { name: /Jakarta diphtheria/ }).click();
    await expect(page.getByTestId("r0")).toHaveText("1.81");
  }
  await expect(officer.getByRole("group", { name: "Here now" }).getByRole("img", { name: "modeller" })).toBeVisible();

  await modeller.getByRole("button", { name: "Table" }).click();
  const week = modeller.getByRole("row", { name: /^18 Dec 2017/ }).getByRole("cell");
  await expect(week.nth(0)).toHaveText(weeklyCases(0.362435, 49));
  await expect(week.nth(1)).toHaveText("68");
  await expect(modeller.locator("tbody td:nth-child(3):not(:empty)")).toHaveCount(18);
  await officer.getByLabel("Name this run").fill("Best fit");
  await officer.getByRole("button", { name: "Save run" }).click();
  await expect(modeller.getByRole("listitem", { name: "Best fit" })).toBeVisible();
  const before = await picture(modeller);

  await officer.getByLabel("Effective contact rate", { exact: true }).fill("0,39");
  await expect(modeller.locator('[data-field="parameters.beta"]')).toContainText("officer");
  await expect(modeller.getByTestId("r0")).toHaveText((0.39 / 0.200039).toFixed(2));
  await expect(week.nth(0)).toHaveText(weeklyCases(0.39, 49));
  await expect.poll(() => picture(modeller)).not.toBe(before);

  await modeller.getByRole("checkbox", { name: "On chart: Best fit" }).check();
  await expect(week.nth(3)).toHaveText(weeklyCases(0.362435, 49));
  await expect(modeller.getByText("Effective contact rate: 0.36244 → 0.39")).toBeVisible();
  const comment = "<img src=x onerror=alert(1)> is the peak too late?";
  for (const page of [officer, modeller]) await page.getByRole("button", { name: "Comment", exact: true }).click();
  await modeller.getByLabel("Write a comment").fill(comment);
  await modeller.getByRole("button", { name: "Send" }).click();
  await expect(officer.getByRole("article").getByText(comment)).toBeVisible();
  await expectAccessible(modeller);

  await server.stop();
  await expect(officer.getByTestId("connection")).toHaveText("Offline");
  await officer.getByLabel("Horizon").fill("140");
  await officer.keyboard.press("Enter");
  await server.start();
  await expect(modeller.getByLabel("Horizon")).toHaveValue("140");

  const later = await newWindow();
  await later.goto(officer.url());
  await later.waitForURL(/sign-in/);
  await later.waitForLoadState("networkidle");
  await expectAccessible(later);
  await later.getByLabel("Email").fill("modeller@example.org");
  await later.getByLabel("Password").fill(PASSWORD);
  await later.getByRole("button", { name: "Sign in" }).click();
  await expect(later.getByLabel("Effective contact rate", { exact: true })).toHaveValue("0.39");
  await expect(later.getByTestId("r0")).toHaveText("1.95");
  await later.getByRole("listitem", { name: "Best fit" }).getByRole("button", { name: "1 comment" }).click();
  await expect(later.getByText(comment)).toBeVisible();
});

test("a drag shows elsewhere before it ends, and never disturbs someone typing", async ({ member }) => {
  const [dragger, typist] = [await member("dragger"), await member("typist")];
  const id = await dragger.api.create({ model: "sir", horizon: 14, parameters: { beta: 0.3, gamma: 0.25 } });
  await Promise.all([dragger.open(id), typist.open(id)]);
  const field = typist.page.getByLabel("Effective contact rate", { exact: true });
  await field.fill("3e");

  const box = await dragger.page.getByRole("slider", { name: /Effective contact rate/ }).boundingBox();
  const moveTo = (share) =>
    dragger.page.mouse.move(box.x + 8 + share * (box.width - 16), box.y + box.height / 2, { steps: 5 });
  await moveTo(0.3);
  await dragger.page.mouse.down();
  for (const share of [0.5, 0.75]) {
    await moveTo(share);
    await expect(typist.page.getByTestId("r0")).toHaveText(String(share / 0.25));
  }
  await dragger.page.mouse.up();

  await expect(field).toBeFocused();
  await typist.page.keyboard.type("-1");
  await expect(field).toHaveValue("3e-1");
  await typist.page.keyboard.press("Enter");
  await expect(dragger.page.getByTestId("r0")).toHaveText("1.2");
});

import { expect, expectAccessible, test } from "./fixtures";

test("a measure is picked in words, and timed by mouse, touch and keyboard", async ({ member }) => {
  const { page, api, open } = await member("planner", { hasTouch: true });
  const id = await api.create({ model: "diphtheria-siqr", horizon: 100, startDate: "2027-01-01" });
  await open(id);
  await page.locator("summary", { hasText: "Interventions" }).click();
  await page.getByRole("button", { name: "Add an intervention" }).click();
  await page.getByLabel("Measure", { exact: true }).and(page.locator("select")).selectOption("vaccination");
  await page.getByLabel("Effort").press("End");
  await expect(page.getByText("Vaccination coverage from 30% to 99%")).toBeVisible();

  const grip = (name) => page.getByRole("slider", { name: `${name} Vaccination coverage` });
  const middle = async (name) => {
    await grip(name).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await grip(name).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const day = (await grip("Move").boundingBox()).width / 80;
  const end = await middle("End of");
  await page.mouse.move(end.x, end.y);
  await page.mouse.down();
  await page.mouse.move(end.x - 40 * day, end.y, { steps: 4 });
  await page.mouse.up();

  const bar = await middle("Move");
  const screen = await page.context().newCDPSession(page);
  for (const [type, days] of [["touchStart", 0], ["touchMove", 5], ["touchMove", 10], ["touchEnd"]]) {
    const touchPoints = days === undefined ? [] : [{ x: bar.x + days * day, y: bar.y }];
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await grip("Full effect of").press("Shift+ArrowRight");
  await grip("Beginning of").press("ArrowLeft");
  await expectAccessible(page);

  const viewer = await member("reader", {}, "viewer");
  await viewer.open(id);
  const strip = viewer.page.getByRole("region", { name: "When each intervention runs" });
  await expect(strip).toContainText("30 Jan 2027 to 12 Mar 2027, full by 9 Feb 2027");
  await expect(strip.getByRole("slider")).toHaveCount(0);
});

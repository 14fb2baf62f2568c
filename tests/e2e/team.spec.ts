import { expect, expectAccessible, test } from "./fixtures";

const SIR = { model: "sir", horizon: 40, parameters: { beta: 0.5, gamma: 0.25 } };
const beta = (page) => page.getByLabel("Effective contact rate", { exact: true });

async function type(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("work done offline survives a reload, is applied once, and a clash is put to its author", async ({ member }) => {
  const [officer, modeller] = [await member("officer"), await member("modeller")];
  const id = await officer.api.create(SIR);
  await Promise.all([officer.open(id), modeller.open(id)]);
  const { page } = officer;
  await expect.poll(() => page.evaluate(async () => !!(await caches.match(location.pathname)))).toBe(true);

  await page.context().setOffline(true);
  await expect(page.getByTestId("connection")).toHaveText("Offline");
  await type(beta(page), "0.75");
  await type(page.getByLabel("Horizon"), "60");
  await page.getByLabel("Comment on this chart").fill("Written on the road");
  await page.getByRole("button", { name: "Send" }).click();
  await page.reload();
  await expect(beta(page)).toHaveValue("0.75");
  await expect(page.getByText("Waiting to be sent")).toBeVisible();
  await expect(page.getByTestId("connection")).toHaveText("Offline");

  await type(beta(modeller.page), "1");
  await expect(modeller.page.getByTestId("r0")).toHaveText("4");
  await page.context().setOffline(false);
  await expect(page.getByText("Effective contact rate: now 1; yours is 0.75")).toBeVisible();
  await expect(modeller.page.getByLabel("Horizon")).toHaveValue("60");
  await expectAccessible(page);
  await page.reload();
  await page.getByRole("button", { name: "Use mine" }).click();
  await expect(modeller.page.getByTestId("r0")).toHaveText("3");
  await expect(page.getByTestId("connection")).toHaveText("Saved");

  expect((await officer.api.query("scenario.get", { id })).revision).toBe(4);
  expect((await officer.api.query("run.list", { scenarioId: id })).items).toMatchObject([{ revision: 1, comments: 1 }]);
});

test("roles and links take effect on screens that are open", async ({ member, newWindow }) => {
  const [owner, editor] = [await member("owner", {}, "owner"), await member("editor")];
  const id = await owner.api.create(SIR, "Shared plan");
  await editor.open(id);
  await editor.page.getByRole("button", { name: "Actions for Shared plan" }).click();
  await editor.page.getByRole("menuitem", { name: "Share a read-only link" }).click();
  await editor.page.getByRole("button", { name: "Make a link" }).click();
  const visitor = await newWindow({ viewport: { width: 390, height: 844 } });
  await visitor.goto(await editor.page.getByLabel("Read-only link", { exact: true }).inputValue());
  await editor.page.keyboard.press("Escape");
  await type(beta(editor.page), "1");
  await expect(visitor.getByTestId("r0")).toHaveText("4");
  await expectAccessible(visitor);

  await owner.page.getByRole("link", { name: "People" }).click();
  await owner.page.getByLabel("Role of editor").selectOption("commenter");
  await expect(beta(editor.page)).toBeDisabled();
  await expect(editor.page.getByLabel("Comment on this chart")).toBeVisible();
  await owner.page.getByLabel("Role of editor").selectOption("viewer");
  await expect(editor.page.getByLabel("Comment on this chart")).toBeHidden();
  await owner.page.getByRole("button", { name: "Actions for editor" }).click();
  await owner.page.getByRole("menuitem", { name: "Remove from the workspace" }).click();
  await owner.page.getByRole("button", { name: "Remove from the workspace" }).click();
  await expect(editor.page.getByText("a workspace that you are not in")).toBeVisible();
  await expect(visitor.getByText("has been withdrawn")).toBeVisible();
});

test("a meeting: follow a colleague, pin a thread, answer a mention, undo and restore", async ({ member }) => {
  const [officer, modeller] = [await member("officer"), await member("modeller")];
  const id = await officer.api.create(SIR);
  await Promise.all([officer.open(id), modeller.open(id)]);
  const { page } = modeller;

  await officer.page.getByRole("button", { name: "Follow modeller" }).click();
  await expect(page.getByText("Following your view: officer")).toBeVisible();
  await page.getByRole("button", { name: "Log scale" }).click();
  await expect(officer.page.getByRole("button", { name: "Log scale" })).toHaveAttribute("aria-pressed", "true");
  const chart = page.getByRole("img", { name: /Simulated curves/ });
  await chart.hover();
  await expect(officer.page.getByTestId("cursor")).toHaveText("modeller");

  await page.getByRole("button", { name: "Comment on a point" }).click();
  await chart.click();
  await page.getByLabel("Write a comment").pressSequentially("Too early? @off");
  await page.getByRole("option", { name: "officer" }).click();
  await page.getByRole("button", { name: "Send" }).click();
  await expect(
    officer.page.getByRole("link", { name: /^Thread on .*day (19|20)\. modeller: Too early\? @officer/ }),
  ).toBeVisible();
  await officer.page.getByRole("button", { name: "Inbox, 1 unread" }).click();
  await officer.page.getByRole("link", { name: /modeller mentioned you/ }).click();
  await officer.page.getByRole("button", { name: "Reply" }).click();
  await officer.page.getByLabel("Write a reply").fill("It is on time");
  await officer.page.keyboard.press("Control+Enter");
  await expect(page.getByRole("article").getByText("It is on time")).toBeVisible();
  await expect(officer.page.getByRole("button", { name: "Inbox", exact: true })).toBeVisible();
  await expectAccessible(officer.page);

  const box = await page.getByRole("slider", { name: /Effective contact rate/ }).boundingBox();
  await page.mouse.move(box.x + box.width * 0.3, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.8, box.y + box.height / 2, { steps: 12 });
  await page.mouse.up();
  await officer.api.edit(id, { horizon: 50 });
  await page.keyboard.press("Control+z");
  await expect(beta(page)).toHaveValue("0.5");
  await page.getByRole("tab", { name: "History" }).click();
  const entries = page.getByRole("region", { name: "Who changed what" }).getByRole("button", { name: "View" });
  await expect(entries).toHaveCount(4);
  await entries.last().click();
  await expect(page.getByRole("dialog").getByText("Horizon: 40 days → 50 days")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Restore this version" }).click();
  await expect(page.getByLabel("Horizon")).toHaveValue("40");
});

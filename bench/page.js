import { chromium } from "@playwright/test";
import { findBrowser } from "../tests/support/browser.js";
import { TestServer } from "../tests/support/server.js";
import { median, report, short } from "./report.js";
import { timed } from "./room.js";
import { seird } from "./solver.js";

/** Lighthouse's "slow 4G" phone. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const CPU_SLOWDOWN = 4;

/** With an empty cache: the seconds until `ready` shows, and the compressed kilobytes of script up to then. */
async function load(browser, token, url, ready) {
  const context = await browser.newContext({
    viewport: { width: 390, height: 844 },
    extraHTTPHeaders: { Authorization: `Bearer ${token}` },
  });
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await devtools.send("Network.emulateNetworkConditions", NETWORK);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  const sizes = [];
  page.on("requestfinished", (request) => request.resourceType() === "script" && sizes.push(request.sizes()));
  const milliseconds = await timed(async () => {
    await page.goto(url, { waitUntil: "commit" });
    await page.locator(ready).first().waitFor({ timeout: 120_000 });
  });
  const bytes = (await Promise.all(sizes)).reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
  await context.close();
  return { seconds: milliseconds / 1000, kilobytes: bytes / 1000 };
}

export async function benchPage() {
  const server = await new TestServer().start();
  const browser = await chromium.launch(await findBrowser());
  try {
    const user = await server.addUser("reader@example.org");
    const url = `${server.url}/scenarios/${await user.create(seird)}`;
    const [plain, scenario] = [[], []];
    for (let round = 0; round < 3; round++) {
      plain.push(await load(browser, user.token, `${server.url}/account`, "[name=name]"));
      scenario.push(await load(browser, user.token, url, "main canvas"));
    }
    const [floor, seconds] = [plain, scenario].map((loads) => median(loads.map((one) => one.seconds)));
    report(
      "Script for the scenario page until its chart is drawn, compressed",
      median(scenario.map(({ kilobytes }) => kilobytes)),
      { atMost: 400, unit: " kB" },
      `drawn after ${short(seconds)} s on a slow phone, ${short(seconds / floor)}× the account page (${short(plain[0].kilobytes)} kB)`,
    );
  } finally {
    await browser.close();
    await server.dispose();
  }
}

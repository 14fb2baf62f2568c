const CACHE = "rembuk-pages";
const MAX_FILES = 300;

async function keep(): Promise<void> {
  await navigator.serviceWorker.register("/offline.js");
  const cache = await caches.open(CACHE);
  const page = await fetch(location.pathname);
  if (!page.ok) return;
  const named = (await page.clone().text()).match(/\/_next\/static\/[^"\\]+/g) ?? [];
  const loaded = performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
  await cache.addAll([...new Set([...named, ...loaded])].filter((path) => /^\/(_next\/static\/|icon\.svg)/.test(path)));
  await cache.put(location.pathname, page);
  for (const request of (await cache.keys()).slice(0, -MAX_FILES)) await cache.delete(request);
}

/**
 * Lets this page be loaded again with no connection. It holds no data of its own, only code. Browsers allow this over
 * TLS and on localhost; elsewhere unsent work still waits on the device until the page can be loaded.
 */
export function keepPageForOffline(): void {
  if ("serviceWorker" in navigator) keep().catch(() => {});
}

// Falls back on the copies that src/app/_api/offline-page.ts has kept.
addEventListener("activate", (event) => event.waitUntil(globalThis.clients.claim()));

addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  const isPage = request.mode === "navigate" && pathname.startsWith("/scenarios/");
  if (!isPage && !/^\/(_next\/static\/|icon\.svg)/.test(pathname)) return;
  const kept = async (otherwise) => (await caches.match(pathname, { ignoreVary: true })) ?? otherwise;
  // A proxy answers with a status of its own while the server behind it is away.
  event.respondWith(
    fetch(request).then(
      (response) => (response.status >= 500 ? kept(response) : response),
      () => kept(Response.error()),
    ),
  );
});

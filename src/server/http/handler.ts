import { createHTTPHandler } from "@trpc/server/adapters/standalone";
import next from "next";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import { MAX_JSON_MEGABYTES } from "../../lib/files/json";
import { MAX_IMPORT_BYTES } from "../../lib/surveillance/limits";
import { credentialsOf } from "../access/auth";
import { PACKAGE_ROOT } from "../package-root";
import { appRouter } from "../router";
import type { Services } from "../services";
import type { Settings } from "../settings";
import { setSecurityHeaders } from "./headers";
import { isOwnOrigin } from "./origin";

const MAX_SIGN_IN_BYTES = 10_000;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
}

/** Sends each request to tRPC, better-auth or Next. */
export async function createHandler(services: Services, settings: Settings): Promise<RequestListener> {
  const { auth, db, log } = services;
  // Next closes websocket upgrades on the server that it is given, so it is given one that never listens.
  const pages = next({ dir: PACKAGE_ROOT, httpServer: createServer() });
  await pages.prepare();
  const renderPage = pages.getRequestHandler();

  const procedures = (maxBodySize: number): RequestListener =>
    createHTTPHandler({
      router: appRouter,
      basePath: "/api/trpc/",
      maxBodySize,
      createContext: ({ req }) => ({ ...services, identify: () => auth.identify(credentialsOf(req)) }),
      onError({ error, path }) {
        if (error.code === "INTERNAL_SERVER_ERROR") log.error({ err: error.cause ?? error, path }, "procedure failed");
      },
    });

  const callProcedure = procedures((MAX_JSON_MEGABYTES + 0.1) * 2 ** 20);
  // Files come as base64, which is a third longer.
  const callImport = procedures(1.4 * MAX_IMPORT_BYTES);

  const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const path = request.url!.split("?")[0]!;
    setSecurityHeaders(request, response, settings);
    if (!path.startsWith("/api/")) return renderPage(request, response);

    response.setHeader("Cache-Control", "no-store");
    if (!isOwnOrigin(request, settings))
      return sendJson(response, 403, { error: "Foreign origin. Behind a proxy, set PUBLIC_URL." });
    if (/^\/api\/trpc\/import\.\w+$/.test(path)) return callImport(request, response);
    if (path.startsWith("/api/trpc/")) return callProcedure(request, response);
    if (path.startsWith("/api/auth/")) {
      const tooLarge =
        request.headers["transfer-encoding"] || Number(request.headers["content-length"]) > MAX_SIGN_IN_BYTES;
      return tooLarge
        ? sendJson(response, 413, { error: "Send a short body of known length." })
        : auth.handle(request, response);
    }
    if (path !== "/api/health") return sendJson(response, 404, { error: "No such route." });
    const ok = await db.$queryRaw`SELECT 1`.then(Boolean, () => false);
    sendJson(response, ok ? 200 : 503, { ok });
  };

  return (request, response) => {
    route(request, response).catch((error: unknown) => {
      log.error({ err: error }, "request failed");
      if (response.headersSent) response.destroy();
      else sendJson(response, 500, { error: "The request failed." });
    });
  };
}

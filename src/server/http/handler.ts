import type { TRPCError } from "@trpc/server";
import { createHTTPHandler } from "@trpc/server/adapters/standalone";
import next from "next";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import { MAX_JSON_MEGABYTES } from "../../lib/files/json";
import { MAX_IMPORT_BYTES } from "../../lib/surveillance/limits";
import { InputError } from "../../lib/problems/problem";
import { credentialsOf } from "../access/auth";
import { PACKAGE_ROOT } from "../package-root";
import { appRouter } from "../router";
import type { Services } from "../services";
import type { Settings } from "../settings";
import type { Context } from "../trpc";
import { editDirectly, isPlainEdit } from "./direct";
import { isOwnOrigin } from "./origin";
import { pathOf, sendJson, type Route } from "./route";

const MAX_SIGN_IN_BYTES = 10_000;

/** Sends each request to tRPC, better-auth or Next. */
export async function createHandler(services: Services, settings: Settings): Promise<Route> {
  const { auth, link, log } = services;
  // Next closes websocket upgrades on the server that it is given, so it is given one that never listens.
  const pages = next({ dir: PACKAGE_ROOT, httpServer: createServer() });
  await pages.prepare();
  const renderPage = pages.getRequestHandler();

  const contextOf = (request: IncomingMessage): Context => ({
    ...services,
    identify: () => auth.identify(credentialsOf(request)),
  });
  const onError = ({ error, path }: { error: TRPCError; path?: string }): void => {
    if (error.code === "INTERNAL_SERVER_ERROR") log.error({ err: error.cause ?? error, path }, "procedure failed");
  };
  const procedures = (maxBodySize: number): RequestListener =>
    createHTTPHandler({
      router: appRouter,
      basePath: "/api/trpc/",
      maxBodySize,
      createContext: ({ req }) => contextOf(req),
      onError,
    });

  const callProcedure = procedures((MAX_JSON_MEGABYTES + 0.1) * 2 ** 20);
  // Files come as base64, which is a third longer.
  const callImport = procedures(1.4 * MAX_IMPORT_BYTES);
  const callEdit = editDirectly({ contextOf, onError, usual: callProcedure });

  return async (request, response) => {
    const path = pathOf(request);
    if (!path.startsWith("/api/")) return renderPage(request, response);

    if (!isOwnOrigin(request, settings))
      return sendJson(response, 403, { error: "Foreign origin. Behind a proxy, set PUBLIC_URL." });
    if (isPlainEdit(request)) return callEdit(request, response);
    if (/^\/api\/trpc\/import\.\w+$/.test(path)) return callImport(request, response);
    if (path.startsWith("/api/trpc/")) return callProcedure(request, response);
    if (path.startsWith("/api/auth/")) {
      if (!link.connected) return sendJson(response, 503, { error: new InputError("databaseDown").message });
      const tooLarge =
        request.headers["transfer-encoding"] || Number(request.headers["content-length"]) > MAX_SIGN_IN_BYTES;
      return tooLarge
        ? sendJson(response, 413, { error: "Send a short body of known length." })
        : auth.handle(request, response);
    }
    sendJson(response, 404, { error: "No such route." });
  };
}

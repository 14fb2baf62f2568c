import { callTRPCProcedure, getTRPCErrorFromUnknown, getTRPCErrorShape, type TRPCError } from "@trpc/server";
import type { IncomingMessage, RequestListener } from "node:http";
import { appRouter } from "../router";
import type { Context } from "../trpc";
import { sendJson, type Route } from "./route";

const PATH = "scenario.edit";
const MAX_BYTES = 10_000;

export function isPlainEdit({ method, url, headers }: IncomingMessage): boolean {
  return (
    url === `/api/trpc/${PATH}` &&
    method === "POST" &&
    headers["content-type"] === "application/json" &&
    Number(headers["content-length"]) <= MAX_BYTES
  );
}

interface Options {
  contextOf: (request: IncomingMessage) => Context;
  onError: (failure: { error: TRPCError; path: string }) => void;
  /** tRPC's own handler, which is left to refuse what is not JSON. */
  usual: RequestListener;
}

/** Calls the same procedure without tRPC's adapter, whose web streams took a fifth of a busy server's time. */
export function editDirectly({ contextOf, onError, usual }: Options): Route {
  return async (request, response) => {
    const chunks: Buffer[] = [];
    await new Promise((resolve) => request.on("data", (chunk: Buffer) => chunks.push(chunk)).on("end", resolve));
    const body = Buffer.concat(chunks).toString();
    let input: unknown;
    try {
      input = JSON.parse(body);
    } catch {
      return usual(Object.assign(request, { body }), response);
    }
    const call = { path: PATH, type: "mutation", ctx: contextOf(request) } as const;
    try {
      const getRawInput = (): Promise<unknown> => Promise.resolve(input);
      const data: unknown = await callTRPCProcedure({
        ...call,
        router: appRouter,
        getRawInput,
        signal: undefined,
        batchIndex: 0,
      });
      sendJson(response, 200, { result: { data } });
    } catch (cause) {
      const error = getTRPCErrorFromUnknown(cause);
      onError({ error, path: PATH });
      const shape = getTRPCErrorShape({ ...call, config: appRouter._def._config, error, input });
      sendJson(response, shape.data.httpStatus, { error: shape });
    }
  };
}

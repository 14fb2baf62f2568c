import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AUTH_ROUTES } from "../access/auth";
import { PACKAGE_ROOT } from "../package-root";
import { appRouter } from "../router";

/**
 * Names a path by one of a fixed set of routes, such as `/join/[token]`, for logs and metrics. No part of the path
 * itself gets through, so neither can a link's secret, even a mistyped one.
 */
export function routeNames(): (path: string) => string {
  const manifest = readFileSync(join(PACKAGE_ROOT, ".next", "routes-manifest.json"), "utf8");
  const { staticRoutes, dynamicRoutes } = JSON.parse(manifest) as Record<string, { page: string; regex: string }[]>;
  const pages = [...staticRoutes!, ...dynamicRoutes!].map(({ page, regex }) => ({ page, pattern: new RegExp(regex) }));
  const procedures = Object.keys(appRouter._def.procedures).map((name) => `/api/trpc/${name}`);
  const exact = new Set([...procedures, ...AUTH_ROUTES]);
  return (path) => {
    if (exact.has(path)) return path;
    if (path.startsWith("/_next/")) return "/_next";
    return pages.find(({ pattern }) => pattern.test(path))?.page ?? "other";
  };
}

// Installs Rembuk into empty folders, from a packed tarball and from the git URL of the last commit, and uses it there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "rembuk-install-"));
// What `npm run` and this shell have set would not be there for a new user.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local|DATA|PUBLIC_URL|HOST$)/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const PROGRAM = `import { createSimulator, type Curves } from "rembuk/engine";
const curves: Curves = createSimulator({ model: "sir", horizon: 10 })({ beta: 0.5 });
// @ts-expect-error Were the types unresolved, this would be allowed.
const wrong: string = curves.times;
export const count: number = curves.times.length;
`;

function checkEngine(folder) {
  const use =
    'import { createSimulator as c } from "rembuk/engine"; console.log(c({ model: "sir", horizon: 10 })().times.length)';
  assert.equal(run(folder, process.execPath, "--input-type=module", "--eval", use).trim(), "11");
  writeFileSync(join(folder, "program.mts"), PROGRAM);
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const compilerOptions = {
      module,
      moduleResolution,
      target: "es2022",
      strict: true,
      noEmit: true,
      skipLibCheck: false,
      types: [],
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["program.mts"] }));
    run(folder, process.execPath, join(root, "node_modules/typescript/bin/tsc"));
  }
}

async function checkServer(folder) {
  const installed = () => readdirSync(join(folder, "node_modules/rembuk"), { recursive: true });
  const before = installed();
  // In a group of its own, to be stopped as Ctrl-C would.
  const server = spawn("npx", ["--no", "rembuk", "serve"], {
    cwd: folder,
    env: { ...env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  });
  const closed = once(server, "close");
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => /running at/.test(text) && resolve(/http:\S+/.exec(text)[0]));
      closed.then(() => reject(new Error("The server stopped")));
    });
    const get = async (path) => {
      const response = await fetch(url + path);
      assert.equal(response.status, 200, path);
      return response.text();
    };
    const pages = await Promise.all(["/sign-in", "/scenarios/x", "/workspaces/x/compare", "/models/x"].map(get));
    const assets = new Set(pages.join().match(/\/_next\/static\/[^"\\]+/g));
    assert.ok(assets.size > 0);
    for (const path of [...assets, "/offline.js", "/icon.svg", "/api/health"]) await get(path);

    const rembuk = (...args) => JSON.parse(run(folder, "npx", "--no", "rembuk", ...args));
    const { token, workspaceId } = rembuk("user", "add", "owner@example.org", "--workspace", "Team", "--role", "owner");
    const created = await fetch(`${url}/api/trpc/scenario.create`, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify({ workspaceId, name: "New", scenario: { model: "sir", horizon: 10 } }),
    });
    assert.equal(created.status, 200);
    assert.ok(rembuk("backup", "team.rembuk").rows > 0);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid, "SIGINT");
    await closed;
  }
  assert.ok(existsSync(join(folder, "rembuk-data/postgres")));
  const written = installed().filter((path) => !before.includes(path));
  assert.deepEqual(written, []);
}

const ROUTES = {
  tarball() {
    run(root, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
    const { name, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    return join(scratch, `${name}-${version}.tgz`);
  },
  git: () => `git+${pathToFileURL(root).href.replace(/\/$/, "")}#${run(root, "git", "rev-parse", "HEAD").trim()}`,
};

const chosen = process.argv.slice(2);
if (chosen.some((name) => !Object.hasOwn(ROUTES, name))) {
  console.error("Usage: npm run check:install -- [tarball] [git]");
  process.exitCode = 1;
}
try {
  for (const [name, source] of Object.entries(ROUTES)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const folder = join(scratch, name);
    mkdirSync(folder);
    run(folder, "npm", "install", "--prefix", ".", "--no-audit", "--no-fund", source());
    const example = "node_modules/rembuk/examples/jakarta-diphtheria.json";
    assert.ok(JSON.parse(run(folder, "npx", "--no", "rembuk", "run", example)).r0 > 0);
    checkEngine(folder);
    await checkServer(folder);
    console.log(`${name}: run, serve, backup and the engine with its types all work`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

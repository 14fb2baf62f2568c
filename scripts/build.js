import { prepare } from "./set-up.js";

await prepare(process.argv.slice(2));

import { cpus } from "node:os";
import { benchAnalysis } from "./analysis.js";
import { benchBands } from "./bands.js";
import { benchDistricts } from "./districts.js";
import { benchFit } from "./fit.js";
import { benchHistory } from "./history.js";
import { benchImport } from "./import.js";
import { benchLoad } from "./load.js";
import { benchRamps } from "./ramps.js";
import { benchRoom } from "./room.js";
import { benchSolver } from "./solver.js";

const BENCHMARKS = {
  solver: benchSolver,
  ramps: benchRamps,
  analysis: benchAnalysis,
  bands: benchBands,
  room: benchRoom,
  history: benchHistory,
  load: benchLoad,
  fit: benchFit,
  import: benchImport,
  districts: benchDistricts,
};
const chosen = process.argv.slice(2);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const [name, run] of Object.entries(BENCHMARKS)) if (chosen.length === 0 || chosen.includes(name)) await run();

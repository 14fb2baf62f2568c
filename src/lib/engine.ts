export { createAnalyser, type Analyser, type Analysis } from "./analysis/analyse";
export { InputError, type Problem } from "./problems/problem";
export { createSimulator, type Curves, type Simulator } from "./scenario/simulate";
export { resolveScenario, type Resolved } from "./scenario/resolve";
export { stochasticRuns, type StochasticOptions, type StochasticRuns } from "./stochastic/runs";
export { bands, type BandOptions, type Bands } from "./uncertainty/bands";
export { pairedBands, type PairedBands, type PairedOptions } from "./uncertainty/paired";
export { createForecaster } from "./forecast/forecast";

export { createAnalyser, type Analyser, type Analysis } from "./analysis/analyse";
export { InputError, type Problem } from "./problems/problem";
export { createSimulator, type Curves, type Simulator } from "./scenario/simulate";
export { createForecaster } from "./forecast/forecast";

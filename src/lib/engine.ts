export { InputError, type Problem } from "./problems/problem";
export { createSimulator, type Curves, type Simulator } from "./scenario/simulate";

import type { Text } from "../language/text";
import { byId } from "../scenario/resolve";
import type { Scenario } from "../scenario/schema";
import type { Joint } from "../uncertainty/schema";
import { infer } from "./intervals";
import { jointOf } from "./joint";
import { countLoss, errorVariance, squaresLoss, sumOfSquares } from "./loss";
import { estimateNotes } from "./notes";
import { pointsOf, type FitPoint } from "./points";
import { Predictor } from "./predictor";
import { resolveFit, type FitProblem } from "./problem";
import { judge, type Quality } from "./quality";
import type { FitInput } from "./schema";
import { search } from "./search";
import { Surface, type Point } from "./surface";

export interface Estimate {
  value: number;
  /** The ends of the 95% profile-likelihood interval; null where the data set none. */
  lower: number | null;
  upper: number | null;
}

export interface FitResult {
  /** The negative log-likelihood, or the sum of squares. */
  objective: number;
  estimates: Record<string, Estimate>;
  unidentified: string[];
  r0: (Estimate & { identified: boolean }) | null;
  aic: number;
  /** Complete, with the best values written in. */
  scenario: Scenario;
  reporting: number;
  points: FitPoint[];
  quality: Quality;
  notes: Text[];
}

interface FitOptions {
  onProgress?: (share: number) => void;
}

export function checkFit(input: unknown): FitInput {
  return resolveFit(input).input;
}

function akaike({ input, observed, unknowns }: FitProblem, best: Point): number {
  if (input.likelihood !== "least-squares") return 2 * (best.value + unknowns.length);
  // A density stands in for the probability of a whole count, which cannot exceed 1.
  const least = observed.every(Number.isInteger) ? 1 / (2 * Math.PI) : 0;
  const variance = Math.max(least, errorVariance(observed, best.means));
  const deviance = observed.length * Math.log(2 * Math.PI * variance) + sumOfSquares(observed, best.means) / variance;
  return deviance + 2 * (unknowns.length + 1);
}

/** The same input always gives the same result. */
export function fit(input: unknown, options: FitOptions = {}): FitResult {
  return fitWithJoint(input, options).result;
}

/** A fit, and a way to sample its joint uncertainty, which costs nothing until it is called. */
export function fitWithJoint(
  input: unknown,
  options: FitOptions = {},
): { result: FitResult; joint: () => Joint | undefined } {
  const problem = resolveFit(input);
  const { resolved, unknowns, observed } = problem;
  const { likelihood, seed = 1 } = problem.input;
  const squares = likelihood === "least-squares";
  const predictor = new Predictor(problem);
  const surface = new Surface(unknowns, predictor, squares ? squaresLoss(observed) : countLoss(observed));

  let done = 0;
  const progress = (share: number): void => {
    if (share > done) options.onProgress?.((done = share));
  };
  const optima = search(surface, observed, seed, (share) => progress(0.5 * share));
  const inference = infer(surface, optima, (share) => progress(0.5 + 0.5 * share));
  const { best, intervals, r0 } = inference;

  const trial = predictor.trial(best.u);
  const dispersion = surface.dispersion(best.u);
  const points = pointsOf(problem, predictor.fitted(trial), dispersion);
  const { quality, notes } = judge(problem, points, dispersion);
  progress(1);
  const result: FitResult = {
    objective: squares ? sumOfSquares(observed, best.means) : best.value,
    estimates: Object.fromEntries(
      intervals.map(({ value, lower, upper }, j) => [unknowns[j]!.key, { value, lower, upper }]),
    ),
    unidentified: unknowns.filter((_, j) => !intervals[j]!.identified).map(({ key }) => key),
    r0: r0 && { value: r0.value, lower: r0.lower, upper: r0.upper, identified: r0.identified },
    aic: akaike(problem, best),
    scenario: {
      ...trial.scenario,
      basis: "fitted",
      parameters: byId(resolved.info.parameters, trial.parameters),
      initial: byId(resolved.info.compartments, trial.initial),
    },
    reporting: trial.reporting,
    points,
    quality,
    notes: [...notes, ...estimateNotes(problem, inference)],
  };
  return { result, joint: () => jointOf(problem, surface.loss, inference, trial.initial) };
}

import { z } from "zod";

export const MAX_AHEAD = 8;

export const forecastOptionsSchema = z.object({
  population: z.number().min(1).max(1e10),
  /** How many periods. */
  ahead: z.number().int().min(1).max(MAX_AHEAD).default(4),
  /** For the baseline's paths. The forecast itself draws no random numbers. */
  seed: z.number().int().min(0).max(2e9).default(1),
  /** How many of the latest past periods the backtest forecasts from. */
  origins: z.number().int().min(0).max(1000).default(104),
});
export type ForecastOptions = z.input<typeof forecastOptionsSchema>;

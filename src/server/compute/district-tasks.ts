import { planFit, runEstimate, type FitRequest } from "../../lib/districts/estimate";
import { changesToApply, districtPreset, runInDistrict } from "../../lib/districts/parameter-sets";
import { createForecaster, type ForecastSettings } from "../../lib/forecast/forecast";
import { attempt } from "../../lib/problems/problem";
import type { Scenario } from "../../lib/scenario/schema";
import type { Period } from "../../lib/surveillance/series";

export const districtTasks = {
  planFit,
  /** `progress` is shared with the main thread, which reads it while the fit runs. */
  fit: ({ request, progress }: { request: FitRequest; progress: Float64Array }) =>
    runEstimate(request, (share) => (progress[0] = share)),
  forecast: ({ periods, ...settings }: ForecastSettings & { periods: Period[] }) => createForecaster(settings)(periods),
  districtPreset: ({ population, ...model }: Parameters<typeof districtPreset>[0] & { population: number }) =>
    districtPreset(model, population),
  applySet: ({ scenario, set, district }: { scenario: Scenario; set: Scenario; district: string }) =>
    changesToApply(scenario, set, district),
  acrossDistricts: ({ scenario, sets }: { scenario: Scenario; sets: Scenario[] }, deadline: number) =>
    sets.map((set) => attempt(() => runInDistrict(scenario, set, deadline))),
};

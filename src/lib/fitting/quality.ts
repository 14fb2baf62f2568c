import type { Text } from "../language/text";
import { sum } from "../numeric/vector";
import type { FitPoint } from "./points";
import type { FitProblem } from "./problem";

export type Quality = "good" | "poor" | "tooLittleData";

const SPARE_OBSERVATIONS = 3;
const FEWEST_CASES = 10;

/** The correlation of each residual with the next in time of the same series, and the number of such pairs. */
function serialCorrelation({ input }: FitProblem, points: FitPoint[]): [number, number] {
  const residuals = input.observations
    .map((one, i) => ({ series: "at" in one ? one.compartment : "", ...points[i]! }))
    .filter(({ residual }) => residual !== null)
    .sort((a, b) => (a.series === b.series ? a.time - b.time : a.series < b.series ? -1 : 1));
  const products = residuals.flatMap(({ series, residual }, i) =>
    residuals[i + 1]?.series === series ? [residual! * residuals[i + 1]!.residual!] : [],
  );
  return [sum(products) / (sum(residuals.map(({ residual }) => residual! ** 2)) || 1), products.length];
}

function scarcity({ observed, unknowns, input }: FitProblem): Text | undefined {
  const [count, needed, cases] = [observed.length, unknowns.length + SPARE_OBSERVATIONS, sum(observed)];
  if (count < needed) {
    return {
      en: `There is too little data: this fit needs at least ${needed} reported values, and has ${count}. Do not rely on its estimates.`,
      id: `Data terlalu sedikit: pencocokan ini memerlukan paling sedikit ${needed} nilai terlapor, sedangkan yang ada ${count}. Jangan andalkan hasil estimasinya.`,
    };
  }
  if (input.likelihood === "least-squares" ? cases > 0 : cases >= FEWEST_CASES) return undefined;
  return {
    en: `There is too little data: fewer than ${FEWEST_CASES} cases in all. Do not rely on the estimates.`,
    id: `Data terlalu sedikit: jumlah kasus kurang dari ${FEWEST_CASES}. Jangan andalkan hasil estimasinya.`,
  };
}

export function judge(
  problem: FitProblem,
  points: FitPoint[],
  dispersion: number,
): { quality: Quality; notes: Text[] } {
  const scarce = scarcity(problem);
  if (scarce) return { quality: "tooLittleData", notes: [scarce] };
  const { observed, unknowns, input } = problem;
  const reported = points.filter((point) => point.observed !== null);
  const count = observed.length;
  const faults: Text[] = [];

  const outside = reported.filter(({ observed: y, lower, upper }) => y! < lower || y! > upper).length;
  const freedom = count - unknowns.length;
  const scatter = sum(reported.map(({ residual }) => residual! ** 2)) / freedom;
  if (input.likelihood === "poisson" && scatter > Math.max(2, 1 + 3 * Math.sqrt(2 / freedom))) {
    faults.push({
      en: "The counts scatter far more than a Poisson fit allows, so its intervals are too narrow. Try the negative binomial.",
      id: "Sebaran data jauh melebihi yang diizinkan pencocokan Poisson, sehingga selangnya terlalu sempit. Coba binomial negatif.",
    });
  } else if (outside > 0.05 * count + 3 * Math.sqrt(0.05 * count)) {
    faults.push({
      en: `${outside} of the ${count} reported values lie outside the band that should hold 95% of them.`,
      id: `${outside} dari ${count} nilai terlapor berada di luar pita yang seharusnya memuat 95% di antaranya.`,
    });
  }
  if (reported.some(({ observed: y, fitted }) => y! >= 1 && fitted < 1e-4 && input.likelihood !== "least-squares")) {
    faults.push({
      en: "Cases were reported at a time when the model has practically none.",
      id: "Ada kasus yang dilaporkan pada saat model hampir tidak memiliki kasus.",
    });
  }

  const mean = sum(observed) / count;
  const missed = sum(reported.map(({ observed: y, fitted }) => (y! - fitted) ** 2));
  const explained = 1 - missed / (sum(observed.map((y) => (y - mean) ** 2)) || 1);
  const beyondChance = missed > 2 * sum(observed) || input.likelihood === "least-squares";
  if (beyondChance && explained < 0.3 && Math.sqrt(missed / count) > 0.3 * mean) {
    faults.push({
      en: "The model misses most of the rise and fall in the data.",
      id: "Model tidak menangkap sebagian besar naik turunnya data.",
    });
  } else if (dispersion < 1) {
    faults.push({
      en: "The counts scatter around the curve by more than its own height, so it says little about any one period.",
      id: "Sebaran data di sekitar kurva melebihi tinggi kurva itu sendiri, sehingga kurva kurang menggambarkan tiap periode.",
    });
  }

  const [correlation, pairs] = serialCorrelation(problem, points);
  const visible = Math.sqrt(missed / count) > 0.01 * mean;
  const runs: Text = {
    en: "The data stay above or below the curve for long stretches: the model misses a trend, and the intervals are too narrow.",
    id: "Data berada di atas atau di bawah kurva dalam waktu lama: ada tren yang tidak tertangkap model, dan selangnya terlalu sempit.",
  };
  if (visible && correlation > Math.max(0.6, 3 / Math.sqrt(pairs))) faults.push(runs);
  if (faults.length > 0) return { quality: "poor", notes: faults };
  return { quality: "good", notes: visible && correlation > Math.max(0.3, 2 / Math.sqrt(pairs)) ? [runs] : [] };
}

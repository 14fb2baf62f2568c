import { perObject, RecentCache } from "../cache";
import { compileKernel, type Kernel } from "../expression/code";
import { directional } from "../expression/derivative";
import { Uses, type Expr } from "../expression/graph";
import type { CompiledFlow, CompiledModel } from "../model/compile";
import { describeModel, infectedIndices } from "../model/info";
import { range } from "../numeric/vector";
import { generateDormandPrince } from "./dormand-prince";
import type { Stepper } from "./run";

/** Cases are the infections of people, as against those of mosquitoes. */
export type Tally = "infections" | "cases" | "deaths";

/**
 * A model's differential equations, with running totals after the compartments. Each season adds three constants
 * after the parameters: amplitude, angular frequency and peak time. Code is generated when first needed.
 */
export class System {
  readonly equations: Expr[];
  readonly flowRates: Expr[];
  readonly compartments: number;
  /** The compartments whose error is controlled relatively, however small they become. */
  readonly relative: number[];
  readonly usesTime: boolean;
  private generated: { explicit?: Stepper; rates?: Kernel; tangent?: Kernel } = {};

  constructor(
    readonly model: CompiledModel,
    seasonal: readonly number[],
    tallies: readonly Tally[],
  ) {
    const { graph: g, flows } = model;
    const { parameters, compartments } = describeModel(model);
    const withSeasons = g.substitution((leaf) =>
      seasonal.reduce((value, parameter, season) => {
        if (leaf.op !== "parameter" || leaf.value !== parameter) return value;
        const constant = (offset: number): Expr => g.leaf("parameter", parameters.length + 3 * season + offset);
        const wave = g.apply("cos", g.multiply(constant(1), g.subtract(g.leaf("time"), constant(2))));
        return g.multiply(value, g.add(g.one, g.multiply(constant(0), wave)));
      }, leaf),
    );
    const counts: Record<Tally, (flow: CompiledFlow) => boolean> = {
      infections: (flow) => flow.infection,
      cases: (flow) => flow.infection && compartments[flow.to]?.people !== false,
      deaths: (flow) => flow.death,
    };
    const totals = tallies.map((tally) =>
      flows.filter(counts[tally]).reduce((all, flow) => g.add(all, flow.rate), g.zero),
    );

    this.equations = [...model.equations, ...totals].map(withSeasons);
    this.flowRates = flows.map((flow) => withSeasons(flow.rate));
    this.compartments = compartments.length;
    const infected = infectedIndices(model);
    this.relative = infected.length > 0 ? infected : range(this.compartments);
    this.usesTime = flows.some((flow) => flow.rate.uses & Uses.time);
  }

  get explicit(): Stepper {
    return (this.generated.explicit ??= generateDormandPrince(this));
  }

  get rates(): Kernel {
    return (this.generated.rates ??= compileKernel(this.equations));
  }

  /** The last entry of the direction is the change in time. */
  get tangent(): Kernel {
    return (this.generated.tangent ??= compileKernel(
      directional(this.model.graph, this.equations, this.equations.length),
    ));
  }
}

const systemsOf = perObject<CompiledModel, RecentCache<System>>(() => new RecentCache(8));

export function systemFor(model: CompiledModel, seasonal: readonly number[], tallies: readonly Tally[]): System {
  return systemsOf(model).get(`${seasonal.join()} ${tallies.join()}`, () => new System(model, seasonal, tallies));
}

import { perObject } from "../cache";
import type { Expr } from "../expression/graph";
import { atLevel, Level, nameTex, typesetter } from "../expression/tex";
import type { CompiledModel } from "./compile";

/** The differential equations, then the definitions, each as its two sides in TeX. */
export const equationsTex = perObject(({ source, definitions, flows }: CompiledModel): [string, string][] => {
  const nameOf = ({ op, value }: Expr): string =>
    op === "named" ? definitions[value]!.name : (op === "state" ? source.compartments : source.parameters)[value]!.id;
  const typeset = typesetter(nameOf);
  const equations = source.compartments.map(({ id }, index): [string, string] => {
    const gains = flows.filter(({ to }) => to === index).map(({ rate }) => `+ ${typeset(rate).tex}`);
    const losses = flows
      .filter(({ from }) => from === index)
      .map(({ rate }) => `- ${atLevel(typeset(rate), Level.product)}`);
    return [`\\dfrac{d${nameTex(id)}}{dt}`, [...gains, ...losses].join(" ").replace(/^\+ /, "") || "0"];
  });
  return [...equations, ...definitions.map(({ name, body }): [string, string] => [nameTex(name), typeset(body).tex])];
});

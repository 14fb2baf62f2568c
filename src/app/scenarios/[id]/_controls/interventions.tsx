import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { roundTo } from "@/lib/language/numbers";
import type { Intervention } from "@/lib/scenario/schema";
import { uuid } from "../../../_api/uuid";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { useScenario } from "../_session/context";
import { NumberField, SelectField, TimeField } from "./fields";
import { likelyTarget, ListItem } from "./list-item";
import { Section } from "./section";

const EFFECTS = ["reduce", "raise", "set"] as const;
type Effect = (typeof EFFECTS)[number];

function InterventionCard({ item, number }: { item: Intervention; number: number }): ReactNode {
  const t = useTranslations("interventions");
  const format = useFormat();
  const { session, scenario, model } = useScenario();
  const path = `interventions.${item.id}`;
  const parameter = model.parameters.find(({ id }) => id === item.parameter)!;
  // A change of 0% is neither up nor down, so the last choice is remembered.
  const [chosen, setChosen] = useState<Effect>("reduce");
  const { multiply } = item;
  const effect =
    multiply === undefined ? "set" : multiply > 1 || (multiply === 1 && chosen === "raise") ? "raise" : "reduce";
  const percent = roundTo(100 * Math.abs(1 - (multiply ?? 1)), 10);
  const factor = (kind: Effect, amount: number): number =>
    roundTo(kind === "raise" ? 1 + amount / 100 : Math.max(0, 1 - amount / 100), 12);

  const changeEffect = (kind: Effect): void => {
    setChosen(kind);
    session.edit(`${path}.effect`, [
      { path: `${path}.multiply`, value: kind === "set" ? null : factor(kind, percent) },
      { path: `${path}.set`, value: kind === "set" ? scenario.parameters[item.parameter] : null },
    ]);
  };

  return (
    <ListItem path={path} item={item} fallbackName={t("numbered", { number })}>
      <SelectField
        path={`${path}.effect`}
        label={t("effect")}
        value={effect}
        options={EFFECTS.map((value) => ({ value, label: t(value) }))}
        onChange={changeEffect}
      />
      {effect === "set" ? (
        <NumberField
          path={`${path}.set`}
          label={format.unit(parameter, model.timeUnit)}
          value={item.set}
          min={parameter.min}
          max={parameter.max}
        />
      ) : (
        <NumberField
          path={`${path}.multiply`}
          label={t("amount")}
          suffix="%"
          value={percent}
          max={effect === "reduce" ? 100 : undefined}
          onCommit={(amount) => {
            setChosen(effect);
            session.set(`${path}.multiply`, factor(effect, amount));
          }}
        />
      )}
      <TimeField path={`${path}.from`} label={t("from")} value={item.from} />
      <TimeField path={`${path}.to`} label={t("to")} value={item.to} optional />
    </ListItem>
  );
}

export function Interventions(): ReactNode {
  const t = useTranslations("interventions");
  const { session, scenario, model } = useScenario();
  const items = scenario.interventions;
  const parameter = likelyTarget(model);
  const add = (): void =>
    session.set(`interventions.${uuid()}`, { parameter, from: Math.round(scenario.horizon / 5), multiply: 0.7 });
  return (
    <Section title={t("title")} count={items.length}>
      {items.length !== 1 && <p className="hint">{t(items.length === 0 ? "empty" : "overlap")}</p>}
      {items.map((item, index) => (
        <InterventionCard key={item.id} item={item} number={index + 1} />
      ))}
      <Button disabled={!parameter} onClick={add}>
        <Plus /> {t("add")}
      </Button>
    </Section>
  );
}

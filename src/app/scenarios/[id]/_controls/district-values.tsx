import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { api, trpc } from "../../../_api/client";
import { uuid } from "../../../_api/uuid";
import { Button } from "../../../_ui/button";
import { Menu, MenuItem } from "../../../_ui/menu";
import { ErrorNotice } from "../../../_ui/states";
import { useScenario } from "../_session/context";

/** Applies a district's parameter set, if any district has one for this model. */
export function DistrictValues(): ReactNode {
  const t = useTranslations("sets");
  const { session } = useScenario();
  const sets = useQuery(trpc.parameterSet.forScenario.queryOptions({ scenarioId: session.id }));
  const apply = useMutation({
    async mutationFn(id: string) {
      await session.flushed();
      await api.parameterSet.applyTo.mutate({ id, scenarioId: session.id, editId: uuid() });
    },
  });
  if (!sets.data?.length) return null;
  return (
    <div className="grid gap-1">
      <Menu trigger={<Button busy={apply.isPending}>{t("apply")}</Button>}>
        <p className="hint px-2 py-1.5">{t("applyHint")}</p>
        {sets.data.map(({ id, name, district }) => (
          <MenuItem key={id} onSelect={() => apply.mutate(id)}>
            {district.name} <span className="hint">{name}</span>
          </MenuItem>
        ))}
      </Menu>
      <ErrorNotice error={apply.error} />
    </div>
  );
}

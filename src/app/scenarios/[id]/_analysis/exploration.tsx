import type { EChartsOption } from "echarts";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Latest } from "../../../_api/use-latest";
import { Chart } from "../../../_charts/chart";
import { Panel } from "../../../_ui/panel";
import { Failed, Loading } from "../../../_ui/states";

/** A panel whose content exists, and so asks the server for anything, only once it has been scrolled near. */
export function Exploration({
  title,
  says,
  children,
}: {
  title: string;
  says: string;
  children: ReactNode;
}): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [seen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
      { rootMargin: "300px" },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <Panel title={title} says={says}>
      <div ref={element} tabIndex={seen ? undefined : 0} className="grid min-h-96 grid-cols-1 content-start gap-2">
        {seen && children}
      </div>
    </Panel>
  );
}

export function Plot<Data>({
  latest,
  label,
  draw,
}: {
  latest: Latest<Data>;
  label: string;
  draw: (data: Data) => EChartsOption;
}): ReactNode {
  const t = useTranslations("common");
  if (latest.error) return <Failed error={latest.error} onRetry={latest.retry} />;
  if (!latest.data) return <Loading />;
  return (
    <div data-stale={latest.stale}>
      <Chart option={draw(latest.data)} label={`${label} (${t("simulated")})`} className="h-80" />
    </div>
  );
}

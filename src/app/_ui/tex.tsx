import katex from "katex";
import "katex/dist/katex.min.css";
import { memo, type ReactNode } from "react";
import { useLocale } from "use-intl";

/** Typeset mathematics. KaTeX escapes what it is given and, not being told to trust it, makes no links or HTML. */
export const Tex = memo(function Tex({ children }: { children: string }): ReactNode {
  const source = useLocale() === "id" ? children.replace(/(?<=\d)\.(?=\d)/g, "{,}") : children;
  const html = katex.renderToString(`\\displaystyle ${source}`, { throwOnError: false, strict: "ignore" });
  return <span dangerouslySetInnerHTML={{ __html: html }} />;
});

/** A formula on a line of its own, which scrolls sideways when it is too long. */
export function TexBlock({ children }: { children: string }): ReactNode {
  return (
    <div tabIndex={0} className="relative max-w-full overflow-x-auto overflow-y-hidden py-1.5">
      <Tex>{children}</Tex>
    </div>
  );
}

import { Redo2, Undo2 } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { IconButton } from "../../../_ui/button";
import { useScenario } from "../_session/context";

export function UndoButtons(): ReactNode {
  const t = useTranslations("history");
  const { session } = useScenario();
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
      // While text is being typed, undoing is the field's own. A shared field with no draft has nothing to undo.
      const typing = "textarea, [role=dialog] *, input:not([type=range], [type=checkbox], [data-settled=true])";
      if ((event.target as Element).matches(typing)) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) session.redo();
      else session.undo();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [session]);
  return (
    <>
      <IconButton label={t("undoButton")} aria-keyshortcuts="Control+Z" onClick={() => session.undo()}>
        <Undo2 />
      </IconButton>
      <IconButton label={t("redoButton")} aria-keyshortcuts="Control+Shift+Z" onClick={() => session.redo()}>
        <Redo2 />
      </IconButton>
    </>
  );
}

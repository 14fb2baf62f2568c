import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./button";
import { TextInput } from "./form";

export async function copyText(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  // Pages served without TLS have no clipboard object.
  const write = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", write, { once: true });
  if (!document.execCommand("copy")) throw new Error("Copying was refused");
}

/** A link or token that is shown only once. */
export function CopyField({ label, hint, value }: { label: string; hint: string; value: string }): ReactNode {
  const t = useTranslations("common");
  const copy = useMutation({ mutationFn: copyText });
  return (
    <div className="grid grid-cols-[1fr_auto] gap-2 rounded-md bg-accent-wash p-3">
      <TextInput label={label} hint={hint} value={value} readOnly onFocus={({ target }) => target.select()} />
      <Button className="mt-5.5" onClick={() => copy.mutate(value)}>
        {t(copy.isSuccess && copy.variables === value ? "copied" : "copy")}
      </Button>
    </div>
  );
}

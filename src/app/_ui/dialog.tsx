import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { IconButton } from "./button";

/** Open for as long as it is rendered. */
export function Dialog({
  title,
  wide,
  onClose,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("common");
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid place-items-center overflow-y-auto bg-black/40 p-3">
          <Primitive.Content
            aria-describedby={undefined}
            onCloseAutoFocus={() => opener?.focus()}
            className={`card relative w-full min-w-0 p-4 shadow-xl sm:p-5 ${wide ? "max-w-4xl" : "max-w-lg"}`}
          >
            <Primitive.Title className="mb-4 pr-8 text-lg font-semibold">{title}</Primitive.Title>
            {children}
            <IconButton label={t("close")} onClick={onClose} className="absolute top-4 right-3">
              <X />
            </IconButton>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Form, TextInput } from "./form";
import { ErrorNotice } from "./states";

interface Props {
  title: string;
  hint?: string;
  name?: string;
  action?: string;
  onSubmit: (name: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for a name, and closes once it has been taken. */
export function NameDialog({ title, hint, name, action, onSubmit, onClose }: Props): ReactNode {
  const t = useTranslations("common");
  const submit = useMutation({ mutationFn: (value: string) => onSubmit(value), onSuccess: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={(field) => submit.mutate(field("name"))}>
        <TextInput label={t("name")} hint={hint} name="name" defaultValue={name} />
        <ErrorNotice error={submit.error} places={{ name: t("name") }} />
        <Button type="submit" look="primary" busy={submit.isPending}>
          {action ?? t("save")}
        </Button>
      </Form>
    </Dialog>
  );
}

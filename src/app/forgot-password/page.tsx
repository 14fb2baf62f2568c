"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { trpc } from "../_api/client";
import { Button } from "../_ui/button";
import { Form, TextInput } from "../_ui/form";
import { Doorway } from "../_ui/frame";
import { ErrorNotice, Notice } from "../_ui/states";

export default function ForgotPassword(): ReactNode {
  const t = useTranslations("account");
  const locale = useLocale();
  const ask = useMutation(trpc.account.forgotPassword.mutationOptions());
  return (
    <Doorway title={t("forgot")}>
      <Form onSubmit={(field) => ask.mutate({ email: field("email"), locale })}>
        <TextInput label={t("email")} name="email" type="email" autoComplete="username" autoFocus />
        <ErrorNotice error={ask.error} places={{ email: t("email") }} />
        {ask.isSuccess && <Notice tone="accent">{t("mailed")}</Notice>}
        <Button type="submit" look="primary" busy={ask.isPending}>
          {t("mailLink")}
        </Button>
      </Form>
      <Link href="/sign-in" className="text-center text-sm text-accent underline">
        {t("signIn")}
      </Link>
    </Doorway>
  );
}

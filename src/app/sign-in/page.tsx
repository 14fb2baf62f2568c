"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { signIn } from "../_api/sign-in";
import { Button } from "../_ui/button";
import { Form, TextInput } from "../_ui/form";
import { Doorway } from "../_ui/frame";
import { ErrorNotice, Notice } from "../_ui/states";

/** Only a page of our own, whatever the link says. */
function destination(): string {
  const next = new URLSearchParams(location.search).get("next") ?? "";
  return /^\/(?![/\\])[^\s\\]*$/.test(next) ? next : "/";
}

export default function SignIn(): ReactNode {
  const t = useTranslations("account");
  const attempt = useMutation({
    mutationFn: (field: (name: string) => string) => signIn(field("email"), field("password")),
    onSuccess: (result) => result === "ok" && location.replace(destination()),
  });
  return (
    <Doorway title={t("signIn")}>
      <Form onSubmit={attempt.mutate}>
        <TextInput label={t("email")} name="email" type="email" autoComplete="username" autoFocus />
        <TextInput label={t("password")} name="password" type="password" autoComplete="current-password" />
        {attempt.data && attempt.data !== "ok" && <Notice tone="danger">{t(attempt.data)}</Notice>}
        <ErrorNotice error={attempt.error} />
        <Button type="submit" look="primary" busy={attempt.isPending || attempt.data === "ok"}>
          {t("signIn")}
        </Button>
      </Form>
      <Link href="/forgot-password" className="text-center text-sm text-accent underline">
        {t("forgot")}
      </Link>
      <p className="hint">{t("noAccount")}</p>
    </Doorway>
  );
}

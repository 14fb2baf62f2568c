import { useMutation, useQuery } from "@tanstack/react-query";
import { useRef, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may, ROLES, type Role } from "@/lib/policy";
import { trpc } from "../../_api/client";
import { useFormat } from "../../_language/use-format";
import { Avatar } from "../../_ui/avatar";
import { Button } from "../../_ui/button";
import { Dialog } from "../../_ui/dialog";
import { Form, Labelled, TextInput } from "../../_ui/form";
import { Badge, ErrorNotice, Failed, Loading } from "../../_ui/states";
import { useWorkspace } from "./workspace";

function InvitationLink({ path, expiresAt }: { path: string; expiresAt: string }): ReactNode {
  const t = useTranslations("members");
  const format = useFormat();
  const input = useRef<HTMLInputElement>(null);
  const link = location.origin + path;
  const copy = useMutation({
    async mutationFn() {
      input.current?.select();
      // Pages served without TLS have no clipboard object.
      if (isSecureContext) await navigator.clipboard.writeText(link);
      else if (!document.execCommand("copy")) throw new Error("Copying was refused");
    },
  });
  return (
    <div className="grid grid-cols-[1fr_auto] gap-2">
      <TextInput
        ref={input}
        label={t("link")}
        hint={t("linkHint", { date: format.moment(expiresAt) })}
        value={link}
        readOnly
      />
      <Button className="mt-5.5" onClick={() => copy.mutate()}>
        {t(copy.isSuccess ? "copied" : "copy")}
      </Button>
    </div>
  );
}

export function MembersDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations();
  const { id: workspaceId, role } = useWorkspace();
  const members = useQuery(trpc.workspace.members.queryOptions({ workspaceId }));
  const invite = useMutation(trpc.invitation.create.mutationOptions());
  return (
    <Dialog title={t("members.title")} onClose={onClose}>
      {may(role, "manage") && (
        <div className="mb-4 grid gap-3 border-b border-line pb-4">
          <Form
            className="flex items-end gap-2"
            onSubmit={(field) => invite.mutate({ workspaceId, role: field("role") as Role })}
          >
            <Labelled label={t("members.role")} className="grow">
              {(id) => (
                <select id={id} name="role" defaultValue="editor" className="input">
                  {ROLES.map((option) => (
                    <option key={option} value={option}>
                      {t(`role.${option}`)}
                    </option>
                  ))}
                </select>
              )}
            </Labelled>
            <Button type="submit" look="primary" busy={invite.isPending}>
              {t("members.makeLink")}
            </Button>
          </Form>
          <ErrorNotice error={invite.error} />
          {invite.data && <InvitationLink key={invite.data.path} {...invite.data} />}
        </div>
      )}
      {members.isPending && <Loading />}
      {members.error && <Failed error={members.error} onRetry={members.refetch} />}
      <ul className="grid grid-cols-1 gap-3">
        {members.data?.map((member) => (
          <li key={member.id} className="flex items-center gap-3">
            <Avatar {...member} />
            <div className="min-w-0 grow">
              <p className="truncate font-medium">{member.name}</p>
              <p className="hint truncate">{member.email}</p>
            </div>
            <Badge>{t(`role.${member.role}`)}</Badge>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

import { useMutation } from "@tanstack/react-query";
import { Ellipsis, KeyRound, UserMinus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may, ROLES } from "@/lib/policy";
import { trpc, type Output } from "../../../_api/client";
import { useMe } from "../../../_api/use-me";
import { refreshMe } from "../../../_frame/account-menu";
import { useFormat } from "../../../_language/use-format";
import { Avatar } from "../../../_ui/avatar";
import { Button, IconButton } from "../../../_ui/button";
import { CopyField } from "../../../_ui/copy";
import { Dialog } from "../../../_ui/dialog";
import { Select } from "../../../_ui/form";
import { Menu, MenuItem } from "../../../_ui/menu";
import { Badge, ErrorNotice } from "../../../_ui/states";
import { useWorkspace } from "../workspace";

interface Props {
  member: Output["workspace"]["members"][number];
  onChange: () => unknown;
}

export function MemberRow({ member, onChange }: Props): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const router = useRouter();
  const workspace = useWorkspace();
  const self = useMe().me?.id === member.id;
  const [removing, setRemoving] = useState(false);
  const setRole = useMutation(trpc.workspace.setRole.mutationOptions({ onSuccess: () => onChange() }));
  const reset = useMutation(trpc.workspace.passwordLink.mutationOptions());
  const remove = useMutation(
    trpc.workspace.removeMember.mutationOptions({
      onSuccess: () => (self ? refreshMe().then(() => router.replace("/")) : onChange()),
    }),
  );
  const { name } = member;
  const who = { workspaceId: workspace.id, userId: member.id };
  const manages = may(workspace.role, "manage");
  const removal = t(self ? "members.leave" : "members.remove");
  const trigger = (
    <IconButton label={t("list.actions", { name })}>
      <Ellipsis />
    </IconButton>
  );
  return (
    <li className="grid grid-cols-1 gap-2 py-2.5">
      <div className="flex items-center gap-2 sm:gap-3">
        <Avatar {...member} />
        <div className="min-w-0 grow">
          <p className="truncate font-medium">{name}</p>
          <p className="hint truncate">{member.email}</p>
        </div>
        {manages ? (
          <div className="w-34 shrink-0">
            <Select
              aria-label={t("members.roleOf", { name })}
              value={member.role}
              options={ROLES.map((value) => ({ value, label: t(`role.${value}`) }))}
              onChange={(role) => setRole.mutate({ ...who, role })}
            />
          </div>
        ) : (
          <Badge>{t(`role.${member.role}`)}</Badge>
        )}
        {(manages || self) && (
          <Menu trigger={trigger}>
            {manages && (
              <MenuItem onSelect={() => reset.mutate(who)}>
                <KeyRound /> {t("members.passwordLink")}
              </MenuItem>
            )}
            <MenuItem onSelect={() => setRemoving(true)}>
              <UserMinus /> {removal}
            </MenuItem>
          </Menu>
        )}
      </div>
      <ErrorNotice error={setRole.error ?? reset.error} />
      {reset.data && (
        <CopyField
          label={t("members.passwordLinkFor", { name })}
          hint={t("members.linkHint", { date: format.moment(reset.data.expiresAt) })}
          value={location.origin + reset.data.path}
        />
      )}
      {removing && (
        <Dialog title={removal} onClose={() => setRemoving(false)}>
          <div className="grid gap-4">
            <p>{t("members.removeHint", { name })}</p>
            <ErrorNotice error={remove.error} />
            <Button look="primary" busy={remove.isPending} onClick={() => remove.mutate(who)}>
              {removal}
            </Button>
          </div>
        </Dialog>
      )}
    </li>
  );
}

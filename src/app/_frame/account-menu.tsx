import { Building2, LogOut, Plus, UserRound } from "lucide-react";
import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { queryClient, trpc } from "../_api/client";
import { signOut } from "../_api/sign-in";
import { useSocketEvents } from "../_api/socket";
import { useMe } from "../_api/use-me";
import { Avatar } from "../_ui/avatar";
import { Menu, MenuItem } from "../_ui/menu";
import { NameDialog } from "../_ui/name-dialog";

export const refreshMe = (): Promise<void> => queryClient.invalidateQueries(trpc.account.me.pathFilter());

export function NewWorkspaceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const router = useRouter();
  const create = useMutation(trpc.workspace.create.mutationOptions());
  const submit = async (name: string): Promise<void> => {
    const { id } = await create.mutateAsync({ name, locale });
    await refreshMe();
    router.push(`/workspaces/${id}`);
  };
  return <NameDialog title={t("account.newWorkspace")} action={t("list.create")} onSubmit={submit} onClose={onClose} />;
}

export function AccountMenu(): ReactNode {
  const t = useTranslations("account");
  const router = useRouter();
  const { me } = useMe();
  const [creating, setCreating] = useState(false);
  useSocketEvents(["access:changed"], refreshMe);
  if (!me) return <span className="size-7" />;
  const trigger = (
    <button aria-label={t("menu")} className="rounded-full">
      <Avatar {...me} />
    </button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <p className="hint truncate px-2 py-1.5">{me.email}</p>
        {me.workspaces.map(({ id, name }) => (
          <MenuItem key={id} onSelect={() => router.push(`/workspaces/${id}`)}>
            <Building2 /> {name}
          </MenuItem>
        ))}
        <MenuItem onSelect={() => setCreating(true)}>
          <Plus /> {t("newWorkspace")}
        </MenuItem>
        <MenuItem onSelect={() => router.push("/account")}>
          <UserRound /> {t("settings")}
        </MenuItem>
        <MenuItem onSelect={() => void signOut()}>
          <LogOut /> {t("signOut")}
        </MenuItem>
      </Menu>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </>
  );
}

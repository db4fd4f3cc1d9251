"use client";
import { KeyRound, Pencil, Plus, Trash2, UserCheck, UserX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { GrantChoices } from "@/lib/admin/grant-choices";
import type { ListedUser } from "@/lib/features/users/users";
import { Button } from "../../ui/button";
import { Copyable } from "../../ui/copyable";
import { Dialog } from "../../ui/dialog";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { PageHeader } from "../shell/page-header";
import { StatusBadge } from "../status-badge";
import { useAction } from "../use-action";
import { describeGrant } from "./grant-fields";
import { UserDialog } from "./user-dialog";

type Task =
  | { kind: "edit"; user?: ListedUser }
  | { kind: "disable" | "remove"; user: ListedUser }
  | { kind: "link"; name: string; path: string; days: number };

const STATUSES = { active: "live", invited: "scheduled", disabled: "expired" } as const;

export interface Props {
  users: ListedUser[];
  choices: GrantChoices;
  /** That of an invitation, unless another is chosen. Unset where the site sends no mail. */
  mailLanguage: string | undefined;
}

export function UsersScreen({ users, choices, mailLanguage }: Props): ReactNode {
  const t = useText();
  const { run } = useAction();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  const states = { active: t("Active"), invited: t("Invited"), disabled: t("Disabled") };

  async function makeLink({ id, name, state }: ListedUser): Promise<void> {
    const result = await run(() => call("users.resetPassword", { id }));
    if (result.ok) setTask({ kind: "link", name, path: result.data, days: state === "invited" ? 7 : 1 });
    else toast.error(result.message);
  }

  async function enable({ id }: ListedUser): Promise<void> {
    const result = await run(() => call("users.setDisabled", { id, disabled: false }));
    if (!result.ok) toast.error(result.message);
  }

  return (
    <>
      <PageHeader title={t("Users")} detail={t("{count, number}", { count: users.length })}>
        <Button variant="primary" onClick={() => setTask({ kind: "edit" })}>
          <Plus />
          {t("Invite")}
        </Button>
      </PageHeader>
      <ul>
        {users.map((user) => (
          <li
            key={user.id}
            className="grid grid-cols-[minmax(0,1fr)_auto_auto] items-center gap-x-4 border-b px-4 py-2.5 text-sm md:px-6 lg:grid-cols-[minmax(0,1fr)_minmax(0,1fr)_6rem_auto]"
          >
            <div className="min-w-0">
              <bdi className="block w-fit max-w-full truncate font-medium">{user.name}</bdi>
              <span className="block truncate text-xs text-muted">{user.email}</span>
            </div>
            <span className="text-muted max-lg:col-span-full max-lg:row-2 max-lg:text-xs">
              {describeGrant(t, choices, user)}
            </span>
            <StatusBadge status={STATUSES[user.state]} label={states[user.state]} />
            <Menu
              label={t("Actions for {name}", { name: user.name })}
              items={[
                { label: t("Edit"), icon: Pencil, onSelect: () => setTask({ kind: "edit", user }) },
                !user.disabledAt && {
                  label: user.state === "invited" ? t("New invitation link") : t("Password reset link"),
                  icon: KeyRound,
                  onSelect: () => makeLink(user),
                },
                user.disabledAt
                  ? { label: t("Enable"), icon: UserCheck, onSelect: () => enable(user) }
                  : { label: t("Disable"), icon: UserX, onSelect: () => setTask({ kind: "disable", user }) },
                { label: t("Remove"), icon: Trash2, danger: true, onSelect: () => setTask({ kind: "remove", user }) },
              ]}
            />
          </li>
        ))}
      </ul>
      {task?.kind === "edit" && (
        <UserDialog
          choices={choices}
          user={task.user}
          mailLanguage={mailLanguage}
          onInvited={(name, path) => setTask({ kind: "link", name, path, days: 7 })}
          onClose={close}
        />
      )}
      {task?.kind === "link" && (
        <Dialog
          title={
            mailLanguage
              ? t("A mail to {name} is on its way", { name: task.name })
              : t("Send this to {name}", { name: task.name })
          }
          description={mailLanguage && t("If it does not arrive, pass this link on yourself.")}
          onClose={close}
        >
          <Copyable
            label={t("Link")}
            text={location.origin + task.path}
            help={t("It works once, within {days, plural, one {a day} other {# days}}, and is not shown again.", {
              days: task.days,
            })}
          />
        </Dialog>
      )}
      {task?.kind === "disable" && (
        <ConfirmDialog
          title={t("Disable {name}?", { name: task.user.name })}
          description={t("They are signed out at once, and their API tokens end. You can enable them again.")}
          confirmLabel={t("Disable")}
          action={() => call("users.setDisabled", { id: task.user.id, disabled: true })}
          onClose={close}
        />
      )}
      {task?.kind === "remove" && (
        <ConfirmDialog
          title={t("Remove {name}?", { name: task.user.name })}
          description={t("Their account and their API tokens are deleted. Their work stays, under their name.")}
          confirmLabel={t("Remove")}
          action={() => call("users.remove", { id: task.user.id })}
          onClose={close}
        />
      )}
    </>
  );
}

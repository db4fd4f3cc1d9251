"use client";
import { KeyRound, Pencil, Plus, ShieldOff, Trash2, Unlink, UserCheck, UserX } from "lucide-react";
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
  | { kind: "disable" | "remove" | "reset" | "unlink"; user: ListedUser }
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
              {[
                describeGrant(t, choices, user),
                user.provider && t("signs in with {provider}", { provider: user.provider }),
                user.twoFactorEnabled && t("second factor"),
              ]
                .filter(Boolean)
                .join(" · ")}
            </span>
            <StatusBadge status={STATUSES[user.state]} label={states[user.state]} />
            <Menu
              label={t("Actions for {name}", { name: user.name })}
              items={[
                { label: t("Edit"), icon: Pencil, onSelect: () => setTask({ kind: "edit", user }) },
                !user.disabledAt &&
                  user.mayUsePassword && {
                    label: user.state === "invited" ? t("New invitation link") : t("Password reset link"),
                    icon: KeyRound,
                    onSelect: () => makeLink(user),
                  },
                (user.twoFactorEnabled || user.hasPasskeys) && {
                  label: t("Reset second factor"),
                  icon: ShieldOff,
                  onSelect: () => setTask({ kind: "reset", user }),
                },
                user.provider !== undefined && {
                  label: t("Unlink from {provider}", { provider: user.provider }),
                  icon: Unlink,
                  onSelect: () => setTask({ kind: "unlink", user }),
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
            help={
              choices.singleSignOnOnly
                ? t("It leads to the sign-in page.")
                : t("It works once, within {days, plural, one {a day} other {# days}}, and is not shown again.", {
                    days: task.days,
                  })
            }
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
      {task?.kind === "reset" && (
        <ConfirmDialog
          title={t("Reset the second factor of {name}?", { name: task.user.name })}
          description={t("They are signed out, and their authenticator app, recovery codes and passkeys stop working.")}
          warning={t("Make sure that it is really they who asked for this.")}
          confirmLabel={t("Reset second factor")}
          action={() => call("users.resetSecondFactor", { id: task.user.id })}
          onClose={close}
        />
      )}
      {task?.kind === "unlink" && (
        <ConfirmDialog
          title={t("Unlink {name}?", { name: task.user.name })}
          description={t(
            "They are signed out, and count as invited. Single sign-on links them again by their email address.",
          )}
          confirmLabel={t("Unlink")}
          action={() => call("users.unlink", { id: task.user.id })}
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

"use client";
import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState, type SubmitEvent } from "react";
import type { GrantChoices } from "@/lib/admin/grant-choices";
import type { ListedToken } from "@/lib/features/users/api-tokens";
import type { Grant } from "@/lib/features/users/grant";
import { Button } from "../../ui/button";
import { Input, Select } from "../../ui/controls";
import { Copyable } from "../../ui/copyable";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { EmptyState } from "../../ui/empty-state";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { PageHeader } from "../shell/page-header";
import { Time } from "../time/time";
import { useAction } from "../use-action";
import { describeGrant, GrantFields } from "./grant-fields";

export interface Props {
  tokens: ListedToken[];
  /** Given to someone who may grant a token a role of its own. */
  choices: GrantChoices | undefined;
}

const LIFETIMES_IN_DAYS = [1, 7, 30, 90, 365];

function NewTokenDialog({ choices, onClose }: Pick<Props, "choices"> & { onClose: () => void }): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [grant, setGrant] = useState<Grant>({ role: "", viewLocales: null, editLocales: null });
  const [outcome, setOutcome] = useState<{ token?: string; error?: string }>({});

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const [name, expires] = [String(data.get("name")), String(data.get("expires")) || undefined];
    const result = await run(() => call("tokens.create", { values: { name, expires, ...(grant.role ? grant : {}) } }));
    setOutcome(result.ok ? { token: result.data } : { error: result.issues[0]?.message ?? result.message });
  }

  return (
    <Dialog
      title={t("New API token")}
      description={t("It can do no more than you can, and ends with your account.")}
      onClose={onClose}
    >
      {outcome.token ? (
        <Copyable label={t("Token")} text={outcome.token} help={t("Keep it now. It is not shown again.")} />
      ) : (
        <form onSubmit={submit} className="grid grid-cols-1 gap-4">
          <Labelled label={t("Name")} help={t("The history shows it as the author.")} error={outcome.error}>
            {(control) => <Input {...control} name="name" required maxLength={100} autoComplete="off" dir="auto" />}
          </Labelled>
          <Labelled label={t("Expires")}>
            {(control) => (
              <Select {...control} name="expires">
                <option value="">{t("Never")}</option>
                {LIFETIMES_IN_DAYS.map((days) => (
                  <option key={days} value={`${days}d`}>
                    {t("After {days, plural, one {a day} other {# days}}", { days })}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
          {choices && (
            <GrantFields choices={choices} value={grant} onChange={setGrant} inheritedLabel={t("The same as yours")} />
          )}
          <DialogButtons type="submit" busy={busy}>
            {t("Create token")}
          </DialogButtons>
        </form>
      )}
    </Dialog>
  );
}

export function TokensScreen({ tokens, choices }: Props): ReactNode {
  const t = useText();
  const [task, setTask] = useState<"new" | ListedToken>();
  const close = (): void => setTask(undefined);
  return (
    <>
      <PageHeader title={t("API tokens")}>
        <Button variant="primary" onClick={() => setTask("new")}>
          <Plus />
          {t("New token")}
        </Button>
      </PageHeader>
      {tokens.length === 0 && (
        <EmptyState
          icon={KeyRound}
          title={t("No tokens")}
          text={t("A program needs one to write through the REST API, or to read what is not live.")}
        />
      )}
      <ul>
        {tokens.map((token) => (
          <li key={token.id} className="flex items-center gap-2 border-b px-4 py-2.5 md:px-6">
            <div className="min-w-0 grow">
              <bdi className="text-sm font-medium wrap-anywhere">{token.name}</bdi>
              <p className="text-xs text-muted">
                {token.role ? choices && describeGrant(t, choices, { ...token, role: token.role }) : t("As its owner")}{" "}
                · {token.owner ?? t("Command line")} · <Time value={token.createdAt} />
              </p>
              {token.expiresAt && (
                <p className={token.hasExpired ? "text-xs font-medium text-danger" : "text-xs text-muted"}>
                  {token.hasExpired ? t("Expired") : t("Expires")} · <Time value={token.expiresAt} />
                </p>
              )}
            </div>
            <Button variant="quiet" onClick={() => setTask(token)}>
              {t("Revoke…")}
            </Button>
          </li>
        ))}
      </ul>
      {task === "new" && <NewTokenDialog choices={choices} onClose={close} />}
      {typeof task === "object" && (
        <ConfirmDialog
          title={t("Revoke “{name}”?", { name: task.name })}
          description={t("Programs that use it are refused from now on.")}
          confirmLabel={t("Revoke")}
          action={() => call("tokens.revoke", { id: task.id })}
          onClose={close}
        />
      )}
    </>
  );
}

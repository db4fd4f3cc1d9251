"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { type ReactNode, useState } from "react";
import { useForm } from "react-hook-form";
import type { GrantChoices } from "@/lib/admin/grant-choices";
import { firstAdminSchema } from "@/lib/features/users/first-admin-input";
import type { Grant } from "@/lib/features/users/grant";
import type { ListedUser } from "@/lib/features/users/users";
import { localeName } from "@/lib/model/localization/display";
import { Input, Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { showFailure, useAction } from "../use-action";
import { GrantFields } from "./grant-fields";

interface Props {
  choices: GrantChoices;
  /** Without one, the dialog invites someone. */
  user?: ListedUser;
  /** Unset where the site sends no mail. */
  mailLanguage: string | undefined;
  onInvited: (name: string, path: string) => void;
  onClose: () => void;
}

const schema = firstAdminSchema.omit({ password: true });

export function UserDialog({ choices, user, mailLanguage, onInvited, onClose }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const { name = "", email = "", role = "editor", viewLocales = null, editLocales = null } = user ?? {};
  const form = useForm({ resolver: zodResolver(schema), defaultValues: { name, email } });
  const [grant, setGrant] = useState<Grant>({ role, viewLocales, editLocales });
  const { adminLocales } = useSite();
  const [language, setLanguage] = useState<string>();
  const howInvited = choices.singleSignOnOnly
    ? t("They get in through single sign-on, with this email address.")
    : mailLanguage
      ? t("They get a mail with a link, with which they choose a password.")
      : t("You get a link to send them, with which they choose a password.");
  const { errors } = form.formState;

  const submit = form.handleSubmit(async (person) => {
    const input = { ...person, ...grant };
    const result = await run<string | void>(() =>
      user ? call("users.update", { id: user.id, values: input }) : call("users.invite", { values: input, language }),
    );
    if (!result.ok) showFailure(form, result);
    else if (result.data) onInvited(person.name, result.data);
    else onClose();
  });

  return (
    <Dialog
      title={user ? t("Edit {name}", { name }) : t("Invite someone")}
      description={user ? undefined : howInvited}
      onClose={onClose}
    >
      <form noValidate onSubmit={submit} className="grid grid-cols-1 gap-4">
        {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
        <Labelled label={t("Name")} error={errors.name?.message}>
          {(control) => <Input {...control} {...form.register("name")} autoComplete="off" dir="auto" />}
        </Labelled>
        <Labelled label={t("Email")} error={errors.email?.message}>
          {(control) => <Input {...control} {...form.register("email")} type="email" autoComplete="off" dir="ltr" />}
        </Labelled>
        {!user && mailLanguage && adminLocales.length > 1 && (
          <Labelled label={t("Language of the mail")}>
            {(control) => (
              <Select
                {...control}
                value={language ?? mailLanguage}
                onChange={({ target }) => setLanguage(target.value)}
              >
                {adminLocales.map((code) => (
                  <option key={code} value={code} lang={code}>
                    {localeName(code)}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
        )}
        {user?.provider && (
          <Notice tone="info">
            {t("At each sign-in, {provider} sets their name and address, and their groups may set their rights.", {
              provider: user.provider,
            })}
          </Notice>
        )}
        <GrantFields choices={choices} value={grant} onChange={setGrant} />
        <DialogButtons type="submit" busy={busy}>
          {user ? t("Save") : mailLanguage ? t("Send invitation") : t("Create invitation")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}

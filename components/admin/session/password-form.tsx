"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import { accessPath, signInPath } from "@/lib/admin/paths";
import { ADMIN_PATH, withBase } from "@/lib/base/network/mount-paths";
import { firstAdminSchema, MIN_PASSWORD_LENGTH } from "@/lib/features/users/first-admin-input";
import { Button } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { showFailure, useAction } from "../use-action";
import { auth } from "./auth-client";

const schema = firstAdminSchema.pick({ password: true }).extend({ current: z.string() });

/** With a link's token it sets a password; without, it changes the signed-in user's. Either way it signs in anew. */
export function PasswordForm({ email, token }: { email: string; token?: string }): ReactNode {
  const t = useText();
  const router = useRouter();
  const { run } = useAction();
  const form = useForm({ resolver: zodResolver(schema), defaultValues: { current: "", password: "" } });
  const { errors, isSubmitting } = form.formState;

  async function submit(input: z.output<typeof schema>): Promise<void> {
    const result = await run(() =>
      token
        ? call("account.choosePassword", { token, password: input.password })
        : call("account.changePassword", input),
    );
    if (!result.ok) return showFailure(form, result);
    const answer = await auth<{ twoFactorRedirect?: boolean }>("sign-in/email", { email, password: input.password });
    if (answer.ok && answer.data.twoFactorRedirect)
      return location.replace(withBase(signInPath(token ? null : accessPath("account"), { step: "code" })));
    if (!answer.ok || token) return location.replace(withBase(ADMIN_PATH));
    form.reset();
    router.refresh();
    toast(t("Your password is changed, and your other devices are signed out."));
  }

  return (
    <form method="post" noValidate onSubmit={form.handleSubmit(submit)} className="grid gap-4">
      {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
      <input hidden readOnly name="email" autoComplete="username" value={email} />
      {!token && (
        <Labelled label={t("Current password")} error={errors.current?.message}>
          {(control) => (
            <Input {...control} {...form.register("current")} type="password" autoComplete="current-password" />
          )}
        </Labelled>
      )}
      <Labelled
        label={t("New password")}
        help={t("At least {count} characters.", { count: MIN_PASSWORD_LENGTH })}
        error={errors.password?.message}
      >
        {(control) => <Input {...control} {...form.register("password")} type="password" autoComplete="new-password" />}
      </Labelled>
      <Button type="submit" variant="primary" busy={isSubmitting}>
        {token ? t("Set password and sign in") : t("Change password")}
      </Button>
    </form>
  );
}

"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import type { ReactNode } from "react";
import { useForm } from "react-hook-form";
import { ADMIN_PATH, withBase } from "@/lib/base/network/mount-paths";
import { type FirstAdminInput, firstAdminSchema, MIN_PASSWORD_LENGTH } from "@/lib/features/users/first-admin-input";
import { Button } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { showFailure, useAction } from "../use-action";
import { auth } from "./auth-client";

export function SetupForm({ token }: { token: string }): ReactNode {
  const t = useText();
  const { run } = useAction();
  const form = useForm({ resolver: zodResolver(firstAdminSchema) });
  const { errors, isSubmitting, isSubmitSuccessful } = form.formState;

  async function submit(input: FirstAdminInput): Promise<void> {
    const result = await run(() => call("setup.createFirstAdmin", { token, values: input }));
    if (!result.ok) return showFailure(form, result);
    await auth("sign-in/email", input);
    location.replace(withBase(ADMIN_PATH));
  }

  return (
    <form method="post" noValidate onSubmit={form.handleSubmit(submit)} className="grid gap-4">
      {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
      <Labelled label={t("Name")} error={errors.name?.message}>
        {(control) => <Input {...control} {...form.register("name")} autoComplete="name" autoFocus />}
      </Labelled>
      <Labelled label={t("Email")} error={errors.email?.message}>
        {(control) => <Input {...control} {...form.register("email")} type="email" autoComplete="username" dir="ltr" />}
      </Labelled>
      <Labelled
        label={t("Password")}
        help={t("At least {count} characters.", { count: MIN_PASSWORD_LENGTH })}
        error={errors.password?.message}
      >
        {(control) => <Input {...control} {...form.register("password")} type="password" autoComplete="new-password" />}
      </Labelled>
      <Button type="submit" variant="primary" busy={isSubmitting || isSubmitSuccessful}>
        {t("Create account")}
      </Button>
    </form>
  );
}

import type { ReactNode } from "react";
import { PasswordScreen } from "@/components/admin/session/entrance-pages";
import { firstValues } from "@/lib/admin/paths";
import { userOfPasswordLink } from "@/lib/users/passwords";
import { type AdminPageProps, titled } from "@/server/admin-page";
import { requestEngine } from "@/server/engine";

export const generateMetadata = titled("Choose a password");

export default async function PasswordPage({ searchParams }: AdminPageProps): Promise<ReactNode> {
  const { token = "" } = firstValues(await searchParams);
  return <PasswordScreen token={token} user={await userOfPasswordLink(await requestEngine(), token)} />;
}

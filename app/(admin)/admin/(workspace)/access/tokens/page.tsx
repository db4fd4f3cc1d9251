import type { ReactNode } from "react";
import { TokensScreen } from "@/components/admin/access/tokens-screen";
import { listApiTokens } from "@/lib/access/api-tokens";
import { can } from "@/lib/access/context";
import { grantChoices } from "@/lib/admin/grant-choices";
import { titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("API tokens");

export default async function TokensPage(): Promise<ReactNode> {
  const context = await adminContext();
  return (
    <TokensScreen
      tokens={await listApiTokens(context)}
      choices={can(context, "manage-users") ? grantChoices(context) : undefined}
    />
  );
}

import type { ReactNode } from "react";
import { AccountScreen } from "@/components/admin/access/account-screen";
import { titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("Your account");

export default async function AccountPage(): Promise<ReactNode> {
  await adminContext();
  return <AccountScreen />;
}

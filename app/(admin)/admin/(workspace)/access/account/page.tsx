import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AccountScreen } from "@/components/admin/access/account-screen";
import { adminContext } from "@/server/session";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  await adminContext();
  return <AccountScreen />;
}

import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { UsersScreen } from "@/components/admin/access/users-screen";
import { can } from "@/lib/access/context";
import { grantChoices } from "@/lib/admin/grant-choices";
import { listUsers } from "@/lib/users/users";
import { titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("Users");

export default async function UsersPage(): Promise<ReactNode> {
  const context = await adminContext();
  if (!can(context, "manage-users")) notFound();
  return <UsersScreen users={await listUsers(context)} choices={grantChoices(context)} />;
}

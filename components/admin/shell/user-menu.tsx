"use client";
import { LogOut, Monitor, Moon, Sun, UserRound } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { accessPath } from "@/lib/admin/paths";
import { ADMIN_PATH, withBase } from "@/lib/base/network/mount-paths";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { mayLeave } from "../form/unsaved";
import { signOut } from "../session/auth-requests";
import { useSite } from "../site-context";
import { applyTheme } from "./theme";

export function UserMenu(): ReactNode {
  const t = useText();
  const router = useRouter();
  const { user } = useSite();

  async function leave(): Promise<void> {
    if (!mayLeave()) return;
    // Nobody is kept from signing out by a script that does not come.
    const kept = await import("../recovery/kept-typing").catch(() => undefined);
    const question = t("This browser still keeps typing of yours that was never saved. Sign out and lose it?");
    if (kept?.hasTypingElsewhere(user.id) && !confirm(question)) return;
    if ((await signOut()) !== 200) return void toast.error(t("You are still signed in: the server did not answer."));
    kept?.forgetAllTyping(user.id);
    location.replace(withBase(ADMIN_PATH));
  }

  return (
    <div className="flex items-center gap-2 border-t ps-2 pt-3">
      <span
        aria-hidden
        className="grid size-7 place-items-center rounded-full bg-accent/12 text-xs font-semibold text-accent"
      >
        {[...user.name][0]?.toUpperCase()}
      </span>
      <span className="min-w-0 flex-1 leading-tight">
        <span className="block truncate text-sm font-medium">{user.name}</span>
        <span className="block text-xs text-muted">{user.role}</span>
      </span>
      <Menu
        label={t("Account")}
        items={[
          {
            label: t("Your account"),
            icon: UserRound,
            onSelect: () => mayLeave() && router.push(accessPath("account")),
          },
          { label: t("Light"), icon: Sun, onSelect: () => applyTheme("light") },
          { label: t("Dark"), icon: Moon, onSelect: () => applyTheme("dark") },
          { label: t("As the system"), icon: Monitor, onSelect: () => applyTheme("system") },
          { label: t("Sign out"), icon: LogOut, onSelect: leave },
        ]}
      />
    </div>
  );
}

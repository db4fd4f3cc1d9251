"use client";
import clsx from "clsx";
import { Menu as MenuIcon, X } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Button, buttonClass } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { PaletteButton } from "../palette/palette-button";
import { useSite } from "../site-context";
import { ZoneIsNamed } from "../time/zone-is-named";
import { Logo } from "./logo";
import { Navigation } from "./navigation";
import { UserMenu } from "./user-menu";

/** A sidebar beside the page, which on a phone folds into a bar above it. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const t = useText();
  const site = useSite();
  const pathname = usePathname();
  const [openedOn, setOpenedOn] = useState<string>();
  const isOpen = openedOn === pathname;
  if (openedOn && !isOpen) setOpenedOn(undefined);

  return (
    <div className="flex min-h-dvh flex-col md:flex-row">
      <a href="#content" className={buttonClass({ className: "fixed inset-s-2 top-2 z-50 not-focus:-top-20" })}>
        {t("Skip to the content")}
      </a>
      <aside
        aria-label={t("Sidebar")}
        className="flex shrink-0 flex-col gap-3 p-2 md:sticky md:top-0 md:h-dvh md:w-56 md:p-2.5"
      >
        <div className="flex h-8 items-center gap-2 ps-2">
          <Logo size={22} />
          <span className="flex-1 truncate font-semibold">{site.name}</span>
          <Button
            variant="quiet"
            square
            className="md:hidden"
            aria-label={t("Menu")}
            aria-expanded={isOpen}
            onClick={() => setOpenedOn(isOpen ? undefined : pathname)}
          >
            {isOpen ? <X /> : <MenuIcon />}
          </Button>
        </div>
        <div className={clsx("min-h-0 flex-1 flex-col md:flex", isOpen ? "flex" : "hidden")}>
          <PaletteButton />
          <Navigation />
          <UserMenu />
        </div>
      </aside>
      <main id="content" className="flex min-w-0 flex-1 flex-col bg-surface max-md:border-t md:border-s">
        <ZoneIsNamed value>{children}</ZoneIsNamed>
      </main>
    </div>
  );
}

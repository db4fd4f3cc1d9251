"use client";
import { Ellipsis } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { buttonClass } from "./button";
import type { MenuItem } from "./menu-item";

const load = (): Promise<typeof import("./opened-menu")> => import("./opened-menu");
const OpenedMenu = lazy(async () => ({ default: (await load()).OpenedMenu }));

/**
 * Items that are `false` are left out, so that a caller can write `mayDelete && {…}`. A list has a menu on each line, so
 * until its first use a menu is only a button.
 */
export function Menu({ label, items }: { label: string; items: readonly (MenuItem | false)[] }): ReactNode {
  const [isUsed, setUsed] = useState(false);
  const offered = items.filter((item) => item !== false);
  if (offered.length === 0) return null;
  const trigger = {
    "aria-label": label,
    className: buttonClass({ variant: "quiet", square: true }),
    children: <Ellipsis />,
  };
  const button = (
    <button
      {...trigger}
      type="button"
      aria-haspopup="menu"
      aria-expanded={false}
      onPointerEnter={load}
      onFocus={load}
      onClick={() => setUsed(true)}
      onKeyDown={(event) => {
        if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
        event.preventDefault();
        setUsed(true);
      }}
    />
  );
  if (!isUsed) return button;
  return (
    <Suspense fallback={button}>
      <OpenedMenu trigger={trigger} items={offered} />
    </Suspense>
  );
}

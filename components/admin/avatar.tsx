import clsx from "clsx";
import type { ReactNode } from "react";

const COLOURS = ["bg-[#4f46e5]", "bg-[#0f766e]", "bg-[#b45309]", "bg-[#be185d]", "bg-[#1d4ed8]", "bg-[#7e22ce]"];

/** Two for a name in an alphabet with capitals. Elsewhere two letters would join, or make another word. */
function initialsOf(name: string): string {
  const words = name.trim().split(/\s+/);
  const [first = "", last = ""] = [words[0], words.slice(1).at(-1)].map((word = "") => [...word][0]?.toUpperCase());
  return /\p{Lu}/u.test(first) ? first + last : first;
}

/** Someone's initials, in a colour that follows from their name. The name itself must stand nearby. */
export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  const sum = [...name].reduce((total, letter) => total + (letter.codePointAt(0) ?? 0), 0);
  return (
    <span
      aria-hidden
      className={clsx(
        "grid size-6 shrink-0 place-items-center rounded-full text-[0.625rem] font-semibold text-white",
        COLOURS[sum % COLOURS.length],
        className,
      )}
    >
      {initialsOf(name)}
    </span>
  );
}

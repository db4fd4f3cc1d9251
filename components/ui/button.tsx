import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { AppLink } from "./app-link";

const VARIANTS = {
  primary: "bg-solid text-white shadow-xs hover:brightness-110",
  secondary: "border border-edge bg-raised shadow-xs hover:bg-hover",
  quiet: "text-muted hover:bg-hover hover:text-ink",
  danger: "bg-[#c62a2f] text-white shadow-xs hover:brightness-110",
};

interface Look {
  variant?: keyof typeof VARIANTS;
  /** Holds only an icon, and so needs an `aria-label`. */
  square?: boolean;
  className?: string;
}

export function buttonClass({ variant = "secondary", square, className }: Look = {}): string {
  return clsx(
    "inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md text-sm font-medium whitespace-nowrap",
    "disabled:pointer-events-none disabled:opacity-50 data-resting:cursor-default data-resting:opacity-50",
    square ? "w-8" : "px-3",
    VARIANTS[variant],
    className,
  );
}

export type ButtonProps = ComponentProps<"button"> &
  Look & { busy?: boolean; /** It has nothing to do at present. */ resting?: boolean };

/** A busy or resting button keeps the focus, which a disabled one would lose. */
export function Button({
  variant,
  square,
  className,
  busy,
  resting,
  children,
  onClick,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={busy || resting || undefined}
      data-resting={(resting && !busy) || undefined}
      className={buttonClass({ variant, square, className })}
      onClick={busy || resting ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {busy && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({ variant, square, className, ...props }: ComponentProps<typeof AppLink> & Look): ReactNode {
  return <AppLink className={buttonClass({ variant, square, className })} {...props} />;
}

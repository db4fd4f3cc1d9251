"use client";
import { Dialog as Base } from "@base-ui/react/dialog";
import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps, buttonClass } from "./button";
import { usePortal } from "./use-portal";
import { useText } from "./use-text";

const SHAPES = {
  box: "popup inset-x-3 top-[10vh] mx-auto max-h-[82dvh] max-w-md",
  wide: "popup inset-x-3 top-[6vh] mx-auto max-h-[88dvh] max-w-3xl",
  full: "popup inset-3 mx-auto flex max-w-7xl flex-col",
  drawer: "inset-y-0 inset-e-0 w-full max-w-2xl border-s border-line bg-surface shadow-2xl outline-none",
};

interface Props {
  title: ReactNode;
  description?: ReactNode;
  shape?: keyof typeof SHAPES;
  onClose: () => void;
  children: ReactNode;
}

/**
 * Open for as long as it is rendered. A click beside a box does not close it, since it may hold typing. React would
 * pass the submit of a form in it on to a form around it, so that stops here.
 */
export function Dialog({ title, description, shape = "box", onClose, children }: Props): ReactNode {
  const t = useText();
  const portal = usePortal();
  return (
    <Base.Root open onOpenChange={onClose} disablePointerDismissal={shape !== "drawer"}>
      <Base.Portal {...portal}>
        <Base.Backdrop forceRender className="fixed inset-0 z-50 bg-black/35" />
        <Base.Popup
          onSubmit={(event) => event.stopPropagation()}
          className={clsx("fixed z-50 overflow-y-auto overscroll-contain p-5", SHAPES[shape])}
        >
          <div className="mb-4 pe-8">
            <Base.Title className="text-[1rem] font-semibold wrap-anywhere">{title}</Base.Title>
            {description && <Base.Description className="mt-1 text-sm text-muted">{description}</Base.Description>}
          </div>
          {children}
          <Base.Close
            aria-label={t("Close")}
            className={buttonClass({ variant: "quiet", square: true, className: "absolute inset-e-3 top-3.5" })}
          >
            <X />
          </Base.Close>
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}

/** Cancel, and the dialog's one action. */
export function DialogButtons({ variant = "primary", ...action }: ButtonProps): ReactNode {
  const t = useText();
  return (
    <div className="mt-5 flex flex-wrap justify-end gap-2">
      <Base.Close className={buttonClass()}>{t("Cancel")}</Base.Close>
      <Button variant={variant} {...action} />
    </div>
  );
}

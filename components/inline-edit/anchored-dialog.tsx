"use client";
import { X } from "lucide-react";
import { type CSSProperties, type ReactNode, useCallback, useId, useState } from "react";
import { mayLeave } from "../admin/form/unsaved";
import { Interruptions } from "../admin/interruptions";
import { Button } from "../ui/button";
import { PortalContainer } from "../ui/use-portal";
import { useText } from "../ui/use-text";

const WIDTH = 460;
const LEAST_HEIGHT = 340;
const GAP = 10;

/** Under or over an element, whichever has more room. Where neither has enough, at the foot of the window. */
function placeBeside(anchor: Element): CSSProperties {
  const { clientWidth, clientHeight } = document.documentElement;
  const width = Math.min(WIDTH, clientWidth - 2 * GAP);
  const box = anchor.getBoundingClientRect();
  const start = anchor.matches(":dir(rtl)") ? box.right - width : box.left;
  const left = box.width > 0 ? Math.max(GAP, Math.min(start, clientWidth - width - GAP)) : (clientWidth - width) / 2;
  const [above, below] = [box.top - 2 * GAP, clientHeight - box.bottom - 2 * GAP];
  if (box.width === 0 || Math.max(above, below) < LEAST_HEIGHT) return { width, left, bottom: GAP, maxHeight: "85dvh" };
  return below >= Math.min(above, LEAST_HEIGHT * 1.3)
    ? { width, left, top: box.bottom + GAP, maxHeight: below }
    : { width, left, bottom: clientHeight - box.top + GAP, maxHeight: above };
}

interface Props {
  anchor: Element;
  title: string;
  /** Stands beside the close button. */
  action?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** A native modal dialog, since nothing else can lie above a dialog of the page's own. */
export function AnchoredDialog({ anchor, title, action, onClose, children }: Props): ReactNode {
  const t = useText();
  const id = useId();
  const [place] = useState(() => placeBeside(anchor));
  const [dialog, setDialog] = useState<HTMLDialogElement>();
  const show = useCallback((element: HTMLDialogElement) => {
    element.showModal();
    setDialog(element);
    return () => element.close();
  }, []);
  const close = (): void => void (mayLeave() && onClose());

  return (
    <dialog
      ref={show}
      aria-labelledby={id}
      className="m-0 size-full max-h-none max-w-none bg-transparent text-ink backdrop:bg-black/10"
      onCancel={(event) => {
        event.preventDefault();
        close();
      }}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && close()}
    >
      <div style={place} className="fixed overflow-y-auto overscroll-contain popup border-edge p-4 pt-2">
        <div className="-me-2 mb-1 flex items-center gap-1">
          <h2 id={id} className="flex-1 truncate font-semibold">
            {title}
          </h2>
          {action}
          <Button variant="quiet" square aria-label={t("Close")} onClick={close}>
            <X />
          </Button>
        </div>
        <PortalContainer value={dialog}>{dialog && <Interruptions>{children}</Interruptions>}</PortalContainer>
      </div>
    </dialog>
  );
}

"use client";
import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { type FrontEndFrames, frontEndFrames, type Mark } from "./front-end-frames";
import type { Box } from "./messages";

interface Props {
  address: string;
  /** With each new one, the page is read again. */
  token: string;
  onFollow: (address: string) => void;
  /** While there is one, the page's marks are outlined, and a click on one comes here. */
  onPick?: (mark: Mark, box: Box) => void;
  className: string;
  /** Lie over the page. */
  children?: ReactNode;
}

export function FrontEndFrame({ address, token, onFollow, onPick, className, children }: Props): ReactNode {
  const t = useText();
  const { frontEnds } = useSite();
  const holder = useRef<HTMLDivElement>(null);
  const frames = useRef<FrontEndFrames>(undefined);
  const last = useRef<string>(undefined);
  const [state, setState] = useState<"loading" | "shown" | "failed">("loading");
  const follow = useEffectEvent(onFollow);
  const pick = useEffectEvent((mark: Mark, box: Box) => (onPick?.(mark, box), true));
  const settings = useEffectEvent(() => ({ title: t("The page"), frontEnds }));

  useEffect(() => {
    const opened = frontEndFrames(holder.current as HTMLElement, {
      ...{ ...settings(), marks: "none" },
      ...{ pick: (mark, box) => pick(mark, box), follow: (to) => follow(to) },
    });
    frames.current = opened;
    return opened.close;
  }, []);

  const isPicking = onPick !== undefined;
  useEffect(() => frames.current?.setMarks(isPicking ? "all" : "none"), [isPicking]);

  useEffect(() => {
    frames.current?.show(new URL(address), token, { keepsScroll: last.current === address, reloads: false }).then(
      () => setState("shown"),
      () => setState("failed"),
    );
    last.current = address;
  }, [address, token]);

  return (
    <div className={clsx("relative overflow-clip bg-canvas", className)}>
      {state === "loading" && <LoaderCircle className="absolute inset-0 m-auto animate-spin text-muted" />}
      <div ref={holder} />
      {state === "failed" && (
        <div className="relative p-3">
          <Notice tone="danger">{t("The preview could not be loaded.")}</Notice>
        </div>
      )}
      {children}
    </div>
  );
}

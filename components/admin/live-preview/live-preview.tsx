"use client";
import clsx from "clsx";
import { Eye, EyeOff, LoaderCircle } from "lucide-react";
import { type CSSProperties, type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { useFormContext } from "react-hook-form";
import { fieldAt } from "../../../lib/model/fields/group/paths";
import { editableFields } from "../../../lib/model/resources/fields-of";
import { Button } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import type { RecordFormState } from "../form/record-form-state";
import { useSite } from "../site-context";
import { PreviewBar } from "./preview-bar";
import type { Previewing } from "./use-previewing";
import { type Choices, type Previewed, useLivePage } from "./use-live-page";

/** A page that is wider than the room for it keeps its width, and is drawn smaller. */
function useFitted(room: RefObject<HTMLElement | null>, width: number | undefined): CSSProperties {
  const [available, setAvailable] = useState(Infinity);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setAvailable(entry?.contentRect.width || Infinity));
    observer.observe(room.current as HTMLElement);
    return () => observer.disconnect();
  }, [room]);
  const scale = width ? Math.min(1, available / width) : 1;
  return { width: width ?? "100%", height: `${100 / scale}%`, scale: String(scale) };
}

function Pane(previewed: Previewed): ReactNode {
  const t = useText();
  const site = useSite();
  const { getValues } = useFormContext();
  const offered = site.locales.filter(({ mayPreview }) => mayPreview).map(({ code }) => code);
  const [choices, setChoices] = useState<Choices>({
    market: [previewed.view.locale, ...offered].find((code) => offered.includes(code)) ?? site.globalLocale,
    ...{ ignoreReady: false, includeDrafts: false, reloads: 0 },
  });
  const choose = (changes: Partial<Choices>): void => setChoices((before) => ({ ...before, ...changes }));
  const [width, setWidth] = useState<number>();
  const room = useRef<HTMLDivElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  const fitted = useFitted(room, width);
  const { page, problem } = useLivePage(holder, previewed, choices, (elsewhere) => choose({ elsewhere }));

  const isAbsent = page && !page.path && !choices.elsewhere;
  const fields = editableFields(previewed.resource);
  const behind = page?.behind.flatMap((path) => fieldAt(fields, getValues(), path)?.label ?? []) ?? [];
  const caution =
    behind.length > 0
      ? t("Not shown until it is valid: {list}", { list: behind.join(", ") })
      : page?.path && !page.isShown && t("Visitors get another version or translation here.");

  return (
    <>
      <PreviewBar {...{ choices, choose, width, setWidth }} shownAt={page?.at} />
      <div ref={room} className="relative min-h-0 flex-1 overflow-clip">
        <div className={clsx("absolute inset-0 flex justify-center", isAbsent && "invisible")}>
          <div ref={holder} style={fitted} className="relative shrink-0 origin-top shadow-sm" />
        </div>
        {!page && !problem && <LoaderCircle className="absolute inset-0 m-auto animate-spin text-muted" />}
        {isAbsent && (
          <EmptyState
            icon={EyeOff}
            title={t("Not on the site then")}
            text={t("Visitors would not find this page in this locale at this instant. Choose another of either.")}
          />
        )}
      </div>
      {/* Its height is fixed, so that a note does not move the page. */}
      <div className="flex h-10 shrink-0 items-center gap-2 border-t bg-surface px-3 text-xs">
        <p
          role="status"
          className={clsx("line-clamp-2 flex-1", problem ? "text-danger" : caution ? "text-caution" : "text-muted")}
        >
          {problem || caution || t("Only you see this. Click something to go to its field.")}
        </p>
        {choices.elsewhere && (
          <Button variant="quiet" className="-me-2" onClick={() => choose({ elsewhere: undefined })}>
            {t("Back to this page")}
          </Button>
        )}
      </div>
    </>
  );
}

/** The pane reaches from where it begins to the bottom of the window, whatever lies above it and has scrolled away. */
function useRestOfWindow(pane: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = pane.current as HTMLElement;
    const fit = (): void => element.style.setProperty("--top", `${Math.max(0, element.getBoundingClientRect().top)}px`);
    const observer = new ResizeObserver(fit);
    observer.observe(element.parentElement as HTMLElement);
    addEventListener("scroll", fit);
    return () => {
      observer.disconnect();
      removeEventListener("scroll", fit);
    };
  }, [pane]);
}

/** The record's page as it would be with the form saved: beside the form, or in its place where there is no room. */
export function LivePreview(props: RecordFormState & Previewing): ReactNode {
  const t = useText();
  const pane = useRef<HTMLElement>(null);
  useRestOfWindow(pane);
  const { row } = props.view;
  return (
    <section
      ref={pane}
      aria-label={t("Live preview")}
      className={clsx(
        "flex min-w-0 flex-1 flex-col bg-canvas",
        // A frame that is not laid out may forget where it was scrolled to.
        props.isOpen
          ? "sticky top-13 h-[calc(100dvh-var(--top,3.25rem))] min-h-72 lg:border-s"
          : "invisible fixed inset-0",
      )}
    >
      {row ? (
        <Pane {...props} row={row} />
      ) : (
        <EmptyState
          icon={Eye}
          title={t("Save it first")}
          text={t("It gets its page when it is saved for the first time.")}
        />
      )}
    </section>
  );
}

"use client";
import { useRouter, useSearchParams } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { newRecordPath, openPath, withQuery } from "@/lib/admin/paths";
import { Input } from "../../ui/controls";
import { Dialog } from "../../ui/dialog";
import { useInSentence, useText } from "../../ui/use-text";
import { call } from "../call";
import { mayLeave } from "../form/unsaved";
import { useMenuGroups } from "../shell/use-menu-groups";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";

interface Option {
  href: string;
  label: string;
  kind: string | undefined;
}

const PAUSE_MS = 150;

const fold = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

function useOptions(text: string): { options: Option[]; status: string | undefined } {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const locale = useSearchParams().get("locale") ?? undefined;
  const [search, setSearch] = useState("");
  useEffect(() => {
    const timer = setTimeout(setSearch, PAUSE_MS, text);
    return () => clearTimeout(timer);
  }, [text]);
  const result = useLoaded(() => call("search.everything", { search, locale }), site.can("read") && (search || false));
  const found = search === text ? result : undefined;

  const pages = useMenuGroups().flatMap((group) =>
    group.entries.flatMap((entry) =>
      entry.screens.map(({ path, label }) => ({
        href: withQuery(path, { locale }),
        label,
        kind: entry.label === label ? group.label : entry.label,
        section: entry.label,
      })),
    ),
  );
  const creations = site.resources
    .filter(({ name, isSingle }) => !isSingle && site.can("create", name))
    .map(({ name, label, singularLabel }) => ({
      href: newRecordPath(name, locale),
      label: t("New {name}", { name: inSentence(singularLabel) }),
      kind: label,
    }));
  const records = (found?.ok ? found.data : []).map(({ resource, id, title }) => ({
    href: openPath(site.resource(resource), { id, locale }),
    label: title || t("Untitled"),
    kind: site.resource(resource).singularLabel,
  }));
  const fits = (words: string): boolean => fold(words).includes(fold(text));
  const options = [
    ...[...pages, ...creations].filter(({ label }) => fits(label)),
    ...pages.filter(({ label, section }) => !fits(label) && fits(section)),
    ...records,
  ];
  if (found?.ok === false) return { options, status: found.message };
  return {
    options,
    status:
      text && !found && site.can("read") ? t("Searching…") : options.length === 0 ? t("Nothing matches.") : undefined,
  };
}

/** Finds a page of the admin, or a record of any resource. */
export function Palette({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText();
  const id = useId();
  const router = useRouter();
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const { options, status } = useOptions(text.trim());

  function go(option: Option | undefined): void {
    if (!option || !mayLeave()) return;
    router.push(option.href);
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    if (step) setActive((active + step + options.length) % Math.max(1, options.length));
    else go(options[active]);
  }

  return (
    <Dialog title={t("Go to…")} onClose={onClose}>
      <Input
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={options[active] && `${id}-${active}`}
        aria-label={t("A page or a record")}
        placeholder={t("A page or a record")}
        autoFocus
        autoComplete="off"
        maxLength={200}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ul id={id} role="listbox" aria-label={t("Results")} className="-mx-2 mt-2 max-h-80 overflow-y-auto">
        {options.map((option, position) => (
          <li
            key={option.href}
            id={`${id}-${position}`}
            ref={position === active ? bringIntoView : undefined}
            role="option"
            aria-selected={position === active}
            className="popup-item justify-between aria-selected:bg-hover"
            onPointerMove={() => setActive(position)}
            onClick={() => go(option)}
          >
            <bdi className="truncate">{option.label}</bdi>
            <span className="shrink-0 text-xs text-muted">{option.kind}</span>
          </li>
        ))}
      </ul>
      <p role="status" className="text-sm text-muted not-empty:mt-2">
        {status}
      </p>
    </Dialog>
  );
}

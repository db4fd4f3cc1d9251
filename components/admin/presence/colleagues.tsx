"use client";
import { Popover } from "@base-ui/react/popover";
import clsx from "clsx";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import type { Colleague } from "@/lib/features/presence/presence";
import { usePortal } from "../../ui/use-portal";
import { useText } from "../../ui/use-text";
import { Avatar } from "../avatar";
import { usePlaceName } from "../use-place-name";

const MAX_AVATARS = 3;

export interface Props {
  colleagues: readonly Colleague[];
  here: { version?: string; locale?: string };
}

export function Colleagues({ colleagues, here }: Props): ReactNode {
  const t = useText();
  const portal = usePortal();
  const placeName = usePlaceName();
  const states = { editing: t("Editing"), away: t("Away, with unsaved edits"), viewing: t("Viewing") };
  const rivals = colleagues.filter(({ places }) =>
    places.some(
      ({ version, locale, state }) => state === "editing" && version === here.version && locale === here.locale,
    ),
  );
  const more = colleagues.length - MAX_AVATARS;
  const warning =
    rivals.length === 1
      ? t("{name} is editing", { name: rivals[0]?.name ?? "" })
      : rivals.length > 1 && t("{count, number} others are editing", { count: rivals.length });

  return (
    <Popover.Root>
      <Popover.Trigger openOnHover delay={150} className="flex h-8 items-center gap-2 rounded-md px-1 hover:bg-hover">
        <span className="sr-only">
          {t("Also here: {names}", { names: colleagues.map(({ name }) => name).join(", ") })}
        </span>
        <span aria-hidden className="flex -space-x-1">
          {colleagues.slice(0, MAX_AVATARS).map(({ id, name, places }) => (
            <span key={id} className="relative rounded-full ring-2 ring-surface">
              <Avatar name={name} />
              {places[0]?.state !== "viewing" && (
                <span className="absolute -inset-e-1 -bottom-1 z-10 grid size-3.5 place-items-center rounded-full bg-surface text-caution">
                  <Pencil className="size-2.5" />
                </span>
              )}
            </span>
          ))}
          {more > 0 && (
            <span className="relative grid h-6 min-w-6 place-items-center rounded-full bg-line px-1 text-[0.625rem] font-semibold ring-2 ring-surface">
              {t("+{count, number}", { count: more })}
            </span>
          )}
        </span>
        {warning && (
          <span className="max-w-44 truncate text-xs font-medium text-caution max-xl:sr-only">{warning}</span>
        )}
      </Popover.Trigger>
      <span aria-live="polite" className="sr-only">
        {warning}
      </span>
      <Popover.Portal {...portal}>
        <Popover.Positioner sideOffset={6} collisionPadding={8} className="z-50">
          <Popover.Popup className="max-h-(--available-height) w-72 overflow-y-auto popup p-3 text-sm">
            <Popover.Title className="text-xs font-medium text-muted">{t("Who else has this open")}</Popover.Title>
            <ul>
              {colleagues.map(({ id, name, places }) => (
                <li key={id} className="mt-2.5 flex gap-2.5">
                  <Avatar name={name} className="mt-0.5" />
                  <div className="min-w-0 wrap-anywhere">
                    <bdi className="font-medium">{name}</bdi>
                    {places.map((place) => (
                      <p key={placeName(place)} className="text-xs text-muted">
                        <span className={clsx(place.state !== "viewing" && "font-medium text-caution")}>
                          {states[place.state]}
                        </span>
                        {placeName(place) && ` · ${placeName(place)}`}
                      </p>
                    ))}
                  </div>
                </li>
              ))}
            </ul>
            <p className="mt-3 border-t pt-2.5 text-xs text-muted">
              {t("Nothing is locked. If you both change a field, the second to save chooses what to keep.")}
            </p>
          </Popover.Popup>
        </Popover.Positioner>
      </Popover.Portal>
    </Popover.Root>
  );
}

"use client";
import clsx from "clsx";
import { ArrowDown, ArrowUp, ChevronRight, Clipboard, Copy, EyeOff, GripVertical, Plus, Trash2 } from "lucide-react";
import { type KeyboardEvent, memo, type PointerEvent, type ReactNode } from "react";
import { blockTypeOf } from "../../../../lib/model/fields/group/items";
import { sameValue, type Values } from "../../../../lib/schema/row";
import { Button } from "../../../ui/button";
import { Marker } from "../../../ui/labelled";
import { Menu } from "../../../ui/menu";
import { Notice } from "../../../ui/notice";
import { useText } from "../../../ui/use-text";
import { NestedState } from "../../translation/nested-text";
import { ItemFields, type ItemProps } from "../group/item-fields";
import { summaryOf } from "@/lib/model/fields/group/summary";

export type Command = "toggle" | "up" | "down" | "insert" | "duplicate" | "copy" | "remove";

/** They never change, and name a block by its id, so that a keystroke draws only the block that it is in. */
export interface BlockActions {
  change: (block: Values) => void;
  run: (command: Command, id: string) => void;
  grab: (id: string, event: PointerEvent<HTMLElement>) => void;
}

interface Props extends Omit<ItemProps, "onChange"> {
  position: number;
  isLast: boolean;
  isOpen: boolean;
  /** The list inherits, and this block is not among what it inherits. */
  isAdded: boolean;
  dragged: "held" | "above" | "below" | undefined;
  actions: BlockActions;
}

const DRAGGED = {
  held: "opacity-50",
  above: "shadow-[0_-5px_0_-2px_var(--color-accent)]",
  below: "shadow-[0_5px_0_-2px_var(--color-accent)]",
};

function BlockCard({ position, isLast, isOpen, isAdded, dragged, actions, ...props }: Props): ReactNode {
  const t = useText();
  const { list, item, source, errors, readOnly } = props;
  const id = String(item.id);
  const label = blockTypeOf(list, item)?.label ?? String(item.type);
  const name = t("{number, number}. {label}", { number: position + 1, label });
  const run = (command: Command) => (): void => actions.run(command, id);
  const mark = isAdded ? t("Added here") : source && !sameValue(item, source) && t("Changed here");

  function moveByKey(event: KeyboardEvent): void {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    actions.run(event.key === "ArrowUp" ? "up" : "down", id);
  }

  return (
    <li
      data-block={id}
      aria-label={name}
      className={clsx(
        "@container rounded-lg border bg-surface",
        errors && "border-danger",
        dragged && DRAGGED[dragged],
      )}
    >
      <div className="flex items-center px-1">
        {!readOnly && (
          <Button
            variant="quiet"
            square
            data-handle
            className="cursor-grab touch-none"
            aria-label={t("Move {name}: drag, or use the arrow keys", { name })}
            onPointerDown={(event) => actions.grab(id, event)}
            onKeyDown={moveByKey}
          >
            <GripVertical />
          </Button>
        )}
        <button
          type="button"
          data-toggle
          aria-expanded={isOpen}
          className="flex min-h-10 min-w-0 flex-1 items-center gap-2 rounded-md px-1 text-start text-sm"
          onClick={run("toggle")}
        >
          <ChevronRight className={clsx("text-muted", isOpen ? "rotate-90" : "rtl:rotate-180")} />
          <span className="shrink-0 font-medium">{label}</span>
          <bdi className="min-w-0 truncate text-muted">{!isOpen && summaryOf(list, item)}</bdi>
          <span className="ms-auto flex shrink-0 items-center gap-2">
            {mark && <span className="text-xs text-muted @max-sm:sr-only">{mark}</span>}
            {!isOpen && <NestedState path={props.path} />}
          </span>
        </button>
        <Marker path={props.path} label={name} />
        <Menu
          label={t("Actions for {name}", { name })}
          items={[
            !readOnly && position > 0 && { label: t("Move up"), icon: ArrowUp, onSelect: run("up") },
            !readOnly && !isLast && { label: t("Move down"), icon: ArrowDown, onSelect: run("down") },
            !readOnly && { label: t("Add a block below"), icon: Plus, onSelect: run("insert") },
            !readOnly && { label: t("Duplicate"), icon: Copy, onSelect: run("duplicate") },
            { label: t("Copy for another page"), icon: Clipboard, onSelect: run("copy") },
            !readOnly &&
              (source
                ? { label: t("Hide here"), icon: EyeOff, onSelect: run("remove") }
                : { label: t("Remove"), icon: Trash2, danger: true, onSelect: run("remove") }),
          ]}
        />
      </div>
      {isOpen && (
        <div className="border-t p-3">
          {!blockTypeOf(list, item) && (
            <Notice tone="caution">{t("This kind of block no longer exists. Remove it.")}</Notice>
          )}
          <ItemFields {...props} onChange={actions.change} />
        </div>
      )}
    </li>
  );
}

const sameProps = (a: Props, b: Props): boolean =>
  (Object.keys(a) as (keyof Props)[]).every(
    // The form hands out fresh copies of its entries, and a closed block has no use for the setting.
    (key) =>
      a[key] === b[key] ||
      (key === "setting" ? !b.isOpen : (key === "item" || key === "source") && sameValue(a[key], b[key])),
  );

export const Block = memo(BlockCard, sameProps);

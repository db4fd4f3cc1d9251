"use client";
import { Plus } from "lucide-react";
import { type ReactNode, useCallback, useLayoutEffect, useMemo, useRef, useState } from "react";
import { toast } from "sonner";
import type { RelatedTitles } from "../../../../lib/admin/related-titles";
import { moved } from "../../../../lib/base/collections/moved";
import type { Values } from "../../../../lib/schema/row";
import { Button } from "../../../ui/button";
import { useText } from "../../../ui/use-text";
import type { FieldControlProps } from "../control-props";
import { HiddenItems } from "../group/hidden-items";
import type { InnerErrors, ItemProps } from "../group/item-fields";
import { Block, type BlockActions, type Command } from "./block";
import { copyOf, keepCopy } from "./copies";
import { BlockPicker } from "./picker";
import { useDragging } from "./use-dragging";

/** A longer list opens collapsed, and a block's controls are made only when it is opened. */
const MAX_OPEN_AT_FIRST = 4;

export function BlocksControl({ Inner, ...props }: FieldControlProps<"group"> & Pick<ItemProps, "Inner">): ReactNode {
  const t = useText();
  const { field, readOnly, id: controlId, ref } = props;
  const blocks = props.value as Values[];
  const errors = props.innerErrors as Partial<Record<number, InnerErrors>> | undefined;
  const sources = props.inherited ? new Map((props.inherited as Values[]).map((one) => [one.id, one])) : undefined;
  const [open, setOpen] = useState(() => new Set(blocks.length > MAX_OPEN_AT_FIRST ? [] : blocks.map(({ id }) => id)));
  const [pickingAt, setPickingAt] = useState<number>();
  const [pastedTitles, setPastedTitles] = useState<RelatedTitles>({});
  const [news, setNews] = useState("");
  const list = useRef<HTMLOListElement>(null);
  const known = Object.entries(props.setting.titles).map(([table, own]) => [table, { ...pastedTitles[table], ...own }]);
  const setting = { ...props.setting, titles: Object.fromEntries(known) as RelatedTitles };

  const focus = (id: unknown, part: string): void =>
    void setTimeout(() =>
      list.current?.querySelector<HTMLElement>(`[data-block="${CSS.escape(String(id))}"] [${part}]`)?.focus(),
    );

  function move(id: string, to: number): void {
    const from = blocks.findIndex((block) => block.id === id);
    if (to < 0 || to >= blocks.length || to === from) return;
    props.onChange(moved(blocks, from, to - from));
    setNews(t("Moved to position {position, number} of {count, number}.", { position: to + 1, count: blocks.length }));
    focus(id, "data-handle");
  }

  function insert(position: number, block: Values): void {
    if (blocks.length >= field.max)
      return void toast.error(t("This list can have at most {max, number} blocks.", { max: field.max }));
    props.onChange(blocks.toSpliced(position, 0, block));
    setOpen(new Set([...open, block.id]));
    focus(block.id, "data-toggle");
  }

  function run(command: Command, id: string): void {
    const position = blocks.findIndex((block) => block.id === id);
    const block = blocks[position] as Values;
    switch (command) {
      case "toggle":
        return setOpen(new Set(open.has(id) ? [...open].filter((other) => other !== id) : [...open, id]));
      case "up":
      case "down":
        return move(id, position + (command === "up" ? -1 : 1));
      case "insert":
        return setPickingAt(position + 1);
      case "duplicate":
        return insert(position + 1, copyOf(field, block));
      case "copy":
        keepCopy({ block, titles: setting.titles });
        return void toast(t("Copied. Paste it with “Add a block”, on any page."));
      case "remove":
        props.onChange(blocks.toSpliced(position, 1));
        focus((blocks[position + 1] ?? blocks[position - 1])?.id, "data-toggle");
        if (!sources?.has(id))
          toast(t("The block is removed."), {
            action: { label: t("Undo"), onClick: () => latest.current.insert(position, block) },
          });
    }
  }

  const change = (changed: Values): void =>
    props.onChange(blocks.map((block) => (block.id === changed.id ? changed : block)));
  const latest = useRef({ move, run, change, insert });
  useLayoutEffect(() => void (latest.current = { move, run, change, insert }));
  const { drag, grab } = useDragging(
    list,
    useCallback((id, to) => latest.current.move(id, to), []),
  );
  const actions = useMemo<BlockActions>(
    () => ({
      grab,
      change: (block) => latest.current.change(block),
      run: (command, id) => latest.current.run(command, id),
    }),
    [grab],
  );
  const held = blocks.findIndex(({ id }) => id === drag?.id);
  const draggedAt = (position: number): "held" | "above" | "below" | undefined =>
    position === held ? "held" : position === drag?.to ? (position < held ? "above" : "below") : undefined;
  const isAnyOpen = blocks.some(({ id }) => open.has(id));

  return (
    <div
      id={controlId}
      role="group"
      aria-label={field.label}
      aria-describedby={props["aria-describedby"]}
      className="grid grid-cols-1 gap-2"
    >
      <ol ref={list} className="grid grid-cols-1 gap-2 empty:hidden">
        {blocks.map((item, position) => (
          <Block
            key={String(item.id)}
            {...{ Inner, setting, readOnly, item, position, actions }}
            list={field}
            path={`${props.path ?? field.name}.${String(item.id)}`}
            source={sources?.get(item.id)}
            errors={errors?.[position]}
            isLast={position === blocks.length - 1}
            isOpen={open.has(item.id) || errors?.[position] !== undefined}
            isAdded={sources !== undefined && !sources.has(item.id)}
            dragged={draggedAt(position)}
          />
        ))}
      </ol>
      <HiddenItems {...props} />
      <div className="flex flex-wrap items-center gap-2">
        {!readOnly && (
          <Button ref={ref} onClick={() => setPickingAt(blocks.length)}>
            <Plus />
            {t("Add a block")}
          </Button>
        )}
        {readOnly && blocks.length === 0 && <p className="text-sm text-muted">{t("(empty)")}</p>}
        {blocks.length > 1 && isAnyOpen && (
          <Button variant="quiet" onClick={() => setOpen(new Set())}>
            {t("Collapse all")}
          </Button>
        )}
        <p role="status" className="sr-only">
          {news}
        </p>
      </div>
      {pickingAt !== undefined && (
        <BlockPicker
          field={field}
          onPick={(block, titles) => {
            setPickingAt(undefined);
            if (titles) setPastedTitles(titles);
            insert(pickingAt, block);
          }}
          onClose={() => setPickingAt(undefined)}
        />
      )}
    </div>
  );
}

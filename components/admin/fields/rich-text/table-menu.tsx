"use client";
import type { Command } from "@tiptap/pm/state";
import * as tables from "@tiptap/pm/tables";
import { type Editor, useEditorState } from "@tiptap/react";
import {
  ArrowDownToLine,
  ArrowUpToLine,
  BetweenVerticalEnd,
  BetweenVerticalStart,
  Columns3,
  type LucideIcon,
  PanelLeft,
  PanelTop,
  Rows3,
  TableCellsMerge,
  TableCellsSplit,
  Trash2,
} from "lucide-react";
import type { ReactNode } from "react";
import { Menu } from "../../../ui/menu";
import type { MenuItem } from "../../../ui/menu-item";
import { useText } from "../../../ui/use-text";
import { runCommand } from "./tables";

/** For the table that the cursor is in. */
export function TableMenu({ editor }: { editor: Editor }): ReactNode {
  const t = useText();
  const can = useEditorState({
    editor,
    selector: ({ editor: { state } }) => ({ merge: tables.mergeCells(state), split: tables.splitCell(state) }),
  });
  const item = (label: string, icon: LucideIcon, command: Command): MenuItem => ({
    label,
    icon,
    onSelect() {
      runCommand(editor, command);
      editor.commands.focus();
    },
  });
  const items = [
    item(t("Add a row above"), ArrowUpToLine, tables.addRowBefore),
    item(t("Add a row below"), ArrowDownToLine, tables.addRowAfter),
    item(t("Add a column before"), BetweenVerticalStart, tables.addColumnBefore),
    item(t("Add a column after"), BetweenVerticalEnd, tables.addColumnAfter),
    item(t("Header row on or off"), PanelTop, tables.toggleHeader("row")),
    item(t("Header column on or off"), PanelLeft, tables.toggleHeader("column")),
    can.merge && item(t("Merge the cells"), TableCellsMerge, tables.mergeCells),
    can.split && item(t("Split the cell"), TableCellsSplit, tables.splitCell),
    item(t("Delete this table row"), Rows3, tables.deleteRow),
    item(t("Delete this table column"), Columns3, tables.deleteColumn),
    { ...item(t("Delete the table"), Trash2, tables.deleteTable), danger: true },
  ];
  return <Menu label={t("Edit the table")} items={items} />;
}

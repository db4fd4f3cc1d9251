"use client";
import { type ChainedCommands, type Editor, useEditorState } from "@tiptap/react";
import {
  Bold,
  Heading2,
  ImageIcon,
  Italic,
  Link2,
  List,
  ListOrdered,
  type LucideIcon,
  Table,
  TextQuote,
} from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../../ui/button";
import { useText } from "../../../ui/use-text";
import { TableMenu } from "./table-menu";
import { insertTable } from "./tables";

interface Tool {
  name: string;
  label: string;
  icon: LucideIcon;
  onClick: () => void;
}

interface Props {
  editor: Editor;
  onOpen: (dialog: "link" | "image") => void;
}

const isOn = (editor: Editor, name: string): boolean =>
  editor.isActive(name) || (name === "link" && editor.isActive("recordLink"));

export function RichTextToolbar({ editor, onOpen }: Props): ReactNode {
  const t = useText();
  const run = (apply: (chain: ChainedCommands) => ChainedCommands) => () => apply(editor.chain().focus()).run();
  const tools: Tool[] = [
    { name: "bold", label: t("Bold"), icon: Bold, onClick: run((chain) => chain.toggleBold()) },
    { name: "italic", label: t("Italic"), icon: Italic, onClick: run((chain) => chain.toggleItalic()) },
    { name: "link", label: t("Link"), icon: Link2, onClick: () => onOpen("link") },
    {
      name: "heading",
      label: t("Heading"),
      icon: Heading2,
      onClick: run((chain) => chain.toggleHeading({ level: 2 })),
    },
    { name: "bulletList", label: t("Bulleted list"), icon: List, onClick: run((chain) => chain.toggleBulletList()) },
    {
      name: "orderedList",
      label: t("Numbered list"),
      icon: ListOrdered,
      onClick: run((chain) => chain.toggleOrderedList()),
    },
    { name: "blockquote", label: t("Quotation"), icon: TextQuote, onClick: run((chain) => chain.toggleBlockquote()) },
    { name: "image", label: t("Image"), icon: ImageIcon, onClick: () => onOpen("image") },
  ];
  const { active, isInTable } = useEditorState({
    editor,
    selector: (state) => ({
      active: tools.map(({ name }) => state.editor.isFocused && isOn(state.editor, name)),
      isInTable: state.editor.state.selection.$from.node(1)?.type.name === "table",
    }),
  });
  return (
    <div role="group" aria-label={t("Formatting")} className="flex flex-wrap border-b p-0.5">
      {tools.map(({ name, label, icon: Icon, onClick }, position) => (
        <Button
          key={name}
          variant="quiet"
          square
          title={label}
          aria-label={label}
          aria-pressed={active[position]}
          className="aria-pressed:bg-hover aria-pressed:text-accent"
          onClick={onClick}
        >
          <Icon />
        </Button>
      ))}
      {isInTable ? (
        <div className="flex items-center rounded-md bg-hover ps-2 text-accent">
          <Table />
          <TableMenu editor={editor} />
        </div>
      ) : (
        <Button variant="quiet" square title={t("Table")} aria-label={t("Table")} onClick={() => insertTable(editor)}>
          <Table />
        </Button>
      )}
    </div>
  );
}

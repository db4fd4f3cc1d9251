"use client";
import { type ChainedCommands, type Editor, useEditorState } from "@tiptap/react";
import { Bold, Heading2, Italic, Link2, List, ListOrdered, type LucideIcon, TextQuote } from "lucide-react";
import { type ReactNode, useState, type SubmitEvent } from "react";
import { SAFE_ADDRESS } from "@/lib/base/rich-text/safe-address";
import { Button } from "../../../ui/button";
import { Input } from "../../../ui/controls";
import { Dialog, DialogButtons } from "../../../ui/dialog";
import { Labelled } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";

interface Tool {
  name: string;
  label: string;
  icon: LucideIcon;
  apply?: (chain: ChainedCommands) => ChainedCommands;
}

function LinkDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const t = useText();
  const present = String(editor.getAttributes("link").href ?? "");
  const [href, setHref] = useState(present);
  const [error, setError] = useState<string>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (href && href !== present && !SAFE_ADDRESS.test(href))
      return setError(t("A link must start with https://, http://, mailto:, tel:, / or #."));
    const chain = editor.chain().focus().extendMarkRange("link");
    (href ? chain.setLink({ href }) : chain.unsetLink()).run();
    onClose();
  }

  return (
    <Dialog title={t("Link")} onClose={onClose}>
      <form onSubmit={submit}>
        <Labelled label={t("Address")} error={error} help={t("Leave it empty to remove the link.")}>
          {(control) => (
            <Input
              {...control}
              dir="ltr"
              inputMode="url"
              value={href}
              onChange={({ target }) => setHref(target.value.trim())}
            />
          )}
        </Labelled>
        <DialogButtons type="submit">{t("Apply")}</DialogButtons>
      </form>
    </Dialog>
  );
}

export function RichTextToolbar({ editor }: { editor: Editor }): ReactNode {
  const t = useText();
  const [isLinking, setLinking] = useState(false);
  const tools: Tool[] = [
    { name: "bold", label: t("Bold"), icon: Bold, apply: (chain) => chain.toggleBold() },
    { name: "italic", label: t("Italic"), icon: Italic, apply: (chain) => chain.toggleItalic() },
    { name: "link", label: t("Link"), icon: Link2 },
    { name: "heading", label: t("Heading"), icon: Heading2, apply: (chain) => chain.toggleHeading({ level: 2 }) },
    { name: "bulletList", label: t("Bulleted list"), icon: List, apply: (chain) => chain.toggleBulletList() },
    { name: "orderedList", label: t("Numbered list"), icon: ListOrdered, apply: (chain) => chain.toggleOrderedList() },
    { name: "blockquote", label: t("Quotation"), icon: TextQuote, apply: (chain) => chain.toggleBlockquote() },
  ];
  const active = useEditorState({
    editor,
    selector: (state) => tools.map(({ name }) => state.editor.isFocused && state.editor.isActive(name)),
  });
  return (
    <div role="group" aria-label={t("Formatting")} className="flex flex-wrap border-b p-0.5">
      {tools.map(({ name, label, icon: Icon, apply }, position) => (
        <Button
          key={name}
          variant="quiet"
          square
          title={label}
          aria-label={label}
          aria-pressed={active[position]}
          className="aria-pressed:bg-hover aria-pressed:text-accent"
          onClick={() => (apply ? apply(editor.chain().focus()).run() : setLinking(true))}
        >
          <Icon />
        </Button>
      ))}
      {isLinking && <LinkDialog editor={editor} onClose={() => setLinking(false)} />}
    </div>
  );
}

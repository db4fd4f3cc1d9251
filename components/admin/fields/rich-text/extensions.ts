import { Plugin } from "@tiptap/pm/state";
import { type AnyExtension, type Mark, type Node, PasteRule } from "@tiptap/react";
import StarterKit from "@tiptap/starter-kit";
import { isAllowedAddress } from "@/lib/base/rich-text/safe-address";
import { LibraryImage, RecordLink } from "./references";
import { TABLE_NODES } from "./tables";

/** Tiptap makes a link to any address in pasted text, even where that text is a link to somewhere else already. */
const keepingTargets = (link: Mark): Mark =>
  link.extend({
    addPasteRules() {
      return (this.parent?.() ?? []).map(
        ({ find, handler }) =>
          new PasteRule({
            find,
            handler: (paste) =>
              paste.state.doc.rangeHasMark(paste.range.from, paste.range.to, this.type) ? undefined : handler(paste),
          }),
      );
    },
    addProseMirrorPlugins() {
      const overSelection = new Plugin({
        props: {
          handlePaste: (view, _event, slice) => {
            let hasOtherTarget = false;
            slice.content.descendants(({ marks, text }) => {
              const mark = this.type.isInSet(marks);
              if (mark && mark.attrs.href !== text) hasOtherTarget = true;
            });
            if (!hasOtherTarget || view.state.selection.empty) return false;
            view.dispatch(view.state.tr.replaceSelection(slice).scrollIntoView().setMeta("uiEvent", "paste"));
            return true;
          },
        },
      });
      return [overSelection, ...(this.parent?.() ?? [])];
    },
  });

function fitted(part: AnyExtension): AnyExtension {
  if (part.name === "doc") return (part as Node).extend({ content: "(block | table)+" });
  return part.name === "link" ? keepingTargets(part as Mark) : part;
}

/** Only what the server takes. Anything else that is pasted becomes plain text. */
export const EXTENSIONS = [
  StarterKit.extend({
    addExtensions() {
      return (this.parent?.() ?? []).map(fitted);
    },
  }).configure({
    heading: { levels: [2, 3] },
    link: { openOnClick: false, defaultProtocol: "https", isAllowedUri: (href) => isAllowedAddress(href ?? "") },
    codeBlock: false,
    horizontalRule: false,
    trailingNode: false,
  }),
  ...TABLE_NODES,
  LibraryImage,
  RecordLink,
];

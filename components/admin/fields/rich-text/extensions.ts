import { Plugin } from "@tiptap/pm/state";
import { type Mark, PasteRule } from "@tiptap/react";
import StarterKit from "@tiptap/starter-kit";
import { isAllowedAddress } from "@/lib/base/rich-text/safe-address";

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

/** Only what the server takes. Anything else that is pasted becomes plain text. */
export const EXTENSIONS = [
  StarterKit.extend({
    addExtensions() {
      return (this.parent?.() ?? []).map((part) => (part.name === "link" ? keepingTargets(part as Mark) : part));
    },
  }).configure({
    heading: { levels: [2, 3] },
    link: { openOnClick: false, defaultProtocol: "https", isAllowedUri: (href) => isAllowedAddress(href ?? "") },
    codeBlock: false,
    horizontalRule: false,
    trailingNode: false,
  }),
];

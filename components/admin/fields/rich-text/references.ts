// The editor's side of what a text points at. `lib/base/rich-text/references.ts` says how both are stored.
import { type Editor, Mark, Node } from "@tiptap/react";
import { RECORD_NAME } from "@/lib/base/rich-text/safe-address";
import { previewUrl } from "@/lib/features/media/urls";

/** The server adds the seal on saving. */
export interface TextImage {
  id: number;
  key: string;
  seal?: string;
  width: number;
  height: number;
  alt: string;
}

const STORED_AS = {
  id: "data-media",
  key: "data-key",
  seal: "data-seal",
  width: "width",
  height: "height",
  alt: "alt",
};
const NUMBERS = ["id", "width", "height"];

/** Tiptap's own image is any address. This one is an upload, and nothing else becomes one. */
export const LibraryImage = Node.create({
  name: "image",
  group: "block",
  atom: true,
  draggable: true,
  addAttributes: () =>
    Object.fromEntries(
      Object.entries(STORED_AS).map(([name, stored]) => [
        name,
        {
          default: name === "alt" ? "" : null,
          parseHTML: (element: HTMLElement) =>
            NUMBERS.includes(name) ? Number(element.getAttribute(stored)) : element.getAttribute(stored),
          renderHTML: (attributes: Record<string, unknown>) => ({ [stored]: attributes[name] }),
        },
      ]),
    ),
  parseHTML: () => [{ tag: "img[data-media][data-key]" }],
  renderHTML: ({ HTMLAttributes }) => ["img", HTMLAttributes],
  addNodeView:
    () =>
    ({ node }) => {
      const image = node.attrs as TextImage;
      const { width, height, alt } = image;
      const dom = Object.assign(document.createElement("img"), { width, height, alt, title: alt });
      dom.src = previewUrl(image, "large");
      return { dom };
    },
});

export const RecordLink = Mark.create({
  name: "recordLink",
  // Outside bold and italic, as an ordinary link is, and ahead of that where an element has an address too.
  priority: 1001,
  inclusive: false,
  excludes: "recordLink link",
  addAttributes: () => ({
    record: {
      default: null,
      parseHTML: (element) => element.getAttribute("data-record"),
      renderHTML: ({ record }) => ({ "data-record": record }),
    },
  }),
  parseHTML: () => [
    { tag: "a[data-record]", getAttrs: (element) => RECORD_NAME.test(element.dataset.record ?? "") && null },
  ],
  renderHTML: ({ HTMLAttributes }) => ["a", HTMLAttributes, 0],
});

/** A text that ends in an image or a table gets a line after it, in which to go on writing. That line is not stored. */
export function leaveRoomAtEnd(editor: Editor): void {
  const { doc } = editor.state;
  if (["image", "table"].includes(doc.lastChild?.type.name ?? ""))
    editor.commands.insertContentAt(doc.content.size, { type: "paragraph" }, { updateSelection: false });
}

// prosemirror-tables does the editing. Its nodes are declared here with only what is stored: no widths, no alignment.
import { type Command, TextSelection } from "@tiptap/pm/state";
import { addRowAfter, goToNextCell, tableEditing } from "@tiptap/pm/tables";
import { type Attribute, type Editor, Node } from "@tiptap/react";
import { leaveRoomAtEnd } from "./references";

const ROLES: Partial<Record<string, string>> = {
  table: "table",
  tableRow: "row",
  tableHeader: "header_cell",
  tableCell: "cell",
};

export const runCommand = ({ view }: Editor, command: Command): boolean => command(view.state, view.dispatch, view);

/** It is not among the blocks that lists, quotations and cells take, since it stands only at the top of a text. */
const Table = Node.create({
  name: "table",
  content: "tableRow+",
  isolating: true,
  extendNodeSchema: ({ name }) => ({ tableRole: ROLES[name] }),
  parseHTML: () => [{ tag: "table" }],
  renderHTML: () => ["table", ["tbody", 0]],
  addNodeView: () => () => {
    const dom = Object.assign(document.createElement("div"), { className: "tableWrapper" });
    return { dom, contentDOM: dom.appendChild(document.createElement("table")).createTBody() };
  },
  addKeyboardShortcuts: () => ({
    Tab: ({ editor }) =>
      runCommand(editor, goToNextCell(1)) || (runCommand(editor, addRowAfter) && runCommand(editor, goToNextCell(1))),
    "Shift-Tab": ({ editor }) => runCommand(editor, goToNextCell(-1)),
  }),
  addProseMirrorPlugins: () => [tableEditing()],
});

const Row = Node.create({
  name: "tableRow",
  content: "(tableCell | tableHeader)*",
  parseHTML: () => [{ tag: "tr" }],
  renderHTML: () => ["tr", 0],
});

const spanOf = (name: string): Partial<Attribute> => ({
  default: 1,
  renderHTML: (attributes: Record<string, unknown>) => (attributes[name] === 1 ? null : { [name]: attributes[name] }),
});

const cell = (name: string, tag: string): Node =>
  Node.create({
    name,
    content: "block+",
    isolating: true,
    addAttributes: () => ({
      colspan: spanOf("colspan"),
      rowspan: spanOf("rowspan"),
      colwidth: { default: null, rendered: false, parseHTML: () => null },
    }),
    parseHTML: () => [{ tag }],
    renderHTML: ({ HTMLAttributes }) => [tag, HTMLAttributes, 0],
  });

export const TABLE_NODES = [Table, Row, cell("tableHeader", "th"), cell("tableCell", "td")];

/** Three columns, with a header row and two more, and the cursor in the first cell. */
export function insertTable(editor: Editor): void {
  const row = (type: string): object => ({
    type: "tableRow",
    content: Array.from({ length: 3 }, () => ({ type, content: [{ type: "paragraph" }] })),
  });
  const table = editor.schema.nodeFromJSON({
    type: "table",
    content: ["tableHeader", "tableCell", "tableCell"].map(row),
  });
  const { to } = editor.state.selection;
  const tr = editor.state.tr.replaceRangeWith(to, to, table);
  tr.doc.forEach((node, offset) => {
    if (node === table) tr.setSelection(TextSelection.near(tr.doc.resolve(offset + 1)));
  });
  editor.view.dispatch(tr.scrollIntoView());
  editor.view.focus();
  leaveRoomAtEnd(editor);
}

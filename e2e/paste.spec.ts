import { GOOGLE_DOCS, WORD } from "./support/clipboards";
import { expect, test } from "./support/fixtures";
import { save, visit } from "./support/steps";

const link = (href, text) => `<p><a href="${href}">${text}</a></p>`;
const same = (html) => [html, html];

const row = (tag, ...cells) => `<tr>${cells.map((text) => `<${tag}><p>${text}</p></${tag}>`).join("")}</tr>`;
const table = (...rows) => `<table><tbody>${rows.join("")}</tbody></table>`;
const item = (text, inner = "") => `<li><p>${text}</p>${inner}</li>`;

const CASES = {
  "a table": [
    "<table><caption>Facts</caption><tr><th>Copies</th><td>120</td></tr><tr><th>Pages</th><td>300</td></tr></table>",
    `<p>Facts</p>${table("<tr><th><p>Copies</p></th><td><p>120</p></td></tr>", "<tr><th><p>Pages</p></th><td><p>300</p></td></tr>")}`,
  ],
  "rows without a table, with gaps": [
    "<tr><td><p>a</p></td><td></td><td><b>c</b></td></tr><tr><td>d</td></tr>",
    table(row("td", "a", "", "<strong>c</strong>"), row("td", "d", "", "")),
  ],
  "a table as layout": [
    "<table><tr><td><p>a</p><p>b</p></td><td>c<table><tr><td>d</td><td>e</td></tr></table></td></tr></table>",
    `<p>a</p><p>b</p><p>c</p>${table(row("td", "d", "e"))}`,
  ],
  "a table in a table": [
    "<table><tr><td>a</td><td>b</td></tr><tr><td>c</td><td><table><tr><td>d</td><td>e</td></tr></table></td></tr></table>",
    table(row("td", "a", "b"), row("td", "c", "d | e")),
  ],
  "a link to a record": same('<p><a data-record="books/1">see https://b.example/y</a></p>'),
  "a list of terms": ["<dl><dt>a</dt><dt>b</dt><dd>c</dd></dl>", "<p>a</p><p>b</p><p>c</p>"],
  "nested blocks": [
    "a<div>b<div>c</div>d</div><figure>e<figcaption>f</figcaption></figure><details><summary>g</summary>h</details>i<hr>j",
    [..."abcdefghij"].map((letter) => `<p>${letter}</p>`).join(""),
  ],
  "blocks in a list": ["<ul><li><div>a</div><div>b</div></li></ul>", "<ul><li><p>a</p><p>b</p></li></ul>"],
  headings: ["<h1><div>a</div><div>b</div></h1><h5>c</h5>", "<h2>a b</h2><h3>c</h3>"],
  "preformatted lines": ["<pre>a\n  b\nc</pre><p>d<br>e</p>", "<p>a<br>&nbsp;&nbsp;b<br>c</p><p>d<br>e</p>"],
  "stars and underscores": same("<p>5 * 3 * 2 and __init__ too</p>"),
  "a link with another address in its text": same(link("https://a.example/x", "see https://b.example/y now")),
  "a link whose text is another address": same(link("https://a.example/x", "https://b.example.com/y")),
  "a bare address": ["<p>https://example.com/y</p>", link("https://example.com/y", "https://example.com/y")],
  "relative links": same(
    ["/en-US/books", "terms", "../faq?a=1", "a.html", "#top"].map((href) => link(href, "a")).join(""),
  ),
  "a link to a script": [link("javascript:alert(1)", "a"), "<p>a</p>"],
};

async function openEditor(page, api) {
  const { id } = await api("POST", "/books", { title: "Pasted" });
  await visit(page, `/admin/books/${id}`);
  const editor = page.getByRole("textbox", { name: "Staff review" });
  const stored = async () => {
    await save(page, "Save");
    return (await api("GET", `/books/${id}/versions/Default`)).review;
  };
  return { editor, stored };
}

const paste = (editor, html) =>
  editor.evaluate((element, given) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/html", given);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, html);

test("what is pasted keeps its words apart and its links' targets", async ({ page, api }) => {
  const { editor, stored } = await openEditor(page, api);
  for (const [name, [html, expected]] of Object.entries(CASES)) {
    await editor.press("ControlOrMeta+a");
    await editor.press("Delete");
    await paste(editor, html);
    expect.soft(await stored(), name).toBe(expected);
  }

  await editor.press("ControlOrMeta+a");
  await paste(editor, link("https://a.example/x", "https://b.example.com/y"));
  expect(await stored()).toBe(link("https://a.example/x", "https://b.example.com/y"));
});

test("a paste from Word or Google Docs keeps lists, links and tables, and says what it left out", async ({
  page,
  api,
}) => {
  const { editor, stored } = await openEditor(page, api);
  const notice = page.getByRole("status").filter({ hasText: "Pasted without" });
  const terms = '<a href="https://example.com/terms">the terms</a>';
  const header = row("th", "<strong>Land</strong>", "<strong>Days</strong>");
  await paste(editor, WORD);
  await expect(notice).toContainText(
    "Pasted without comments, hidden or deleted text, pictures, links to files or bookmarks, and fonts and colors.",
  );
  expect(await stored()).toBe(
    `<h2>Spring list</h2><p>Read ${terms} today, or the plan.</p>` +
      `<ul>${item("Novels", `<ul>${item("Crime")}</ul>`)}${item("Poems")}</ul>` +
      `<ol start="3">${item("Order", `<ol>${item("Pay")}</ol>`)}</ol>` +
      table(header, row("td", "Japan", ""), '<tr><td colspan="2"><p>Ask us</p></td></tr>'),
  );

  await editor.press("ControlOrMeta+a");
  await editor.press("Delete");
  await paste(editor, GOOGLE_DOCS);
  await expect(notice).toHaveCount(0);
  expect(await stored()).toBe(
    `<p><em>Read </em>${terms}</p><ol>${item("Order", `<ul>${item("Online")}</ul>`)}${item("Pay")}</ol>` +
      table(header, row("td", "Japan", "5")),
  );
});

test("relative links stay so on their way through the real clipboard", async ({ page, api, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const { editor, stored } = await openEditor(page, api);
  const html = ["/en-US/books", "terms", "#top"].map((href) => link(href, "a")).join("");
  await editor.click();
  await page.evaluate(
    (given) =>
      navigator.clipboard.write([new ClipboardItem({ "text/html": new Blob([given], { type: "text/html" }) })]),
    html,
  );
  await page.keyboard.press("ControlOrMeta+v");
  await expect(editor.locator("a")).toHaveCount(3);
  expect(await stored()).toBe(html);
});

// A text is written anew from what is allowed, so that nothing stored, even by plain SQL, reaches a page as it is.
import { attributes } from "./html";
import { onOrigin } from "./media";

export interface RichTextOptions {
  /** How wide the page shows the text, so that no image is fetched too large. */
  sizes?: string;
  /** Gives a link another address. With none, only its text is left. */
  link?: (href: string, record: { resource: string; id: number } | undefined) => string | undefined;
}

/** A tag, or a bracket that is none. A stored text has no bracket inside a tag. */
const TOKEN = /<(\/?)([a-z][a-z\d]*)(?=[\s/>])([^<>]*)>|[<>]/gi;
const TAG = /^(p|h2|h3|ul|ol|li|blockquote|table|tbody|tr|th|td|strong|em|u|s|code|a)$/;
/** A known scheme, or none. */
const SAFE_LINK = /^(https?:|mailto:|tel:|[^:]*([/?#]|$))/i;
const OWN_FILES = /^\/(?![/\\])[^\s,]+( \d+w(, \/(?![/\\])[^\s,]+ \d+w)*)?$/;
const ENTITIES: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

export function renderRichText(origin: string, html: string, { sizes, link }: RichTextOptions = {}): string {
  const open: [tag: string, end: string][] = [];
  const closeFrom = (depth: number): string => open.splice(depth).reduce((ends, [, end]) => end + ends, "");
  let scope = "row";

  function rewrite(token: string, slash: string, name: string | undefined, rest: string, at: number): string {
    if (!name) return token === "<" ? "&lt;" : "&gt;";
    const tag = name.toLowerCase();
    if (slash) {
      const depth = open.findLastIndex(([other]) => other === tag);
      return depth < 0 ? "" : closeFrom(depth);
    }
    const read = (attribute: string): string | undefined =>
      new RegExp(`\\s${attribute}="([^"]*)"`)
        .exec(rest)?.[1]
        ?.replace(/&(\w+);/g, (entity, word: string) => (Object.hasOwn(ENTITIES, word) && ENTITIES[word]) || entity);
    const file = (attribute: string): string | undefined => {
      const paths = read(attribute) ?? "";
      return OWN_FILES.test(paths) ? onOrigin(origin, paths) : undefined;
    };

    if (tag === "br") return "<br>";
    if (tag === "img") {
      const src = file("src");
      const shown = { width: read("width"), height: read("height"), alt: read("alt") ?? "", loading: "lazy" };
      const choice = { src, srcset: file("srcset"), sizes: sizes ?? read("sizes") };
      return src ? `<img${attributes({ ...choice, ...shown, style: "max-width:100%;height:auto" })}>` : "";
    }
    if (!TAG.test(tag)) return "";
    if (tag === "tr") scope = html.slice(at, html.indexOf("</tr", at)).includes("<td") ? "row" : "col";

    let href = tag === "a" ? read("href") : undefined;
    if (href && link) {
      const [resource, id] = read("data-record")?.split("/") ?? [];
      href = link(href, resource ? { resource, id: Number(id) } : undefined);
    }
    if (tag === "a" && !(href && SAFE_LINK.test(href))) return (open.push([tag, ""]), "");

    const spans = { start: read("start"), colspan: read("colspan"), rowspan: read("rowspan") };
    const start = `<${tag}${attributes({ href, ...spans, scope: tag === "th" ? scope : undefined })}>`;
    const isTable = tag === "table";
    open.push([tag, isTable ? "</table></div>" : `</${tag}>`]);
    // It takes the focus so that the keyboard can scroll it.
    return isTable ? `<div data-table tabindex="0" style="max-width:100%;overflow-x:auto">${start}` : start;
  }

  return html.replace(TOKEN, rewrite) + closeFrom(0);
}

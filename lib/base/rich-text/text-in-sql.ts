import { type SQL, sql, type SQLWrapper } from "drizzle-orm";

const BREAKS = "(</?(p|h2|h3|ul|ol|li|blockquote|br|img|table|tbody|tr|th|td)( [^>]*)?>)+";

/** `&amp;` comes last, or what it gives would be read again. */
const ENTITIES = { "&nbsp;": " ", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

/** Stored rich text as it reads: without its tags, and with a space where one block or line ends and the next begins. */
export function textInSql(html: SQLWrapper): SQL {
  const untagged = sql`regexp_replace(regexp_replace(${html}, ${BREAKS}, ' ', 'g'), '<[^>]*>', '', 'g')`;
  return Object.entries(ENTITIES).reduce((text, [entity, read]) => sql`replace(${text}, ${entity}, ${read})`, untagged);
}

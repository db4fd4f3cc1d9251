import type { ItemOf } from "almanac-cms";
import { fieldLanguage, RichText } from "almanac-cms/react";
import { content, Picture } from "almanac-cms/server";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { books, type home } from "@/db/schema";
import styles from "./info-page.module.css";
import { PlainLink } from "./plain-link";
import { Shelf } from "./shelf";

type Page = ItemOf<typeof home>;
type Block = Page["blocks"][number];

interface Props<Type extends Block["type"] = Block["type"]> {
  page: Page;
  block: Block & { type: Type };
  /** The block's, by which each of its texts knows its language. */
  path: string;
  isOpening?: boolean;
}

function HeroBlock({ page, block, path, isOpening }: Props<"hero">): ReactNode {
  const Heading = isOpening ? "h1" : "h2";
  return (
    <section className={styles.hero}>
      <div>
        <Heading className="shop-heading" {...fieldLanguage(page, `${path}.heading`)}>
          {block.heading}
        </Heading>
        {block.text && <p {...fieldLanguage(page, `${path}.text`)}>{block.text}</p>}
        {block.link && block.linkText && (
          <PlainLink className="shop-button" href={block.link} {...fieldLanguage(page, `${path}.linkText`)}>
            {block.linkText}
          </PlainLink>
        )}
      </div>
      {block.image && <Picture image={block.image} sizes="(width < 46rem) 90vw, 32rem" priority={isOpening} />}
    </section>
  );
}

async function BookRow({ page, block, path }: Props<"bookRow">): Promise<ReactNode> {
  const found = await content(books).getMany(block.books, { locale: await getLocale(), include: ["authors"] });
  const title = block.heading && <bdi {...fieldLanguage(page, `${path}.heading`)}>{block.heading}</bdi>;
  return found.length > 0 && <Shelf title={title} books={found} />;
}

function PageBlock({ block, ...props }: Props): ReactNode {
  const { page, path } = props;
  switch (block.type) {
    case "hero":
      return <HeroBlock {...props} block={block} />;
    case "bookRow":
      return <BookRow {...props} block={block} />;
    case "text":
      return (
        block.body && (
          <div className={styles.prose} {...fieldLanguage(page, `${path}.body`)}>
            <RichText html={block.body} />
          </div>
        )
      );
    case "picture":
      return (
        <figure className={styles.picture}>
          <Picture image={block.image} sizes="(width < 46rem) 90vw, 56rem" />
          {block.caption && <figcaption {...fieldLanguage(page, `${path}.caption`)}>{block.caption}</figcaption>}
        </figure>
      );
    case "columns":
      return (
        <div className={styles.columns}>
          {(["first", "second"] as const).map((column) => (
            <div key={column}>
              <PageBlocks page={page} blocks={block[column]} list={`${path}.${column}`} />
            </div>
          ))}
        </div>
      );
  }
}

export function PageBlocks({
  blocks,
  list = "blocks",
  ...props
}: Pick<Props, "page" | "isOpening"> & { blocks: readonly Block[]; list?: string }): ReactNode {
  return blocks.map((block) => <PageBlock key={block.id} {...props} block={block} path={`${list}.${block.id}`} />);
}

/** A hero at the top opens the page, in place of whatever it has otherwise. */
export function splitOpening({ blocks }: Pick<Page, "blocks">): { opening: Block[]; rest: Block[] } {
  const count = blocks[0]?.type === "hero" ? 1 : 0;
  return { opening: blocks.slice(0, count), rest: blocks.slice(count) };
}

import type { ReactNode } from "react";
import styles from "./message.module.css";

interface Props {
  heading: "h1" | "h2";
  title: string;
  text: string;
  children?: ReactNode;
}

/** What stands where there is nothing else to show. */
export function Message({ heading: Heading, title, text, children }: Props): ReactNode {
  return (
    <section className={styles.message}>
      <Heading className="shop-heading">{title}</Heading>
      <p>{text}</p>
      {children}
    </section>
  );
}

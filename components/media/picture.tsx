import "server-only";
import config from "almanac-cms/site-config";
import type { ComponentProps, ReactNode } from "react";
import { focusInPart } from "@/lib/features/media/geometry";
import { responsiveRenditions, srcsetOf } from "@/lib/features/media/urls";
import type { ImageValue } from "@/lib/schema/media/value";

interface Props extends Omit<ComponentProps<"img">, "src" | "srcSet" | "width" | "height"> {
  image: ImageValue;
  /** How wide the page shows it, as in `(width < 40rem) 100vw, 20rem`. */
  sizes: string;
  /** For the picture that a page opens with, which must not wait. */
  priority?: boolean;
}

/** An image in all configured widths. Where CSS gives it another shape, its focal point stays in view. */
export function Picture({ image, alt = image.alt, priority = false, style, ...props }: Props): ReactNode {
  const renditions = responsiveRenditions(image, Object.values(config.media.sizes));
  const largest = renditions.at(-1);
  const [x, y] = Object.values(focusInPart(image)).map((share) => Math.round(share * 100));
  return (
    // eslint-disable-next-line @next/next/no-img-element -- The renditions are made already, and next/image adds script.
    <img
      alt={alt}
      loading={priority ? "eager" : "lazy"}
      fetchPriority={priority ? "high" : undefined}
      decoding="async"
      width={largest?.width}
      height={largest?.height}
      style={{ objectFit: "cover", objectPosition: `${x}% ${y}%`, ...style }}
      {...props}
      srcSet={srcsetOf(renditions)}
      src={largest?.url}
    />
  );
}

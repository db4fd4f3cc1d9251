/** In pixels of the upright original. */
export interface Crop {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** From 0 to 1 across the whole original. */
export interface Focus {
  x: number;
  y: number;
}

export interface Framing {
  crop: Crop | null;
  focus: Focus | null;
}

export interface Dimensions {
  width: number;
  height: number;
}

/** What a `file()` column holds. */
export interface FileValue {
  id: number;
  key: string;
  name: string;
  type: string;
  /** In bytes. */
  size: number;
}

/** What an `image()` column holds. */
export interface ImageValue extends FileValue, Dimensions, Framing {
  alt: string;
  /** Shows that this crop and focal point were saved by an editor, and not made up in an address. */
  seal: string;
}

/** All that a write has to say. The rest comes from the library. */
export type FileInput = Pick<FileValue, "id">;
export type ImageInput = FileInput & Partial<Framing & Pick<ImageValue, "alt">>;

/** A column's value as a write may give it. */
export type Written<Value> = Value extends ImageValue
  ? ImageInput | number
  : Value extends FileValue
    ? FileInput | number
    : Value extends readonly (infer Item extends Record<string, unknown>)[]
      ? WrittenItem<Item>[]
      : Value;

/** A block needs only its type. Validation says what else it cannot do without. */
type WrittenItem<Item> = Item extends { id: string; type: string }
  ? Pick<Item, "type"> & { [Name in keyof Item]?: Written<Item[Name]> }
  : { [Name in keyof Item]: Written<Item[Name]> };

/** An entry of the library. Only an image has dimensions. */
export interface MediaItem extends FileValue {
  width: number | null;
  height: number | null;
  folderId: number | null;
  createdBy: string;
  createdAt: Date;
}

export const isImage = <Item extends FileValue>(item: Item): item is Item & Dimensions =>
  "width" in item && item.width !== null;

export const fileValueOf = ({ id, key, name, type, size }: FileValue): FileValue => ({ id, key, name, type, size });

export const MAX_ALT_LENGTH = 500;

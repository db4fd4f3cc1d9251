// From what `almanac types` says of a site to the type of each answer.

/** Stands for a related record: its id, or with `include` the record. */
export interface Ref<Resource extends string> {
  $to: Resource;
}

type Operators<Value, Kind> = { eq?: Value | null; ne?: Value | null; in?: readonly Value[] } & ("range" extends Kind
  ? { gt?: Value; gte?: Value; lt?: Value; lte?: Value }
  : unknown) &
  ("text" extends Kind ? { contains?: string } : unknown);

/** A value, or conditions that must all hold. `null` finds empty fields. */
export type Filter<Value, Kind extends "choice" | "range" | "text" = "choice"> = Value | null | Operators<Value, Kind>;

/** What every site's types fit, and what a client without them has. */
export interface AnySite {
  locale: string;
  resources: Record<
    string,
    {
      fields: object;
      /** The resource that each path of `include` leads to. */
      relations: Record<string, string>;
      sort: string;
      filter: Record<string, Filter<string | number | boolean | Date, "range" | "text"> | undefined>;
      hasSlug: boolean;
    }
  >;
}

export type ResourceName<Site extends AnySite> = keyof Site["resources"] & string;

export type SluggedName<Site extends AnySite> = {
  [Name in ResourceName<Site>]: true extends Site["resources"][Name]["hasSlug"] ? Name : never;
}[ResourceName<Site>];

type IsUntyped<Site extends AnySite> = string extends ResourceName<Site> ? true : false;

type Fields<Site extends AnySite, Name> = Site["resources"][Name & string]["fields"];
type Relations<Site extends AnySite, Name> = Site["resources"][Name & string]["relations"];
type RelationPath<Site extends AnySite, Name> = keyof Relations<Site, Name> & string;

type Head<Paths> = Paths extends `${infer First}.${string}` ? First : Paths;
type Under<Paths, Key> = Paths extends `${Key & string}.${infer Rest}` ? Rest : never;

/** Up to three levels, as the API has it. */
export type IncludePath<Site extends AnySite, Name, Levels extends unknown[] = []> =
  IsUntyped<Site> extends true
    ? string
    : Levels["length"] extends 3
      ? never
      : Name extends string
        ? {
            [Path in RelationPath<Site, Name>]:
              Path | `${Path}.${IncludePath<Site, Relations<Site, Name>[Path], [...Levels, Path]>}`;
          }[RelationPath<Site, Name>]
        : never;

/** A name with a dot needs its relation in `include`. */
export type FieldPath<Site extends AnySite, Name, Include, Levels extends unknown[] = []> =
  IsUntyped<Site> extends true
    ? string
    : Name extends string
      ? | Exclude<keyof Fields<Site, Name> & string, "fieldLocales">
        | (Levels["length"] extends 3
            ? never
            : {
                [Path in RelationPath<Site, Name>]: [Extract<Include, Path | `${Path}.${string}`>] extends [never]
                  ? never
                  : `${Path}.${FieldPath<Site, Relations<Site, Name>[Path], Under<Include, Path>, [...Levels, Path]>}`;
              }[RelationPath<Site, Name>])
      : never;

/** The value under `Key`, given the paths of its owner. It goes through unions, so each type of block stays its own. */
type Shaped<Site extends AnySite, Value, Key, Include, Only> = unknown extends Value
  ? Value
  : Value extends Ref<infer Target>
    ? Key extends Head<Include>
      ? Item<Site, Target, Under<Include, Key>, Under<Only, Key>>
      : number
    : Value extends readonly (infer Entry)[]
      ? Shaped<Site, Entry, Key, Include, Only>[]
      : Value extends object
        ? { [Inner in keyof Value]: Shaped<Site, Value[Inner], Inner, Under<Include, Key>, Under<Only, Key>> }
        : Value;

type IsGiven<Key, Include, Only> = [Only] extends [never]
  ? Key
  : Extract<Key, "id" | "fieldLocales" | Head<Only | Include>>;

/** A live record, as in `Item<Site, "pages", "parent", "title" | "parent.title">`. */
export type Item<Site extends AnySite, Name extends string, Include = never, Only = never> =
  IsUntyped<Site> extends true
    ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Without types, every field would need a cast.
      { id: number; [field: string]: any }
    : Fields<Site, Name> extends infer All
      ? { [Key in keyof All as IsGiven<Key, Include, Only>]: Shaped<Site, All[Key], Key, Include, Only> }
      : never;

/** A field, or one inside a list by the ids on the way: `blocks.k3x9.heading`. */
export type EditablePath<Site extends AnySite, Name> =
  IsUntyped<Site> extends true ? string : `${keyof Fields<Site, Name> & string}${"" | `.${string}`}`;

type Tree = Map<string, Tree | string>;

function toTree(value: object): Tree {
  return new Map(
    Object.entries(value).map(([name, inner]: [string, unknown]): [string, Tree | string] => {
      if (typeof inner === "string") return [name, inner];
      if (typeof inner !== "object" || inner === null || Array.isArray(inner))
        throw new TypeError("Only texts can be rewritten.");
      return [name, toTree(inner)];
    }),
  );
}

function* leavesOf(tree: Tree, prefix = ""): Generator<[key: string, parent: Tree, name: string]> {
  for (const [name, inner] of tree) {
    if (typeof inner === "string") yield [prefix + name, tree, name];
    else yield* leavesOf(inner, `${prefix}${name}.`);
  }
}

const isSorted = (names: readonly string[]): boolean =>
  names.every((name, at) => at === 0 || (names[at - 1] ?? "") < name);

/** A JSON file of ICU messages, flat or nested, that is edited without losing its shape or its order. */
export class JsonCatalog {
  private readonly leaves = new Map<string, { parent: Tree; name: string }>();
  /** The objects whose keys were not in order, and so are added to at their end. */
  private readonly unsorted = new Set<Tree>();

  private constructor(
    private readonly root: Tree,
    private readonly indent: string,
  ) {
    for (const [key, parent, name] of leavesOf(root)) this.leaves.set(key, { parent, name });
    const visit = (tree: Tree): void => {
      if (!isSorted([...tree.keys()])) this.unsorted.add(tree);
      for (const inner of tree.values()) if (typeof inner !== "string") visit(inner);
    };
    visit(root);
  }

  /** `undefined` for a file that could not be written back as it is, such as one with comments or lists. */
  static parse(text: string): JsonCatalog | undefined {
    try {
      return new JsonCatalog(
        toTree(JSON.parse(text.replace(/^\uFEFF/, "")) as object),
        /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ",
      );
    } catch {
      return undefined;
    }
  }

  entries(): [string, string][] {
    return [...this.leaves].map(([key, { parent, name }]) => [key, parent.get(name) as string]);
  }

  has(key: string): boolean {
    return this.leaves.has(key);
  }

  private placeFor(name: string, parent: Tree): { parent: Tree; name: string } {
    for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
      const [inner, rest] = [parent.get(name.slice(0, dot)), name.slice(dot + 1)];
      if (typeof inner === "object") return this.placeFor(rest, inner);
    }
    const scope = parent.get(name);
    if (typeof scope === "object") {
      // JSON cannot hold a text and an object under one name, so the object's keys are spelled out.
      parent.delete(name);
      for (const [key, owner, leaf] of leavesOf(scope, `${name}.`)) parent.set(key, owner.get(leaf) as string);
      for (const [key, owner, leaf] of leavesOf(this.root)) this.leaves.set(key, { parent: owner, name: leaf });
    }
    return { parent, name };
  }

  set(key: string, text: string): void {
    const place = this.leaves.get(key) ?? this.placeFor(key, this.root);
    place.parent.set(place.name, text);
    this.leaves.set(key, place);
  }

  delete(key: string): void {
    const place = this.leaves.get(key);
    place?.parent.delete(place.name);
    this.leaves.delete(key);
  }

  private print(tree: Tree, margin: string): string {
    const members = this.unsorted.has(tree) ? [...tree] : [...tree].sort(([a], [b]) => (a < b ? -1 : 1));
    const inside = margin + this.indent;
    const lines = members.map(
      ([name, inner]) =>
        `${inside}${JSON.stringify(name)}: ${typeof inner === "string" ? JSON.stringify(inner) : this.print(inner, inside)}`,
    );
    return lines.length > 0 ? `{\n${lines.join(",\n")}\n${margin}}` : "{}";
  }

  toString(): string {
    return `${this.print(this.root, "")}\n`;
  }
}

// The browser uses these too. `null` stands for the top of the library.

export interface Folder {
  id: number;
  parentId: number | null;
  name: string;
  /** How many files are in it, without those in its folders. */
  files: number;
}

export const childrenOf = (folders: readonly Folder[], id: number | null): Folder[] =>
  folders.filter(({ parentId }) => parentId === id);

/** From the top down to the folder itself. */
export function pathTo(folders: readonly Folder[], id: number | null): Folder[] {
  const path: Folder[] = [];
  let folder = folders.find((one) => one.id === id);
  // Plain SQL can make a loop.
  while (folder && !path.includes(folder)) {
    path.unshift(folder);
    const { parentId } = folder;
    folder = folders.find((one) => one.id === parentId);
  }
  return path;
}

/** The ids of a folder and of all the folders inside it, at any depth. */
export function withAllInside(folders: readonly Folder[], id: number): number[] {
  const ids = new Set([id]);
  for (const known of ids) for (const child of childrenOf(folders, known)) ids.add(child.id);
  return [...ids];
}

/** Each folder followed by those inside it. */
export const inTreeOrder = (folders: readonly Folder[], id: number | null = null): Folder[] =>
  childrenOf(folders, id).flatMap((folder) => [folder, ...inTreeOrder(folders, folder.id)]);

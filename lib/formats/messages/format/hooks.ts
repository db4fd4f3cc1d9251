/** Is given each run of text that a message renders to, and gives the text to show in its place. */
export type Mark = (run: string) => string;

export interface MessageHooks {
  /** Set by a server. */
  onMissing?: (locale: string, key: string, defaultText?: string) => void;
  /** Set by a server for its probes, and by the browser in edit mode. */
  markOf?: (key: string, formats: object | undefined) => Mark | undefined;
}

/** On the global object, because Next loads a module once for server components and again for client components. */
export const messageHooks = ((globalThis as { almanacMessageHooks?: MessageHooks }).almanacMessageHooks ??= {});

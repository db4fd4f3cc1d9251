/** Has the browser save what is at an address. Without a name, the server's counts. */
export function saveFile(href: string, name = ""): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

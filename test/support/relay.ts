import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A way to the tests' Postgres that can go silent without closing, as a network does. */
export async function openRelay(databaseUrl: string) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = new Set<ReturnType<typeof connect>>();
  let isSilent = false;
  const server = createServer((near) => {
    const far = connect(Number(port), hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (chunk) => isSilent || to.write(chunk));
      from.on("error", () => {}).on("close", () => to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => void (server.close(), hangUp()));
  return {
    url: Object.assign(new URL(databaseUrl), { hostname: "127.0.0.1", port: server.address().port }).href,
    silence: () => (isSilent = true),
    restore: () => ((isSilent = false), hangUp()),
  };
}

import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on a free port. `refuse` holds what it does to the next mails: a status to answer, or "hang up". */
export async function openMailbox(options = {}) {
  const [received, attempts, refuse] = [[], [], []];
  const sockets = new Set();
  const server = new SMTPServer({
    ...{ authOptional: true, logger: false, disableReverseLookup: true, closeTimeout: 50, ...options },
    async onData(stream, { envelope }, done) {
      const mail = Object.assign(await simpleParser(stream), { recipients: envelope.rcptTo.map((to) => to.address) });
      attempts.push(mail);
      const refusal = refuse.shift();
      if (refusal === "hang up") return sockets.forEach((socket) => socket.destroy());
      if (refusal) return done(Object.assign(new Error(`No thanks: ${linkIn(mail)}`), { responseCode: refusal }));
      received.push(mail);
      done();
    },
  });
  server.on("error", () => {});
  server.server.on("connection", (socket) => sockets.add(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    ...{ received, attempts, refuse },
    clear: () => [received, attempts, refuse].forEach((list) => list.splice(0)),
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

export const linkIn = (mail) => /^https?:\S+$/m.exec(mail.text)?.[0];

import { SMTPServer } from 'smtp-server';

export interface ReceivedMail {
  from: string;
  to: string[];
  /** The message as it came. */
  raw: string;
  /** The message with folded headers joined and quoted-printable undone, to search for a subject or a link. */
  text: string;
}

interface SmtpOptions {
  /** Requires this sign-in, and repeats a wrong one in its refusal as a careless server would. */
  login?: { user: string; password: string };
  /** Runs before a message is accepted: wait to be slow, or throw to refuse it. */
  onMail?: (mail: ReceivedMail) => unknown;
}

/** A real SMTP server on loopback. `stop` takes it down, and `restart` brings it back on the same port. */
export async function startSmtp({ login, onMail }: SmtpOptions = {}) {
  const received: ReceivedMail[] = [];
  let announce = () => {};
  let server: SMTPServer | undefined;
  let port = 0;

  async function accept(stream, { mailFrom, rcptTo }) {
    const raw = Buffer.concat(await stream.toArray()).toString();
    const mail = { from: mailFrom.address, to: rcptTo.map((to) => to.address), raw, text: readable(raw) };
    await onMail?.(mail);
    received.push(mail);
    announce();
  }

  async function restart() {
    server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      allowInsecureAuth: true,
      authOptional: login === undefined,
      closeTimeout: 100,
      onAuth({ username, password }, _, done) {
        if (username === login?.user && password === login?.password) done(null, { user: username });
        else done(new Error(`No ${username} with ${password}`));
      },
      onData: (stream, session, done) => accept(stream, session.envelope).then(() => done(), done),
    });
    await new Promise((resolve, reject) => server.on('error', reject).listen(port, '127.0.0.1', resolve));
    port = server.server.address().port;
  }

  await restart();
  return {
    url: `smtp://127.0.0.1:${port}`,
    received,
    restart,
    async stop() {
      if (server) await new Promise((resolve) => server.close(resolve));
      server = undefined;
    },
    /** Resolves with all mail so far, once there are at least `count`. */
    async waitFor(count: number) {
      while (received.length < count) {
        const earlier = announce;
        await new Promise<void>((resolve) => {
          announce = () => {
            earlier();
            resolve();
          };
        });
      }
      return received;
    },
  };
}

function readable(raw: string): string {
  const end = raw.indexOf('\r\n\r\n');
  const body = raw
    .slice(end)
    .replaceAll('=\r\n', '')
    .replace(/(?:=[\dA-F]{2})+/g, (codes) => Buffer.from(codes.replaceAll('=', ''), 'hex').toString());
  return raw.slice(0, end).replace(/\r\n[ \t]/g, ' ') + body;
}

import type { Command } from 'commander';
import { InputError } from '../errors/errors.js';
import { invocationOf } from './command.js';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the pages and the API')
    .option('--port <number>', 'the port; 0 takes any free one', process.env.PORT ?? '3000')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .action(async ({ port, host }: { port: string; host: string }, command: Command) => {
      const { settings } = invocationOf(command);
      if (!/^\d{1,5}$/.test(port) || Number(port) > 65535)
        throw InputError.of('--port', `"${port}" is no port. Give a number from 0 to 65535.`);
      const { startServer } = await import('../web/server.js');
      const server = await startServer(settings, { port: Number(port), host });

      const signalled = new Promise((resolve) => {
        // Every time, since npm and a service manager may each pass one signal on.
        for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
      });
      // Both may be on a full disk, which must not end the server.
      for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
      process.stdout.write([`Pitchline is serving on ${server.url}`, ...server.notices, ''].join('\n'));
      await signalled;
      await server.stop();
    });
}

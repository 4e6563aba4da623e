import type { Command } from 'commander';
import { readRole } from '../accounts/roles.js';
import type { Services } from '../service/services.js';
import { invocationOf, type Invocation } from './command.js';

/** Loads the whole of Pitchline, which the sizing commands do without. */
export async function withInstallation(
  command: Command,
  work: (services: Services, invocation: Invocation) => Promise<void>,
): Promise<void> {
  const invocation = invocationOf(command);
  const { withServices } = await import('../service/services.js');
  await withServices(invocation.settings, (services) => work(services, invocation));
}

export function addStaffCommands(program: Command): void {
  program
    .command('token')
    .description('API tokens')
    .command('create')
    .description('print an API token, for Authorization: Bearer')
    .requiredOption('--role <role>', 'sales, manager or admin')
    .option('--name <name>', 'what it is for', 'API token')
    .action(({ role, name }: { role: string; name: string }, command: Command) =>
      withInstallation(command, async ({ accounts }, { print }) => {
        const { secret, token } = await accounts.tokens.create({
          name,
          role: readRole(role),
          createdBy: 'Command line',
        });
        print({ token: secret, name: token.name, role: token.role }, () => secret);
      }),
    );

  program
    .command('password')
    .description('staff passwords')
    .command('reset')
    .description('print a one-time link that sets a new password')
    .argument('<email>')
    .action((email: string, _: object, command: Command) =>
      withInstallation(command, async ({ accounts, siteUrl }, { print }) => {
        const { secret, expiresAt } = await accounts.links.createReset(email);
        const link = `${siteUrl}/welcome/${secret}`;
        print({ link, expiresAt }, () => `Open this link before ${expiresAt}. It works once.\n${link}`);
      }),
    );
}

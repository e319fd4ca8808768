#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { OperatorError } from './operator-error.ts';

/** The build puts this file and the web app side by side. */
const WEB_FOLDER = fileURLToPath(new URL('web', import.meta.url));

interface Command {
  /** As help shows it. In brackets, it is a flag that may be left out. */
  argument?: string;
  summary: string;
  run(argument: string): Promise<void>;
}

async function configuration() {
  const [{ readEnvironment }, { readConfiguration }] = await Promise.all([
    import('./environment.ts'),
    import('./settings.ts'),
  ]);
  return readConfiguration(await readEnvironment());
}

const COMMANDS: Record<string, Command> = {
  start: {
    summary: 'Run Reprise on this machine.',
    run: async () => (await import('./commands/start.ts')).start(await configuration(), WEB_FOLDER),
  },
  demo: {
    argument: '[--reset]',
    summary: 'Try it with sample posts and a practice Reddit. Nothing leaves the machine.',
    run: async (flag) => (await import('./commands/demo.ts')).demo(WEB_FOLDER, flag === '--reset'),
  },
  backup: {
    argument: 'FILE',
    summary: 'Write the database, keys and images to one file. Reprise may be running.',
    run: async (file) => (await import('./backup/backup.ts')).backup(await configuration(), file),
  },
  restore: {
    argument: 'FILE',
    summary: 'Unpack a backup into an empty DATA_DIR.',
    run: async (file) => (await import('./backup/restore.ts')).restore(await configuration(), file),
  },
  'reset-password': {
    argument: 'USERNAME',
    summary: 'Print a one-time link that sets a new password.',
    run: async (name) =>
      (await import('./commands/reset-password.ts')).resetPassword(await configuration(), name),
  },
};

const usageOf = (name: string) => `reprise ${name} ${COMMANDS[name]?.argument ?? ''}`.trim();

const HELP = `Reprise schedules Reddit posts, learns how each did, and resubmits the unseen ones.

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${usageOf(name).padEnd(33)}${summary}`)
  .join('\n')}
  reprise --help, --version

Settings come from the environment or a .env file. The main ones are PORT (3000), DATA_DIR (.data/live),
REDDIT_CLIENT_ID, REDDIT_CLIENT_SECRET and SMTP_URL; docs/settings.md has them all.`;

function accepts({ argument }: Command, given: string[]): boolean {
  if (given.length === 0) return !argument || argument.startsWith('[');
  if (given.length > 1 || !argument) return false;
  return argument.startsWith('[') ? argument === `[${given[0]}]` : !given[0]?.startsWith('--');
}

async function main(words: string[]): Promise<void> {
  const [name = 'help', ...given] = words;
  if (name === 'help' || words.includes('--help') || words.includes('-h')) return console.log(HELP);
  if (name === '--version' || name === '-v') return console.log(version);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new OperatorError(`There is no command "${name}". reprise --help lists them.`);
  if (!accepts(command, given)) throw new OperatorError(`Usage: ${usageOf(name)}`);
  await command.run(given[0] ?? '');
}

await main(process.argv.slice(2)).catch((error) => {
  console.error(error instanceof OperatorError ? error.message : error);
  process.exitCode = 1;
});
// A step that was only waiting for its time would keep the process alive.
process.stdout.write('', () => process.exit());

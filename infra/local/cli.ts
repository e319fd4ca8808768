#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { OperatorError } from './operator-error.ts';

/** The build puts this file and the web app side by side. */
const WEB_FOLDER = fileURLToPath(new URL('web', import.meta.url));

interface Command {
  argument?: string;
  flag?: string;
  summary: string;
  run(argument: string, hasFlag: boolean): Promise<void>;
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
    flag: '--reset',
    summary: 'Try it with sample posts and a practice Reddit. Nothing leaves the machine.',
    run: async (_, isReset) => (await import('./commands/demo.ts')).demo(WEB_FOLDER, isReset),
  },
  backup: {
    argument: 'FILE',
    summary: 'Write the database, keys and images to one file. Reprise may be running.',
    run: async (file) => (await import('./backup/backup.ts')).backup(await configuration(), file),
  },
  restore: {
    argument: 'FILE',
    flag: '--replace',
    summary: 'Unpack a backup into DATA_DIR. With --replace, the data there is set aside first.',
    run: async (file, replaces) =>
      (await import('./backup/restore.ts')).restore(await configuration(), file, replaces),
  },
  'recover-key': {
    flag: '--new',
    summary: 'Put back a lost installation.json from a daily backup, or else with --new make another.',
    run: async (_, mayMakeNew) =>
      (await import('./commands/recover-key.ts')).recoverKey(await configuration(), mayMakeNew),
  },
  'reset-password': {
    argument: 'USERNAME',
    summary: 'Print a one-time link that sets a new password.',
    run: async (name) =>
      (await import('./commands/reset-password.ts')).resetPassword(await configuration(), name),
  },
};

function usageOf(name: string): string {
  const { argument, flag } = COMMANDS[name] ?? {};
  return ['reprise', name, argument, flag && `[${flag}]`].filter(Boolean).join(' ');
}

const HELP = `Reprise schedules Reddit posts, learns how each did, and resubmits the unseen ones.

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${usageOf(name).padEnd(35)}${summary}`)
  .join('\n')}
  reprise --help, --version

Settings come from the environment or a .env file. The main ones are PORT (3000), DATA_DIR (.data/live),
REDDIT_CLIENT_ID, REDDIT_CLIENT_SECRET and SMTP_URL; docs/settings.md has them all.`;

async function main(words: string[]): Promise<void> {
  const [name = 'help', ...given] = words;
  if (name === 'help' || words.includes('--help') || words.includes('-h')) return console.log(HELP);
  if (name === '--version' || name === '-v') return console.log(version);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new OperatorError(`There is no command "${name}". reprise --help lists them.`);
  const plain = given.filter((word) => word !== command.flag);
  if (plain.length !== (command.argument ? 1 : 0) || plain[0]?.startsWith('--')) {
    throw new OperatorError(`Usage: ${usageOf(name)}`);
  }
  await command.run(plain[0] ?? '', plain.length < given.length);
}

// Posts must still go out when the log's reader has gone, or its disk is full.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

await main(process.argv.slice(2)).catch((error) => {
  console.error(error instanceof OperatorError ? error.message : error);
  process.exitCode = 1;
});
// A step that was only waiting for its time would keep the process alive.
process.stdout.write('', () => process.exit());

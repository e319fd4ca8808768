import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemClock } from '../../functions/platform/clock.ts';
import { newId } from '../../functions/platform/ids.ts';
import { startPracticeReddit } from '../../infra/practice-reddit/server.ts';
import { bundleCli } from '../../scripts/bundle-cli.ts';
import { connectReddit, localClient, registerAndSignIn } from './client.ts';

/** From today's source, whatever `dist` holds. It lies under node_modules, to find its dependencies. */
async function freshCli() {
  const folder = resolve(import.meta.dirname, `../../node_modules/.cache/reprise-${process.pid}-${newId()}`);
  mkdirSync(join(folder, 'web'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  await bundleCli(folder);
  return join(folder, 'cli.js');
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Asks until `probe` gives something. For real processes, whose time a test cannot move. */
export async function eventually(what, probe, patience = 60_000) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(50)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** A scratch folder in which to run the command line as an operator would. `close` ends all that it started. */
export async function createSandbox(installedCli = undefined) {
  const cli = installedCli ?? (await freshCli());
  const folder = mkdtempSync(join(tmpdir(), 'reprise-cli-'));
  const started = [];

  function launch(words, env = {}) {
    const child = spawn(process.execPath, [cli, ...words], {
      cwd: folder,
      env: { PORT: '0', TMPDIR: folder, AWS_EC2_METADATA_DISABLED: 'true', ...env },
    });
    const seen = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        seen[name] += text;
      });
    }
    const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));
    const stop = (signal = 'SIGTERM') => {
      child.kill(signal);
      return ended;
    };
    started.push(stop);
    return { child, seen, ended, stop };
  }

  /** Runs `start` or `demo` until it says that it is ready. */
  async function serve(words, env = {}) {
    const running = launch(words, env);
    const url = await new Promise((resolveUrl, reject) => {
      running.child.stdout.on('data', function watch() {
        const [, address] = /ready at (\S+)/.exec(running.seen.stdout) ?? [];
        if (!address) return;
        running.child.stdout.off('data', watch);
        resolveUrl(address);
      });
      running.ended.then(({ stderr }) => reject(new Error(`reprise ${words[0]} ended: ${stderr}`)));
    });
    return { ...running, url };
  }

  return {
    folder,
    cli,
    launch,
    serve,
    run: (words, env = {}) => launch(words, env).ended,
    async close() {
      await Promise.all(started.map((stop) => stop('SIGKILL')));
      rmSync(folder, { recursive: true, force: true });
      if (!installedCli) rmSync(dirname(cli), { recursive: true });
    },
  };
}

/** A practice Reddit in real time, the settings that point `reprise start` at it, and a port for restarts. */
export async function startRedditForProcess() {
  const reddit = await startPracticeReddit({
    clock: systemClock,
    clientId: 'sample',
    clientSecret: 'sample-secret',
  });
  reddit.world.settings.quota = 1_000_000;
  const env = {
    PORT: `${await freePort()}`,
    REDDIT_CLIENT_ID: 'sample',
    REDDIT_CLIENT_SECRET: 'sample-secret',
    REDDIT_AUTH_URL: reddit.url,
    REDDIT_API_URL: reddit.url,
  };
  return {
    ...reddit,
    env,
    /** The first user of an installation is its admin. */
    async signUp(url, username = 'owner') {
      const client = localClient(url);
      await registerAndSignIn(client, username);
      await connectReddit(client, reddit, `reddit_${username}`);
      return client;
    },
  };
}

/** The next whole second that is at least `duration` away. */
export const wholeSecondIn = (duration) => Math.ceil((Date.now() + duration) / 1000) * 1000;

export const textPost = (title, at, more = {}) => ({
  title,
  subreddit: 'practice',
  text: 'A few words.',
  date: new Date(at).toISOString(),
  ...more,
});

/** Every post of a user, by following the `next` links. */
export async function allPosts(client, sort = 'submissionDate') {
  const posts = [];
  let [path, total] = [`/api/scheduledPosts?size=100&sort=${sort}`, 0];
  while (path) {
    const { body, headers } = await client.get(path);
    posts.push(...body);
    total = Number(headers.get('x-total-count'));
    path = /<([^>]+)>; rel="next"/.exec(headers.get('link') ?? '')?.[1];
  }
  return { posts, total };
}

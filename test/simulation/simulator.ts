import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Safeguards that can be cut out of the source, to show that the simulator notices. */
export const SAFEGUARDS = {
  claim: [
    ['functions/publishing/steps/submit.ts', 'if (attempt?.claimId !== claimId) return;', ''],
    ['functions/publishing/steps/submit.ts', 'attempt.startedAt + SEND_WINDOW', 'Infinity'],
  ],
  onTime: [['functions/publishing/steps/submit.ts', 'post.step?.at ?? 0', '0']],
  look: [['functions/publishing/steps/submit.ts', ' && !error.mayHaveActed', '']],
  sweep: [['functions/app/steps.ts', 'forEachConcurrently(due,', 'forEachConcurrently([],']],
  readBack: [['functions/reddit/posts.ts', 'if (!post?.isDeleted &&', 'if (false &&']],
  gaps: [['functions/publishing/steps/gaps.ts', 'if (!after) return undefined;', 'return undefined;']],
  catchUp: [['functions/repeats/catch-up.ts', 'if (!latest || user.isDisabled) return', 'return']],
  pending: [['functions/feeds/auto-post/note-entries.ts', '[...watch.pending, ...added]', 'added']],
  feedNotice: [['functions/feeds/notices.ts', 'if (untold.length === 0) return', 'return']],
  walls: [['functions/feeds/original-link.ts', 'isWallAddress(given, page.url)', 'false']],
  linkLook: [['functions/posts/lifecycle/link.ts', 'problem && post.feedId', 'false']],
  clock: [
    ['functions/reddit/posts.ts', 'post.createdAt + fastBy', 'post.createdAt'],
    ['functions/publishing/steps/find.ts', 'CLOCK_JUMP = DAY', 'CLOCK_JUMP = 0'],
  ],
  askFirst: [['functions/posts/lifecycle/checking.ts', 'lateness > ASK_BEFORE_DELETING_AFTER', 'false']],
  ownersToPost: [['functions/posts/lifecycle/reminding.ts', 'if (post.isOwnersToPost)', 'if (false)']],
  doneWith: [['functions/reminders/post-notices.ts', ' && !notice.doneWith?.includes(id)', '']],
  ownAccount: [['functions/posts/destination.ts', '    : own;', '    : connectionsOf(owner)[0];']],
  unfollowed: [['functions/lemmy/posts.ts', 'if (!community.remoteHost) return', 'return']],
  mayHide: [
    ['functions/lemmy/own-posts.ts', 'other.createdAt), mayHide }', 'other.createdAt), mayHide: false }'],
  ],
  ringOnce: [['functions/notifications/ntfy/channel.ts', 'if (held && (', 'if (false && (']],
  takeBack: [['functions/notifications/ntfy/hold.ts', '[...takingBack, ...leaving]', 'leaving']],
  tapsFirst: [['functions/publishing/steps/tasks.ts', 'await readAnswers(run.services, run.owner)', 'true']],
  commentOnce: [['functions/publishing/steps/tasks.ts', ' && !error.mayHaveActed', '']],
};

/** Ids decide shards and jitter, so random ones would keep a seed from playing out the same way twice. */
const COUNTED_IDS = [
  'functions/platform/ids.ts',
  'uuid.slice(0, 8) + uuid.slice(-8)',
  "(++globalThis.lastSimulatedId).toString(16).padStart(ID_LENGTH, '0')",
];

/** Simulated processes share their modules, so what a real one keeps in memory must be able to end with it. */
const MEMORY_PER_PROCESS = [
  [
    'functions/notifications/ntfy/holdings.ts',
    'oneAtATime();',
    '(key, task) => (globalThis.simulatedLock ? globalThis.simulatedLock(key, task) : task());',
  ],
  [
    'functions/reminders/answers/read-answers.ts',
    'const readings =',
    'const readings = globalThis.simulatedReadings =',
  ],
];

function cutting(cuts) {
  return {
    name: 'cut',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        let contents = await readFile(path, 'utf8');
        for (const [, from, to] of cuts.filter(([file]) => join(root, file) === path)) {
          if (!contents.includes(from))
            throw new Error(`${path} no longer has "${from}". Update SAFEGUARDS.`);
          contents = contents.replace(from, to);
        }
        return { contents, loader: 'ts' };
      });
    },
  };
}

/** Bundled, because a module that loads from disk in mid-run would make the order of events depend on the disk. */
export async function loadSimulator({ without = undefined } = {}) {
  const cache = join(root, 'node_modules/.cache');
  await mkdir(cache, { recursive: true });
  const folder = await mkdtemp(join(cache, 'simulation-'));
  const outfile = join(folder, 'schedule.cjs');
  try {
    await build({
      entryPoints: [join(root, 'test/simulation/schedule.ts')],
      outfile,
      bundle: true,
      platform: 'node',
      // A write to a frozen row must throw.
      banner: { js: '"use strict";' },
      logLevel: 'error',
      plugins: [cutting([COUNTED_IDS, ...MEMORY_PER_PROCESS, ...(without ? SAFEGUARDS[without] : [])])],
    });
    return createRequire(import.meta.url)(outfile).runSchedule;
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Stops at the first seed that fails. */
export async function runSchedules(runSchedule, from, count, { onProgress = (_done) => {} } = {}) {
  const tally = {};
  for (let done = 0; done < count; done++) {
    const seed = from + done;
    const result = await runSchedule(seed);
    if (result.violations.length > 0) return { tally, failure: { seed, ...result } };
    for (const [name, amount] of Object.entries(result.tally)) tally[name] = (tally[name] ?? 0) + amount;
    onProgress(done + 1);
  }
  return { tally, failure: undefined };
}

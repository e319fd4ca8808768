import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createAccount } from '../../functions/accounts/create-account.ts';
import { newSecret } from '../../functions/platform/ids.ts';
import { createLog } from '../../functions/platform/log.ts';
import { collect } from '../../functions/platform/table/table.ts';
import { openDataFolder } from '../../infra/local/data-folder/open.ts';
import { openDatabase } from '../../infra/local/database/database.ts';
import { startServer } from '../../infra/local/server.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { startPracticeReddit } from '../../infra/practice-reddit/server.ts';
import { connectReddit, createClient, PASSWORD, succeeded } from './client.ts';
import { manualClock } from './clock.ts';
import { meteredTable } from './metered-table.ts';

const CREDENTIALS = { clientId: 'sample-client', clientSecret: 'sample-client-secret' };

function capturingMailer() {
  const mailer = {
    sent: [],
    failures: 0,
    async send(mail) {
      if (mailer.failures-- > 0) throw new Error('The mail server is down.');
      mailer.sent.push(mail);
    },
  };
  return mailer;
}

async function openThrowaway(database = process.env.TEST_DATABASE) {
  if (database === 'dynamodb') return (await import('./dynamodb.ts')).openDynamoDb();
  return database || openDatabase();
}

async function throwawayData(database) {
  const path = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  return { ...(await openThrowaway(database)), path, identity: { kind: 'live', rootSecret: newSecret() } };
}

/**
 * The real local server on a free port, with its database in memory.
 *
 * - `reddit: false` leaves out the API credentials.
 * - `env` holds settings as an operator writes them; `settings` overrides what comes of them.
 * - `adjust(services)` may answer with services to replace.
 * - `database: 'dynamodb'`, or TEST_DATABASE=dynamodb, puts the DynamoDB adapter in SQLite's place; or give an open one.
 * - `folder` keeps the data, and the practice Reddit's, on disk there.
 * - `web` is the folder of a built web app.
 * - Steps run only inside `advance`, unless `live` (the default with `web`) lets what is due run by itself.
 */
export async function startReprise(options = {}) {
  const { clock = manualClock(), allowHosts = [], folder, web, live = web !== undefined } = options;
  const stateFile = folder && join(folder, 'practice-reddit.json');
  const reddit = await startPracticeReddit({ clock, stateFile, ...CREDENTIALS });
  const database = await (folder ? openDataFolder(folder, 'live') : throwawayData(options.database));
  const dataDir = database.path;
  const metered = meteredTable(database.table);
  const mailer = capturingMailer();
  const logs = [];
  const log = createLog(clock, (line) => {
    logs.push(JSON.parse(line));
    if (logs.at(-1).level === 'error') console.error(logs.at(-1));
  });
  const server = await startServer({
    clock,
    log,
    webFolder: web,
    data: { ...database, table: metered.table },
    configuration: readConfiguration({
      PORT: '0',
      DATA_DIR: dataDir,
      TRUST_PROXY: 'true',
      SIGNUP: options.env?.PUBLIC_URL || options.env?.HOST ? undefined : 'open',
      FETCH_ALLOW_HOSTS: allowHosts.join(),
      REDDIT_AUTH_URL: reddit.url,
      REDDIT_API_URL: reddit.url,
      ...(options.reddit !== false && {
        REDDIT_CLIENT_ID: CREDENTIALS.clientId,
        REDDIT_CLIENT_SECRET: CREDENTIALS.clientSecret,
      }),
      ...options.env,
    }),
    adjust(usual) {
      const settings = {
        ...usual.settings,
        firstAccountIsAdmin: false,
        passwordCost: 4,
        sendsMail: true,
        ...options.settings,
      };
      const services = { ...usual, mailer, settings };
      return { ...services, ...options.adjust?.(services) };
    },
  });
  server.open();
  if (live) server.timers.start();
  if (live) server.channels.start();

  const { services, timers } = server;
  const url = `http://localhost:${server.port}`;
  const advanceTo = (instant) => timers.travel(new Date(instant).getTime(), clock.set);
  let signUps = 0;

  async function signUp({
    admin = false,
    confirm = false,
    connect = false,
    username = `user${++signUps}`,
  } = {}) {
    const client = createClient(url);
    const account = { username, email: `${username}@example.com`, password: PASSWORD };
    const { id } = await createAccount(services, { ...account, isAdmin: admin, isEmailConfirmed: confirm });
    await succeeded(client.post('/api/session', { username, password: PASSWORD }));
    const redditName = connect === true ? `reddit_${username}` : connect || undefined;
    if (redditName) await connectReddit(client, reddit, redditName);
    return { ...client, ...account, id, redditName };
  }

  return {
    url,
    services,
    clock,
    reddit,
    timers,
    /** Does what a running server does for its channels every few seconds. */
    tendChannels: server.channels.catchUp,
    dataDir,
    /** Every stored row. */
    rows: () => collect(database.rows()),
    /** Runs `work`, and answers with the table's `calls` by name and the number of `items` that they read. */
    meter: metered.meter,
    /** With `database: 'dynamodb'`, the SDK client. */
    dynamo: database.client,
    logs,
    mails: mailer.sent,
    mailsTo: (address) => mailer.sent.filter(({ to }) => to === address),
    /** The next `times` mails fail. `failMail(0)` mends it. */
    failMail(times = Number.POSITIVE_INFINITY) {
      mailer.failures = times;
    },
    advanceTo,
    advance: (duration = 0) => advanceTo(clock.now() + duration),
    anonymous: createClient(url),
    newClient: (headers = {}) => createClient(url, headers),
    signUp,
    async close() {
      await server.close();
      await Promise.all([reddit.close(), database.close()]);
      if (!folder) await rm(dataDir, { recursive: true, force: true });
    },
  };
}

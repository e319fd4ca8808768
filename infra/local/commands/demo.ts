import { startDemo } from '../demo/demo.ts';
import { DEMO_LOGIN } from '../demo/samples/account.ts';
import { readEnvFile } from '../environment.ts';
import { readConfiguration } from '../settings.ts';
import { untilStopped } from './until-stopped.ts';

export async function demo(webFolder: string, isReset: boolean): Promise<void> {
  const { PORT, HOST } = { ...(await readEnvFile('.env', () => {})).values, ...process.env };
  // The rest of `.env` describes the live installation.
  const { DATA_DIR, PUBLIC_URL, FETCH_ALLOW_HOSTS } = process.env;
  const given = { PORT, HOST, PUBLIC_URL, FETCH_ALLOW_HOSTS, DATA_DIR: DATA_DIR || '.data/demo' };
  const configuration = readConfiguration(given);
  const writeLog = (line: string) => JSON.parse(line).level === 'error' && console.error(line);

  console.log('Setting up the demo…');
  const { url, redditUrl, close } = await startDemo({ configuration, webFolder, isReset, writeLog });
  const stopped = untilStopped(close);
  console.log(`The demo is ready at ${url}
  Open it, press "Enter the demo", then "Take the tour". Nothing leaves this machine.
  Reddit   is a stand-in, at ${redditUrl}
  Lemmy    and PieFed have stand-ins too. Connect one under Settings, Connections.
  Scripts  sign in as ${DEMO_LOGIN.username}, with the password "${DEMO_LOGIN.password}".
  Data     is in ${configuration.DATA_DIR}. Add --reset to start afresh (npm run demo -- --reset).`);
  await stopped;
}

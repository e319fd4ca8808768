import { systemClock } from '../functions/platform/clock.ts';
import { startPracticeServers } from '../infra/local/demo/practice-servers.ts';

/* Serves the practice Lemmy and PieFed by themselves, for `npm start` to connect to. */

const servers = await startPracticeServers(systemClock, '.data/practice-servers', [3101, 3102, 3103]);
console.table(servers.map(({ signIn }) => signIn));
console.log(
  `Start Reprise with FETCH_ALLOW_HOSTS=${servers.map(({ host }) => host)}. Each has the community !practice. Ctrl-C stops them.`,
);

import { afterAll, afterEach, beforeAll } from 'vitest';
import { startPracticeLemmy } from '../../infra/practice-lemmy/server.ts';
import { defaultSettings } from '../../infra/practice-lemmy/state.ts';
import { useReprise } from '../posts/setup.ts';
import { manualClock } from '../support/clock.ts';
import { connectLemmy } from './connect.ts';

export const DIALECTS = ['lemmy0', 'lemmy1', 'piefed'];
/** For `faults.add({ path })`, in any dialect. */
export const SUBMIT = /^POST .*\/post$/;

/** `useReprise`, with a practice server of each dialect in `app.servers`. */
export function useRepriseWithLemmy(options = {}) {
  const { clock = manualClock() } = options;
  const allowHosts = [];
  const servers = {};
  beforeAll(async () => {
    for (const software of DIALECTS) servers[software] = await startPracticeLemmy({ clock, software });
    allowHosts.push(...(options.allowHosts ?? []), ...Object.values(servers).map(({ host }) => host));
  });
  afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));
  const app = useReprise({ ...options, clock, allowHosts });
  afterEach(() => {
    for (const { faults, world } of Object.values(servers)) {
      faults.clear();
      Object.assign(world.settings, defaultSettings());
    }
  });

  app.servers = servers;
  /** A new user, with `connection` to an account of the same name. */
  app.signUpOn = async (dialect) => {
    const user = await app.signUp({ confirm: true });
    return { ...user, connection: await connectLemmy(user, servers[dialect], user.username) };
  };
  /** As `schedule`. `copies()` are its account's posts on the server. */
  app.scheduleOn = async (dialect, fields = {}, user = undefined) => {
    const owner = user ?? (await app.signUpOn(dialect));
    const post = await app.schedule({ connectionId: owner.connection.id, ...fields }, owner);
    const copies = () => servers[dialect].world.posts().filter(({ author }) => author === owner.username);
    return { ...post, copies };
  };
  return app;
}

import { afterAll, afterEach, beforeAll } from 'vitest';
import { HOUR, toIso } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';
import { startNtfy } from './ntfy-server.ts';
import { schedule } from './support.ts';

export const CHANNELS = '/api/notifications/channels';
export let clock, reprise, ntfy;

export const start = (options = {}) =>
  startReprise({ reddit: false, clock, allowHosts: [ntfy.host], ...options });

/** Gives the calling file a Reprise and an ntfy server of its own, on one clock. */
export function useNtfy() {
  beforeAll(async () => {
    clock = manualClock();
    ntfy = await startNtfy(clock);
    reprise = await start();
  });
  afterAll(() => Promise.all([reprise.close(), ntfy.close()]));
  afterEach(() => Object.assign(ntfy, { isOld: false, token: undefined, fault: undefined }));
}

export const inHours = (hours) => toIso(clock.now() + hours * HOUR);

/** Time passes with Reprise off: no step runs, and nothing is read. */
export const sleep = (duration) => clock.set(clock.now() + duration);

export async function owner(app = reprise, channel = {}, options = {}) {
  const user = await app.signUp({ confirm: true, ...options });
  const { body } = await succeeded(user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url, ...channel }));
  const read = async ({ id }) => (await user.get(`/api/scheduledPosts/${id}`)).body;
  async function plan(hours, fields = {}) {
    const post = await schedule(app, user, { date: inHours(hours), ...fields });
    await app.tendChannels();
    return post;
  }
  const reach = async () => (await user.get('/api/home')).body.reach;
  return {
    ...user,
    ...ntfy.phoneAt(body.topicUrl),
    channel: body,
    path: `${CHANNELS}/${body.id}`,
    read,
    plan,
    reach,
  };
}

export async function wake(app = reprise) {
  await app.advance();
  await app.tendChannels();
}

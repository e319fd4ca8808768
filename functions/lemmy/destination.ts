import type { Destination } from '../destinations/destination.ts';
import type { Holder } from '../destinations/network.ts';
import type { Services } from '../services.ts';
import { openAccount } from './account.ts';
import { lookUp, search, topPostTimes } from './communities.ts';
import { hold, refuseIfHeld } from './limits.ts';
import { listOwn } from './own-posts.ts';
import { deleteAndConfirm, readCommenters, readPost, submitComment } from './posts.ts';
import { prepare } from './submit.ts';

export async function openDestination(services: Services, holder: Holder): Promise<Destination> {
  const account = await openAccount(services, holder);
  const { name, server } = account;
  const posting = { server, allowance: 'post' } as const;
  return {
    services,
    name,
    server,
    ensureReady: () => refuseIfHeld(services, posting),
    prepare: (content, eachImage) => prepare(account, content, eachImage),
    listOwn: (since, about) => listOwn(account, since, about),
    read: (id) => readPost(account, id),
    commenters: (id) => readCommenters(account, id),
    delete: (id, sendBy) => deleteAndConfirm(account, id, sendBy),
    comment: (id, text, sendBy) => submitComment(account, id, text, sendBy),
    lookUp: (place) => lookUp(account, place),
    topPostTimes: (place) => topPostTimes(account, place),
    search: (words) => search(account, words),
    explain: async (error) => error,
    holdUntil: (instant) => hold(services, posting, instant),
  };
}

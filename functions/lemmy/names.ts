import type { PostLink } from '../destinations/destination.ts';
import type { Connection } from '../users/user.ts';

/** With its port, if it has one. */
export const hostOf = (server: string | null | undefined): string => (server ? new URL(server).host : '');

export const accountName = ({ name, server }: Pick<Connection, 'name' | 'server'>): string =>
  `@${name}@${hostOf(server)}`;

export function placeFor(marked: string, server: string | null | undefined): string | undefined {
  const typed = marked.replace(/^!/, '');
  if (!server || !/^[\p{L}\p{M}\p{N}_-]{2,50}(@[\w.:-]+)?$/u.test(typed)) return undefined;
  return (typed.includes('@') ? typed : `${typed}@${hostOf(server)}`).toLowerCase();
}

/** A server knows its own communities by their bare names. */
export function nameOn(server: string, place: string): string {
  const [name = '', host] = place.split('@');
  return host === hostOf(server) ? name : place;
}

/** A post's number means something only on one server. */
export const postIdOf = (server: string, number: number): string => `${number}@${hostOf(server)}`;

export function postNumberOf(server: string, id: string): number | undefined {
  const number = Number.parseInt(id, 10);
  return id === postIdOf(server, number) ? number : undefined;
}

const ADDRESS = /(?:https?:\/\/)?([\w.-]+(?::\d+)?)(\/post\/(\d{1,15})|\/c\/[\w@.:-]+\/p\/(\d{1,15}))(?!\w)/i;

/** The same post has another number on every other server, so a link to one of those gives no id. */
export function parsePostLink(typed: string, server: string | null | undefined): PostLink | undefined {
  const [, host, path, short, long] = ADDRESS.exec(typed.replace(/\p{Cf}/gu, '')) ?? [];
  if (!server || !host) return undefined;
  if (host.toLowerCase() !== hostOf(server))
    return host.includes('.') ? { id: undefined, permalink: `https://${host}${path}` } : undefined;
  const number = Number(short ?? long);
  return { id: postIdOf(server, number), permalink: `${server}/post/${number}` };
}

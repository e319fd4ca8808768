import { networkOf } from '../../networks.ts';
import { connectionsOf, DEFAULT_NETWORK } from '../../users/connections.ts';
import type { Connection, User } from '../../users/user.ts';
import { isMarked, placeSchema } from '../../values/subreddit-name.ts';
import { readLine } from './cells.ts';
import type { SheetRow } from './sheet.ts';

const PROFILE = /^(?:https?:\/\/)?([^/\s]+)\/u(?:ser)?\/([^/\s]+)\/?$/i;

const nameOf = (connection: Connection) => networkOf(connection).accountName(connection);
const isOnReddit = ({ network }: Connection) => network === DEFAULT_NETWORK;

/** `u/name` or `name@host`, in lower case, also from a profile's address. */
function spelling(written: string): string {
  const [, host, name] = PROFILE.exec(written) ?? [];
  const plain = host ? (/reddit\.com$/i.test(host) ? `u/${name}` : `${name}@${host}`) : written;
  return plain.toLowerCase().replace(/^[@/]/, '');
}

function namedBy(written: string, all: Connection[]): Connection[] {
  const wanted = spelling(written);
  return all.filter((one) => [one.id, spelling(nameOf(one)), one.name.toLowerCase()].includes(wanted));
}

/** The id of the connection that a row belongs to, or `undefined` for the default Reddit account. */
export function readConnection(row: SheetRow, user: User, usualId: string | undefined): string | undefined {
  const all = connectionsOf(user);
  const place = readLine(row.cell('subreddit') ?? '');
  const marked = placeSchema.safeParse(place).data ?? '';
  const isSubreddit = marked.startsWith('r/');
  const isCommunity = !isSubreddit && isMarked(marked);
  const suits = (one: Connection) => (isOnReddit(one) ? !isCommunity : !isSubreddit);
  const refuse = (field: 'connectionId' | 'subreddit', message: string) => void row.refuse(field, message);
  const list = (some: Connection[]) => some.map(nameOf).join(', ');

  const written = row.cell('connectionId');
  if (written) {
    const named = namedBy(readLine(written), all);
    const [fitting, other] = named.filter(suits);
    if (other) return refuse('connectionId', `Write which is meant: ${list(named)}.`);
    if (fitting) return fitting.id;
    if (named.length > 0) return refuse('connectionId', `${list(named)} cannot post to ${place}.`);
    const known = all.length > 0 ? ` You have ${list(all)}.` : '';
    return refuse(
      'connectionId',
      `Add this account under Settings first, or do not use this column.${known}`,
    );
  }

  const usual = all.find(({ id }) => id === usualId);
  if (usual && suits(usual)) return usual.id;
  if (!isCommunity) return undefined;
  const able = all.filter(suits);
  const [only, other] = able;
  if (!only) return refuse('subreddit', 'This is a community. Connect a Lemmy or PieFed account first.');
  if (!other) return only.id;
  return refuse('subreddit', `Say in a column named account who posts this: ${list(able)}.`);
}

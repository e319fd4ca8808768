import type { Network } from '../destinations/network.ts';
import { networkOf } from '../networks.ts';
import { type FieldError, invalidField, invalidFields } from '../platform/problem.ts';
import type { Settings } from '../services.ts';
import { connectionsOf, DEFAULT_NETWORK, defaultConnection } from '../users/connections.ts';
import type { Connection, User } from '../users/user.ts';
import { isMarked } from '../values/subreddit-name.ts';
import type { PostFields } from './fields.ts';

/* Ties a post's fields to a connection, and holds them to what its network can do. */

export function chooseConnection(user: User, id: string | null | undefined): Connection | undefined {
  if (!id) return defaultConnection(user, DEFAULT_NETWORK);
  const found = connectionsOf(user).find((connection) => connection.id === id);
  if (!found)
    throw invalidField('connectionId', 'You have no such connection. Pick one of /api/connections.');
  return found;
}

export const defaultDelivery = (
  settings: Settings,
  connection: Connection | undefined,
): PostFields['delivery'] =>
  networkOf(connection ?? {}).hasApi(settings) && !connection?.isByHand ? 'auto' : 'reminder';

function unsupported({ name, supports }: Network, fields: PostFields): FieldError[] {
  const asked = [
    ['gallery', 'images', fields.images.length > 1, 'galleries. Keep one image'],
    ['crosspost', 'crosspostOf', fields.crosspostOf, 'crossposts. Post the link itself'],
    [
      'flair',
      fields.flairText ? 'flairText' : 'flairId',
      fields.flairText || fields.flairId,
      'flairs that Reprise can set. Remove it',
    ],
    ['spoiler', 'spoiler', fields.spoiler, 'spoiler mark. Switch it off'],
  ] as const;
  return asked.flatMap(([feature, field, isUsed, words]) =>
    isUsed && !supports.includes(feature) ? { field, message: `${name} has no ${words}.` } : [],
  );
}

function overLimits({ name, limits }: Network, { title, laterTitles, url }: PostFields): FieldError[] {
  const titles = [
    { field: 'title', title },
    ...laterTitles.map((title, index) => ({ field: `laterTitles.${index}`, title })),
  ];
  const errors = titles
    .filter(
      ({ title }) => title && ([...title].length < limits.shortestTitle || [...title].length > limits.title),
    )
    .map(({ field }) => ({
      field,
      message: `${name} takes a title of ${limits.shortestTitle} to ${limits.title} characters.`,
    }));
  if (url && url.length > limits.url)
    errors.push({ field: 'url', message: `${name} takes a link of at most ${limits.url} characters.` });
  return errors;
}

export function boundTo(
  connection: Connection | undefined,
  fields: PostFields,
): PostFields & { network: string | undefined } {
  const network = networkOf(connection ?? {});
  const subreddit = fields.subreddit && network.placeFor(fields.subreddit, connection);
  const errors = [...unsupported(network, fields), ...overLimits(network, fields)];
  const elsewhere = isMarked(fields.subreddit)
    ? ` This one is not on ${network.name}, so choose an account on its own network.`
    : '';
  if (subreddit === undefined)
    errors.unshift({ field: 'subreddit', message: network.placeAdvice + elsewhere });
  if (subreddit === undefined || errors.length > 0) throw invalidFields(errors);
  const isDefault = connection?.network === DEFAULT_NETWORK;
  return {
    ...fields,
    subreddit,
    connectionId: connection?.id ?? null,
    network: isDefault ? undefined : connection?.network,
  };
}

import type { Content } from '../destinations/destination.ts';
import { encodeForLink } from '../destinations/encode-for-link.ts';
import { FORM_PARTS, type Holder, type Pages } from '../destinations/network.ts';
import { DAY, SECOND } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { knownCommunities } from './known-communities.ts';
import { loginKeyOf, logins } from './login.ts';
import { nameOn } from './names.ts';

/** The web servers in front of both take a little over 4,000 characters, or twice that. */
const LONGEST = 4000;

type Part = (typeof FORM_PARTS)[number];

/** What does not fit, or has no parameter, is left out whole. */
function fillIn(form: string, names: Partial<Record<Part, string>>, content: Content, longest = LONGEST) {
  let submitUrl = form;
  const leftOut: Part[] = [];
  for (const part of FORM_PARTS) {
    const value = content[part];
    if (!value) continue;
    const longer = `${submitUrl}${submitUrl.includes('?') ? '&' : '?'}${names[part]}=${encodeForLink(value)}`;
    if (names[part] && longer.length <= Math.min(longest, LONGEST)) submitUrl = longer;
    else leftOut.push(part);
  }
  return { submitUrl, leftOut };
}

function commonPages({ connection }: Holder, place: string) {
  const server = connection?.server ?? '';
  const name = server && encodeURI(nameOn(server, place));
  return { server, name, listUrl: `${server}/u/${connection?.name}`, rulesUrl: `${server}/c/${name}` };
}

/** A look-up stores it. For a post that never had one, the server is asked briefly, and once a day at most. */
async function communityIdOf(services: Services, holder: Holder, place: string): Promise<number | undefined> {
  const { table, clock } = services;
  const { ownerId, connection } = holder;
  if (!connection?.server || !place) return undefined;
  const key = { ownerId, connectionId: connection.id, place };
  const known = await knownCommunities.get(table, key);
  if (known?.id !== undefined || (known?.askedAt ?? 0) > clock.now() - DAY) return known?.id;
  const login = await logins.get(table, loginKeyOf(holder));
  const asking = login && (await knownCommunities.save(table, { ...key, askedAt: clock.now() }, known));
  if (!asking) return undefined;

  const [{ DIALECTS }, { replies }, { send }] = await Promise.all([
    import('./dialects.ts'),
    import('./replies.ts'),
    import('./transport.ts'),
  ]);
  const call = DIALECTS[login.dialect].community(nameOn(connection.server, place));
  const reply = await send(services, connection.server, call, { timeLimit: 2 * SECOND }).catch(
    () => undefined,
  );
  const id = replies.community.safeParse(reply?.json).data?.id;
  if (id !== undefined) await knownCommunities.save(table, { ...key, id }, asking);
  return id;
}

export async function lemmyPages(services: Services, holder: Holder, place: string): Promise<Pages> {
  const { server, listUrl, rulesUrl } = commonPages(holder, place);
  const id = await communityIdOf(services, holder, place);
  const formLink: Pages['formLink'] = (content, longest) => {
    const query = [id === undefined ? [] : `communityId=${id}`, content.nsfw ? 'nsfw=true' : []]
      .flat()
      .join('&');
    const form = `${server}/create_post${query && `?${query}`}`;
    return fillIn(form, { title: 'title', url: 'url', text: 'body' }, content, longest);
  };
  return { formLink, listUrl, rulesUrl };
}

const PIEFED_FORMS: Partial<Record<Content['kind'], string>> = { link: 'link', image: 'image' };

export async function piefedPages(_services: Services, holder: Holder, place: string): Promise<Pages> {
  const { server, name, listUrl, rulesUrl } = commonPages(holder, place);
  const formLink: Pages['formLink'] = (content, longest) => {
    const form = `${server}/community/${name}/submit/${PIEFED_FORMS[content.kind] ?? 'discussion'}`;
    const filled = fillIn(form, { title: 'title', url: 'link' }, content, longest);
    // It reads a title only beside a link, and a text never.
    return content.url && !filled.leftOut.includes('url') ? filled : fillIn(form, {}, content);
  };
  return { formLink, listUrl, rulesUrl };
}

import { Problem } from '../platform/problem.ts';

/*
 * Reddit sends the browser back to the one registered address, but a session belongs to the name under which it
 * began. So the state is marked with which of this machine's names that was, and the callback hands on to it.
 */
const OWN_NAMES = ['localhost', '127.0.0.1', '[::1]'];
const MARKED = /^(.*)\.([0-2])$/;

/** Another name for a server that knows itself only by one of `OWN_NAMES`. A proxy has another port. */
function otherNameIn(requestUrl: string, publicUrl: string): string | undefined {
  const [here, home] = [new URL(requestUrl), new URL(publicUrl)];
  const isOther = here.port === home.port && here.hostname !== home.hostname;
  return isOther && OWN_NAMES.includes(home.hostname) ? here.hostname : undefined;
}

function originNamed(name: string | undefined, publicUrl: string): string {
  const url = new URL(publicUrl);
  if (name && OWN_NAMES.includes(name) && OWN_NAMES.includes(url.hostname)) url.hostname = name;
  return url.origin;
}

export function markFor(requestUrl: string, publicUrl: string): string {
  const name = otherNameIn(requestUrl, publicUrl);
  if (!name) return '';
  if (OWN_NAMES.includes(name)) return `.${OWN_NAMES.indexOf(name)}`;
  const advice = `Reddit sends you back to ${publicUrl}. Open Reprise at that address, on the machine that runs it, and connect there.`;
  throw new Problem(409, 'wrong_address', advice);
}

/** For a callback whose state is marked: the same callback, unmarked, where the session is. */
export function handOn(requestUrl: string, publicUrl: string): string | undefined {
  const { pathname, searchParams } = new URL(requestUrl);
  const [, state, index] = MARKED.exec(searchParams.get('state') ?? '') ?? [];
  if (!state) return undefined;
  searchParams.set('state', state);
  return `${originNamed(OWN_NAMES[Number(index)], publicUrl)}${pathname}?${searchParams}`;
}

export const appOrigin = (requestUrl: string, publicUrl: string): string =>
  originNamed(otherNameIn(requestUrl, publicUrl), publicUrl);

import { recordings } from './recordings.ts';

/** Reddit added this to its bare errors after some of the recordings were made. */
const ADDED_LATER = '$.message';

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** Every `[path, type]` in a value. A thing's paths start at its kind, since it looks the same in any reply. */
function* fieldsOf(value, place = '$') {
  yield [place, typeOf(value)];
  if (typeOf(value) === 'array') for (const item of value) yield* fieldsOf(item, `${place}[]`);
  if (typeOf(value) !== 'object') return;
  const path = value.kind && value.data ? value.kind : place;
  for (const [name, inner] of Object.entries(value)) yield* fieldsOf(inner, `${path}.${name}`);
}

const isEnvelope = ([path]) => path.startsWith('$');
const thingFields = Object.values(recordings)
  .flatMap(({ response }) => [...fieldsOf(response.body)])
  .filter((field) => !isEnvelope(field));

const HEADERS = [
  'x-ratelimit-used',
  'x-ratelimit-remaining',
  'x-ratelimit-reset',
  'www-authenticate',
  'location',
];
const mediaType = ({ headers }) => headers['content-type']?.split(';')[0];

/** How a reply of the practice Reddit differs from Reddit's. It may leave fields out, but may invent none. */
export function differences(reply, recorded) {
  const found = [];
  if (reply.status !== recorded.status) found.push(`status ${reply.status}, recorded ${recorded.status}`);
  if (recorded.body === '') return reply.text === '' ? found : [...found, 'a body, recorded none'];
  if (mediaType(reply) !== mediaType(recorded)) {
    found.push(`type ${mediaType(reply)}, recorded ${mediaType(recorded)}`);
  }
  for (const name of HEADERS)
    if (recorded.headers[name] && !reply.headers[name]) found.push(`no ${name} header`);
  if (typeof recorded.body === 'string') return found;

  const known = [...fieldsOf(recorded.body), ...thingFields];
  for (const [path, type] of fieldsOf(JSON.parse(reply.text))) {
    const types = known.filter(([other]) => other === path).map(([, other]) => other);
    if (path === ADDED_LATER && recorded.status >= 400) continue;
    if (types.length === 0) found.push(`${path} is in no recording`);
    else if (type !== 'null' && !types.includes(type) && types.some((other) => other !== 'null')) {
      found.push(`${path} is ${type}, recorded ${types[0]}`);
    }
  }
  return [...new Set(found)];
}

/** The fields that the client got out of Reddit's reply, and not out of the practice Reddit's. */
export function missingFrom(result, fromRecording) {
  const filled = (value) =>
    [...fieldsOf(value)].filter(([, type]) => !['null', 'undefined'].includes(type)).map(([path]) => path);
  const present = new Set(filled(result));
  return [...new Set(filled(fromRecording))].filter((path) => !present.has(path) && !path.endsWith('[]'));
}

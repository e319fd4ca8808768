import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const folder = process.argv[2] ?? '../shared/reddit/recordings';

/** By name: `{request: {method, url, body}, response: {status, headers, body}}`. */
export const recordings = Object.fromEntries(
  readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [basename(file, '.json'), JSON.parse(readFileSync(join(folder, file), 'utf8'))]),
);

/** A recorded response, as our HTTP layer would hand it over. */
export const asReply = ({ status, headers, body }) => ({
  status,
  headers,
  text: typeof body === 'string' ? body : JSON.stringify(body),
});

/** Reddit takes a path with or without `.json` and a closing slash. Names and ids are left out. */
export const endpointOf = ({ method, url }) =>
  `${method} ${new URL(url).pathname
    .replace(/\/?(\.json)?$/, '')
    .replace(/^\/(r|user|comments)\/[^/]+/, '/$1/*')
    .replace(/[^/]+(?=\/post_requirements)/, '*')}`;

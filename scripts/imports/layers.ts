import { existsSync, readdirSync } from 'node:fs';

/** The folders that implement `Network`. */
export const NETWORK_FOLDERS = readdirSync('functions').filter(
  (name) => name !== 'destinations' && existsSync(`functions/${name}/network.ts`),
);

/**
 * The one order of `functions/` and of `frontend/`, from the bottom up. A part imports only those before it.
 * docs/architecture.md says what each holds.
 */
export const LAYERS: Record<string, string[]> = {
  functions: [
    ...['platform', 'values', 'services.ts', 'steps.ts'],
    ...['users', 'http'],
    ...['images', 'notifications'],
    ...['destinations', ...NETWORK_FOLDERS, 'networks.ts', 'posts'],
    ...['subreddits', 'replies', 'reminders', 'accounts'],
    ...['repeats', 'queue', 'results'],
    ...['uploads', 'spreadsheets', 'feeds', 'publishing'],
    ...['app', 'handlers'],
  ],
  frontend: [
    ...['styles', 'api', 'ui', 'session', 'time'],
    ...['images', 'notifications', 'connections', 'subreddits', 'posts'],
    ...['reminders', 'accounts', 'repeats', 'queue', 'results'],
    ...['spreadsheets', 'feeds', 'demo', 'publishing'],
    ...['calendar', 'home', 'admin'],
    ...['app', 'main.tsx'],
  ],
};

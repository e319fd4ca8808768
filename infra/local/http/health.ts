import { type Context, Hono } from 'hono';
import { failures, overdueSteps } from '../../../functions/app/admin-trouble.ts';
import { problemResponse } from '../../../functions/app/create-app.ts';
import { Problem } from '../../../functions/platform/problem.ts';
import type { Services } from '../../../functions/services.ts';
import type { Database } from '../database/database.ts';

/** Where monitors look by habit. The web app's page would pass for good health. */
const GUESSES = [
  '/health',
  '/healthz',
  '/healthcheck',
  '/livez',
  '/ready',
  '/readyz',
  '/metrics',
  '/ping',
  '/status',
];

export interface Watched {
  services: Services;
  database: Database;
  hasBackupFailed(): boolean;
}

/** Each counts what is wrong. Anyone may ask, so they tell nothing more. */
function checksOf({ services, database, hasBackupFailed }: Watched): Record<string, () => Promise<number>> {
  const failing = async (kind: RegExp) =>
    (await failures(services)).filter((entry) => kind.test(entry.kind)).length;
  return {
    steps: async () => (await overdueSteps(services)).length,
    channels: () => failing(/^channel$/),
    mail: () => failing(/mail$/),
    writes: async () => Number(database.lastFailure() !== undefined),
    backups: async () => Number(hasBackupFailed()),
  };
}

const notFound = (http: Context) =>
  problemResponse(
    http,
    new Problem(
      404,
      'not_found',
      'Ask /api/health whether Reprise is up, and /api/health/all whether anything is overdue or failing.',
    ),
  );

/** Comes before the routes, of which `/api/health` is one. */
export function healthChecks(watched: Watched): Hono {
  const checks = checksOf(watched);
  const health = new Hono();
  health.on(
    'GET',
    GUESSES.flatMap((path) => [path, `${path}/`]),
    notFound,
  );
  health.get('/api/health/*', async (http, next) => {
    http.header('Cache-Control', 'no-store');
    try {
      await watched.database.ping();
    } catch (error) {
      watched.services.log.error('The database does not answer', error);
      return problemResponse(
        http,
        new Problem(503, 'database_unavailable', 'The database does not answer. The log has the cause.'),
      );
    }
    return next();
  });
  health.get('/api/health/:name', async (http) => {
    const asked = Object.entries(checks).filter(([name]) => [name, 'all'].includes(http.req.param('name')));
    if (asked.length === 0) return notFound(http);
    const counts = await Promise.all(asked.map(async ([name, count]) => [name, await count()] as const));
    const isWell = counts.every(([, count]) => count === 0);
    return http.json(
      { status: isWell ? 'ok' : 'trouble', ...Object.fromEntries(counts) },
      isWell ? 200 : 503,
    );
  });
  return health;
}

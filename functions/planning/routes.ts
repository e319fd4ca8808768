import { bestTimesRoute } from './best-times/routes.ts';
import { queueRoutes } from './queue-routes.ts';
import { occurrenceRoutes } from './repeats/occurrence-routes.ts';
import { repeatRoutes } from './repeats/routes.ts';
import { resultsRoute } from './results.ts';

export const planningRoutes = [
  ...queueRoutes,
  ...repeatRoutes,
  ...occurrenceRoutes,
  bestTimesRoute,
  resultsRoute,
] as const;

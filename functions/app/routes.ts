import { accountRoutes } from '../accounts/routes.ts';
import { feedRoutes } from '../feeds/routes.ts';
import type { EndpointsOf, Route } from '../http/route.ts';
import { notificationRoutes } from '../notifications/routes.ts';
import { connectionRoutes } from '../publishing/routes/connections.ts';
import { redditRoutes } from '../publishing/routes/reddit-connection.ts';
import { postRoutes } from '../publishing/routes.ts';
import { queueRoutes } from '../queue/routes.ts';
import { reminderRoutes } from '../reminders/routes.ts';
import { occurrenceRoutes } from '../repeats/occurrence-routes.ts';
import { repeatRoutes } from '../repeats/routes.ts';
import { bestTimesRoute } from '../results/best-times-route.ts';
import { resultsRoute } from '../results/results-route.ts';
import { spreadsheetRoutes } from '../spreadsheets/routes.ts';
import { subredditRoutes } from '../subreddits/routes.ts';
import { uploadRoutes } from '../uploads/routes.ts';
import { troubleRoute } from './admin-trouble.ts';
import { firstScreenRoutes } from './first-screen.ts';
import { healthRoute } from './health.ts';
import { mcpRoute } from './mcp.ts';
import { myDataRoute } from './my-data.ts';
import { openApiRoute } from './openapi.ts';

export const routes = [
  healthRoute,
  ...firstScreenRoutes,
  openApiRoute((): readonly Route[] => routes),
  mcpRoute,
  ...accountRoutes,
  myDataRoute,
  troubleRoute,
  ...redditRoutes,
  ...connectionRoutes,
  ...postRoutes,
  ...notificationRoutes,
  ...reminderRoutes,
  ...feedRoutes,
  ...subredditRoutes,
  ...uploadRoutes,
  ...queueRoutes,
  ...repeatRoutes,
  ...occurrenceRoutes,
  bestTimesRoute,
  resultsRoute,
  ...spreadsheetRoutes,
] as const;

export type Endpoints = EndpointsOf<typeof routes>;

import * as z from 'zod';
import { accountRoutes } from '../accounts/routes.ts';
import { feedRoutes } from '../feeds/routes.ts';
import { type EndpointsOf, type Route, route } from '../http/route.ts';
import { notificationRoutes } from '../notifications/routes.ts';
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
import { myDataRoute } from './my-data.ts';
import { openApiRoute } from './openapi.ts';

const health = route(
  {
    method: 'GET',
    path: '/api/health',
    summary: 'Whether the server is ready, and what it offers',
    access: 'public',
    response: z.object({
      status: z.literal('ok'),
      hasRedditApi: z.boolean().describe('Without it, every post is delivered as a reminder.'),
      signup: z.enum(['open', 'invite']),
      isDemo: z.boolean(),
      sendsMail: z.boolean().describe('False where mail is only written to files.'),
      now: z.iso.datetime().describe('The server’s time, which the demo can move.'),
    }),
  },
  async ({ services: { settings, clock } }) => ({
    status: 'ok' as const,
    hasRedditApi: settings.reddit.credentials !== undefined,
    signup: settings.signup,
    isDemo: settings.isDemo,
    sendsMail: settings.sendsMail,
    now: new Date(clock.now()).toISOString(),
  }),
);

export const routes = [
  health,
  openApiRoute((): readonly Route[] => routes),
  ...accountRoutes,
  myDataRoute,
  troubleRoute,
  ...redditRoutes,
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

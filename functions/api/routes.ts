import * as z from 'zod';
import { accountRoutes } from '../accounts/routes.ts';
import { feedRoutes } from '../feeds/routes.ts';
import { mediaRoutes } from '../media/routes.ts';
import { notificationRoutes } from '../notifications/routes.ts';
import { planningRoutes } from '../planning/routes.ts';
import { postRoutes } from '../posts/routes.ts';
import { redditRoutes } from '../reddit/routes.ts';
import { spreadsheetRoutes } from '../spreadsheets/routes.ts';
import { subredditRoutes } from '../subreddits/routes.ts';
import { openApiRoute } from './openapi.ts';
import { type EndpointsOf, route } from './route.ts';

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
  openApiRoute,
  ...accountRoutes,
  ...redditRoutes,
  ...postRoutes,
  ...notificationRoutes,
  ...feedRoutes,
  ...subredditRoutes,
  ...mediaRoutes,
  ...planningRoutes,
  ...spreadsheetRoutes,
] as const;

export type Endpoints = EndpointsOf<typeof routes>;

import type { Route } from '../http/route.ts';

export type RouteGroup = () => Promise<readonly Route[]>;

/**
 * Building every route's schemas is a large part of a cold start. The requests with which the app opens, and so
 * which mostly meet a cold Lambda, load only their own routes.
 */
const SHORT_CUTS: [request: RegExp, group: RouteGroup][] = [
  [/^GET \/api\/(start|home)$/, async () => (await import('../app/first-screen.ts')).firstScreenRoutes],
  [
    /^\w+ \/api\/session(\/status)?$/,
    async () => (await import('../accounts/routes/session.ts')).sessionRoutes,
  ],
  [
    /^\w+ \/api\/user\/preference$/,
    async () => (await import('../accounts/routes/preferences.ts')).preferenceRoutes,
  ],
  [
    /^GET \/api\/scheduledPosts(\/([0-9a-f-]+|counts|dailyLimit))?$/,
    async () => (await import('../publishing/routes/read.ts')).readRoutes,
  ],
  [/^POST \/api\/scheduledPosts$/, async () => (await import('../publishing/routes/create.ts')).createRoutes],
];

const everything: RouteGroup = async () => (await import('../app/routes.ts')).routes;

export const groupFor = (method: string, path: string): RouteGroup =>
  SHORT_CUTS.find(([request]) => request.test(`${method} ${path}`))?.[1] ?? everything;

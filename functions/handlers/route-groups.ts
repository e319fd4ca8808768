import type { Route } from '../http/route.ts';

export type RouteGroup = () => Promise<readonly Route[]>;

const firstScreen: RouteGroup = async () => (await import('../app/first-screen.ts')).firstScreenRoutes;
const everything: RouteGroup = async () => (await import('../app/routes.ts')).routes;

/**
 * Building every route's schemas is a large part of a cold start, so the call with which the app opens loads
 * only its own. More groups would split the bundle into more files, which slows every start.
 */
export const groupFor = (method: string, path: string): RouteGroup =>
  method === 'GET' && /^\/api\/(start|home)$/.test(path) ? firstScreen : everything;

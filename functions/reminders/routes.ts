import { calendarRoutes } from './calendar/routes.ts';
import { ownerRoutes } from './owner-routes.ts';
import { signedRoutes } from './signed-routes.ts';

export const reminderRoutes = [...calendarRoutes, ...ownerRoutes, ...signedRoutes] as const;

import { calendarRoutes } from './calendar/routes.ts';
import { pushRoutes } from './push/routes.ts';
import { ownerRoutes } from './reminders/owner-routes.ts';
import { signedRoutes } from './reminders/signed-routes.ts';
import { settingsRoutes } from './settings-routes.ts';
import { unsubscribeRoutes } from './unsubscribe-routes.ts';

export const notificationRoutes = [
  ...settingsRoutes,
  ...unsubscribeRoutes,
  ...pushRoutes,
  ...calendarRoutes,
  ...ownerRoutes,
  ...signedRoutes,
] as const;

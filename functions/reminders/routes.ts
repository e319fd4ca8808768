import { answerRoutes } from './answers/routes.ts';
import { calendarRoutes } from './calendar/routes.ts';
import { ownerRoutes } from './owner-routes.ts';
import { missingScoresRoute } from './score-routes.ts';
import { signedRoutes } from './signed-routes.ts';

export const reminderRoutes = [
  ...calendarRoutes,
  ...ownerRoutes,
  ...signedRoutes,
  ...answerRoutes,
  missingScoresRoute,
] as const;

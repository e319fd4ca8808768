import type { ResponseOf } from '../api/client.ts';
import { queryClient, SESSION } from '../api/query-client.ts';

/* How dates and times are written: as the user has set, or else as their browser's locale does. The words stay English. */

const { locale, timeZone, hour12 } = new Intl.DateTimeFormat(undefined, {
  hour: 'numeric',
}).resolvedOptions();

/** For browsers that do not know a locale's week. */
const SUNDAY_FIRST = ['US', 'CA', 'MX', 'BR', 'JP', 'KR', 'TW', 'IN', 'PH', 'IL', 'ZA'];

interface Week {
  firstDay: number;
}

function browserWeekStart(): 'monday' | 'saturday' | 'sunday' {
  const full: Intl.Locale & { weekInfo?: Week; getWeekInfo?: () => Week } = new Intl.Locale(
    locale,
  ).maximize();
  const day = (full.getWeekInfo?.() ?? full.weekInfo)?.firstDay;
  if (day === undefined) return SUNDAY_FIRST.includes(full.region ?? '') ? 'sunday' : 'monday';
  return day === 7 ? 'sunday' : day === 6 ? 'saturday' : 'monday';
}

function browserDateOrder(): 'dayFirst' | 'monthFirst' {
  const parts = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' }).formatToParts(0);
  return parts.find(({ type }) => type === 'day' || type === 'month')?.type === 'day'
    ? 'dayFirst'
    : 'monthFirst';
}

export const BROWSER = {
  timezone: timeZone,
  clock: hour12 ? '12h' : '24h',
  dateOrder: browserDateOrder(),
  weekStart: browserWeekStart(),
} as const;

/** Read from the cache, so that plain functions can use it. A change of preferences draws every page again. */
export function conventions() {
  const saved = queryClient.getQueryData<ResponseOf<typeof SESSION>>([SESSION, {}])?.preferences;
  return {
    timezone: saved?.timezone ?? BROWSER.timezone,
    clock: saved?.clock ?? BROWSER.clock,
    dateOrder: saved?.dateOrder ?? BROWSER.dateOrder,
    weekStart: saved?.weekStart ?? BROWSER.weekStart,
  };
}

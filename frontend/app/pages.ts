import { type ComponentType, lazy } from 'react';

export interface Page {
  path: string;
  /** `visitor` pages send a signed-in user home; `anyone` pages need no session and show no navigation. */
  audience: 'anyone' | 'visitor' | 'user' | 'admin';
  Content: ComponentType;
}

/** Each page is a file of its own, loaded when first opened, that exports one component. */
function page(
  path: string,
  load: () => Promise<Record<string, ComponentType>>,
  audience: Page['audience'] = 'user',
): Page {
  const Content = lazy(async () => ({ default: Object.values(await load())[0] as ComponentType }));
  // The first page loads while the session is being checked. If that fails, showing it says so.
  if (path === location.pathname) load().catch(() => {});
  return { path, audience, Content };
}

export const SIGN_IN = page('/sign-in', () => import('../accounts/sign-in-page.tsx'), 'visitor');

export const PAGES: Page[] = [
  SIGN_IN,
  page('/register', () => import('../accounts/register-page.tsx'), 'visitor'),
  page('/forgot', () => import('../accounts/forgot-page.tsx'), 'anyone'),
  page('/reset', () => import('../accounts/reset-page.tsx'), 'anyone'),
  page('/confirm', () => import('../accounts/confirm-page.tsx'), 'anyone'),
  page('/invitation', () => import('../accounts/invitation-page.tsx'), 'anyone'),
  page('/unsubscribe', () => import('../notifications/unsubscribe-page.tsx'), 'anyone'),
  page('/r/:token', () => import('../reminders/reminder-page.tsx'), 'anyone'),
  page('/mailbox', () => import('../demo/mailbox-page.tsx')),

  page('/', () => import('../home/home-page.tsx')),
  page('/posts', () => import('../publishing/list/posts-page.tsx')),
  page('/posts/new', () => import('../publishing/form/new-post-page.tsx')),
  page('/posts/:id', () => import('../publishing/detail/post-page.tsx')),
  page('/posts/:id/edit', () => import('../publishing/form/edit-post-page.tsx')),
  page('/calendar', () => import('../calendar/calendar-page.tsx')),
  page('/repeats', () => import('../repeats/repeats-page.tsx')),
  page('/scores', () => import('../reminders/scores-page.tsx')),
  page('/results', () => import('../results/results-page.tsx')),
  page('/import', () => import('../spreadsheets/import-page.tsx')),
  page('/feeds', () => import('../feeds/feeds-page.tsx')),
  page('/sites', () => import('../feeds/feeds-page.tsx')),

  page('/settings', () => import('../accounts/preferences-page.tsx')),
  page('/settings/queue', () => import('../queue/slots-page.tsx')),
  page('/settings/subreddits', () => import('../subreddits/notes-page.tsx')),
  page('/settings/notifications', () => import('../notifications/notifications-page.tsx')),
  page('/settings/reddit', () => import('../connections/connections-page.tsx')),
  page('/settings/images', () => import('../images/images-page.tsx')),
  page('/settings/account', () => import('../accounts/account-page.tsx')),
  page('/settings/api', () => import('../accounts/tokens-page.tsx')),
  page('/admin', () => import('../admin/admin-page.tsx'), 'admin'),
];

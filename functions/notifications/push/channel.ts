import { shorten } from '../../platform/text.ts';
import type { Services } from '../../services.ts';
import type { Channel } from '../channel.ts';
import type { NotificationSettings } from '../settings.ts';
import { byTopic, PUSHED_BY_DEFAULT } from '../topics.ts';
import { pushToAll } from './send.ts';

/** Room for a title of 300 emoji. */
const LONGEST_BODY = 600;

export function pushChannel(services: Services, settings: NotificationSettings): Channel {
  const { devices, switches } = settings;
  // Browsers allow push on https and on localhost, and only this computer's own browser opens localhost.
  const isOwnBrowserOnly = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])(:|$)/.test(
    services.settings.publicUrl,
  );
  return {
    id: 'push',
    kind: 'push',
    name: 'Push',
    topics: byTopic((topic) => switches.push[topic] ?? PUSHED_BY_DEFAULT.includes(topic)),
    obstacle: devices.length === 0 ? 'No browser has switched it on.' : undefined,
    phones: isOwnBrowserOnly ? [] : devices.map(({ id }) => id),
    send: ({ id, headline, summary, url, thread, isUrgent = false }) =>
      pushToAll(services, settings, id, {
        title: headline,
        body: shorten(summary, LONGEST_BODY),
        url,
        tag: thread,
        isUrgent,
      }),
  };
}

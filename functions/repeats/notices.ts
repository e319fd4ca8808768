import { defineNotices } from '../notifications/define-notices.ts';
import { placeOf } from '../values/place.ts';
import { repeats } from './store.ts';

export const { queueNotice, steps: repeatNoticeSteps } = defineNotices('repeatnotice', {
  leftOut: {
    topic: 'attention',
    async write({ table, settings }, owner, { repeatId = '', message }) {
      const repeat = await repeats.get(table, { ownerId: owner.id, id: repeatId });
      if (!repeat) return undefined;
      const { title, subreddit } = repeat.fields;
      const blocks = [
        `Your repeat “${title}” in ${placeOf(subreddit)} has a gap.`,
        message,
        { button: 'See your repeats', url: `${settings.publicUrl}/repeats` },
      ];
      return { subject: `Left out of your repeat: ${title}`, blocks };
    },
  },
});

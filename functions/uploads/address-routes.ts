import * as z from 'zod';
import { route } from '../http/route.ts';
import { imageAddresses } from '../images/download.ts';
import { openReminderLink } from '../reminders/link.ts';

/*
 * Over HTTP/2 a browser asks for all of a page's images at once, and a request that reaches Lambda takes one
 * of an account's few executions. So a page asks once, here, and fetches the files from the store itself.
 */

const MOST_IDS = 100;

const addressesSchema = z.array(
  z.object({
    id: z.string(),
    url: z.string().describe('Where a browser finds the file. It works for ten minutes at least.'),
  }),
);

const ofOwner = route(
  {
    method: 'GET',
    path: '/api/images/addresses',
    summary: 'Where the files of several images are; one that you do not have is left out',
    access: 'user',
    query: z.object({
      ids: z
        .string()
        .refine((ids) => ids.split(',').length <= MOST_IDS, `Ask for at most ${MOST_IDS} at a time.`)
        .describe(`Up to ${MOST_IDS}, with commas between.`),
    }),
    response: addressesSchema,
  },
  ({ services, user, query }) =>
    imageAddresses(
      services,
      user.id,
      query.ids.split(',').map((id) => id.trim()),
      (id) => `/api/images/${id}/content`,
    ),
);

const ofReminder = route(
  {
    method: 'GET',
    path: '/api/reminders/{token}/images',
    summary: 'Where the files of that post’s images are',
    access: 'signed',
    response: addressesSchema,
  },
  async ({ services, params: { token } }) => {
    const { post } = await openReminderLink(services, token);
    const ids = post.images.map(({ id }) => id);
    return imageAddresses(services, post.ownerId, ids, (id) => `/api/reminders/${token}/images/${id}`);
  },
);

export const imageAddressRoutes = [ofOwner, ofReminder] as const;

import * as z from 'zod';
import { flagSchema } from '../http/input.ts';
import { loadOwned } from '../http/owned.ts';
import { pageQuery, setPagingHeaders, slicePage } from '../http/paging.ts';
import { route } from '../http/route.ts';
import { imageResponse } from '../images/download.ts';
import { type Image, images, imagesOf } from '../images/image.ts';
import { IMAGE_TYPES } from '../images/image-types.ts';
import { MAX_IMAGE_BYTES, MEGABYTE, QUOTA } from '../images/limits.ts';
import { removeImage } from '../images/remove.ts';
import { toIso } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { imageAddressRoutes } from './address-routes.ts';
import { keptUntil, STILL_NEEDED, usesOfImages } from './image-uses.ts';
import { bytesIn, completeUpload, receiveUpload, startUpload } from './upload.ts';

const MAX_NAME_LENGTH = 120;

/** The name goes into headers and onto other people's disks: no folders, and nothing invisible. */
function tidyName(typed: string): string {
  const name = typed.replace(/^.*[/\\]/s, '').replace(/[\p{Cc}\p{Cf}\p{Surrogate}"]/gu, '');
  return [...name.trim()].slice(0, MAX_NAME_LENGTH).join('') || 'image';
}

const imageSchema = z.object({
  id: z.string(),
  name: z.string(),
  size: z.int(),
  type: z.enum(IMAGE_TYPES).nullable().describe('Told from the content when the upload is completed.'),
  isComplete: z.boolean(),
  createdAt: z.iso.datetime(),
});

const viewOf = (image: Image) => ({
  ...image,
  type: image.type ?? null,
  isComplete: image.state === 'ready',
  createdAt: toIso(image.createdAt),
});

const loadImage = ({ table }: Services, userId: string, id: string) =>
  loadOwned('image', userId, id, (key) => images.get(table, key));

const start = route(
  {
    method: 'POST',
    path: '/api/images',
    summary: 'Start an upload: PUT the file to `uploadUrl`, then complete it',
    access: 'user',
    scope: 'drafts',
    status: 201,
    body: z.object({
      name: z.string().max(1000).default('image'),
      size: z
        .int()
        .min(1, 'The file is empty. Choose another.')
        .max(
          MAX_IMAGE_BYTES,
          `Reprise takes images of up to ${MAX_IMAGE_BYTES / MEGABYTE} MB. Make it smaller.`,
        )
        .describe('In bytes, exactly.'),
    }),
    response: imageSchema.extend({
      uploadUrl: z.string().describe('Works for an hour. Send no cookie or token with it.'),
    }),
  },
  async ({ services, user, body: { name, size } }) => {
    const { image, uploadUrl } = await startUpload(services, user, { name: tidyName(name), size });
    return { ...viewOf(image), uploadUrl };
  },
);

const receive = route(
  {
    method: 'PUT',
    path: '/api/images/{id}/content',
    summary: 'Where `uploadUrl` leads on a server that keeps files on its disk; the body is the file',
    access: 'signed',
    query: z.object({ token: z.string() }),
    upload: {
      maxBytes: MAX_IMAGE_BYTES,
      types: [...IMAGE_TYPES, 'application/octet-stream'],
      isReadByRoute: true,
    },
  },
  ({ services, params, query, http }) => receiveUpload(services, params.id, query.token, http.req.raw),
);

const complete = route(
  {
    method: 'POST',
    path: '/api/images/{id}/complete',
    summary: 'Check an uploaded file, after which posts can use it',
    access: 'user',
    scope: 'drafts',
    refusals: [415],
    response: imageSchema,
  },
  async ({ services, user, params }) =>
    viewOf(await completeUpload(services, await loadImage(services, user.id, params.id))),
);

const content = route(
  {
    method: 'GET',
    path: '/api/images/{id}/content',
    summary: 'An image’s file, or a redirect to it',
    access: 'user',
    scope: 'read',
    query: z.object({ download: flagSchema.default(false) }),
    produces: 'image/*',
  },
  async ({ services, user, params, query }) =>
    imageResponse(services, await loadImage(services, user.id, params.id), query.download),
);

const list = route(
  {
    method: 'GET',
    path: '/api/images',
    summary: 'Your images, newest first',
    access: 'user',
    scope: 'read',
    query: pageQuery,
    response: z.array(
      imageSchema.extend({
        postId: z.string().nullable().describe('The post that needs it longest.'),
        repeatId: z.string().nullable().describe('In place of `postId`, a repeat that uses it.'),
        keptUntil: z.iso.datetime().nullable().describe('`null` while a post may still be sent with it.'),
      }),
    ),
  },
  async ({ services, user, query, http }) => {
    const [all, uses] = await Promise.all([
      imagesOf(services.table, user.id),
      usesOfImages(services, user.id),
    ]);
    setPagingHeaders(http, services.settings.publicUrl, query, all.length);
    all.sort((a, b) => b.createdAt - a.createdAt);
    return slicePage(all, query).map((image) => {
      const use = uses.get(image.id);
      const until = keptUntil(image, use);
      return {
        ...viewOf(image),
        postId: use?.postId ?? null,
        repeatId: use?.repeatId ?? null,
        keptUntil: until === STILL_NEEDED ? null : toIso(until),
      };
    });
  },
);

const usage = route(
  {
    method: 'GET',
    path: '/api/images/usage',
    summary: 'How much of your quota your images take; an admin has none',
    access: 'user',
    scope: 'read',
    response: z.object({
      images: z.int(),
      bytes: z.int(),
      maxImages: z.int().nullable(),
      maxBytes: z.int().nullable(),
    }),
  },
  async ({ services, user }) => {
    const all = await imagesOf(services.table, user.id);
    const quota = user.isAdmin ? { images: null, bytes: null } : QUOTA;
    return { images: all.length, bytes: bytesIn(all), maxImages: quota.images, maxBytes: quota.bytes };
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/images/{id}',
    summary: 'Delete an image that no post waits for',
    access: 'user',
  },
  async ({ services, user, params }) => {
    const image = await loadImage(services, user.id, params.id);
    const uses = await usesOfImages(services, user.id);
    if (keptUntil(image, uses.get(image.id)) === STILL_NEEDED || !(await removeImage(services, image))) {
      const detail = 'A post may still be sent with this image. Take it out of that post or repeat first.';
      throw new Problem(409, 'image_in_use', detail);
    }
  },
);

export const uploadRoutes = [
  start,
  receive,
  complete,
  content,
  list,
  usage,
  remove,
  ...imageAddressRoutes,
] as const;

import { createHash, randomBytes } from 'node:crypto';
import { type Context, Hono } from 'hono';
import { MINUTE, toIso } from '../../../functions/platform/clock.ts';
import { nextId, type Site } from '../world/state.ts';
import type { Env, Guard } from './guard.ts';
import { failure, reply } from './replies.ts';

const BUCKET = 'reddit-uploaded-media';
const LEASE_LIFETIME = 15 * MINUTE;
export const MAX_IMAGE_BYTES = 20 * 2 ** 20;

const extensions = new Map([
  ['image/png', 'png'],
  ['image/jpeg', 'jpeg'],
  ['image/gif', 'gif'],
  ['image/webp', 'webp'],
]);

export const uploadUrl = ({ origin }: Site, key: string): string => `${origin}/${BUCKET}/${key}`;

const xml = (c: Context, status: 201 | 400 | 403 | 411, root: string, fields: Record<string, string>) => {
  const elements = Object.entries(fields).map(([name, value]) => `<${name}>${value}</${name}>`);
  const body = `<?xml version="1.0" encoding="UTF-8"?>\n<${root}>${elements.join('')}</${root}>`;
  return c.body(body, status, { 'content-type': 'application/xml' });
};

/** The lease, a stand-in for the S3 bucket that it points to, and the images as posts show them. */
export function uploadRoutes(site: Site, guard: Guard) {
  const { assets } = site.state;

  return new Hono<Env>()
    .post('/api/media/asset.json', guard('submit'), (c) => {
      const { filepath, mimetype = '' } = c.var.form;
      const extension = extensions.get(mimetype);
      if (!filepath || !extension) return failure(c, 400);
      const key = nextId(site.state) + randomBytes(3).toString('hex');
      const now = site.clock.now();
      const fields = {
        'x-amz-algorithm': 'AWS4-HMAC-SHA256',
        key,
        success_action_status: '201',
        bucket: BUCKET,
        acl: 'private',
        'x-amz-signature': randomBytes(32).toString('hex'),
        'x-amz-date': toIso(now).replace(/[-:]|\.\d+/g, ''),
        'x-amz-meta-ext': extension,
        policy: btoa(JSON.stringify({ expiration: toIso(now + LEASE_LIFETIME) })),
        'Content-Type': mimetype,
      };
      assets.set(key, {
        mimeType: mimetype,
        extension,
        fields,
        expiresAt: now + LEASE_LIFETIME,
        uploaded: false,
      });
      return reply(c, {
        args: {
          action: `//${new URL(site.origin).host}/${BUCKET}`,
          fields: Object.entries(fields).map(([name, value]) => ({ name, value })),
        },
        asset: { asset_id: key, processing_state: 'incomplete', payload: { filepath } },
      });
    })
    .post(`/${BUCKET}`, async (c) => {
      const error = (status: 400 | 403 | 411, Code: string, Message: string) =>
        xml(c, status, 'Error', { Code, Message });
      if (c.req.header('authorization'))
        return error(400, 'InvalidArgument', 'Unsupported Authorization Type');
      if (!c.req.header('content-length'))
        return error(411, 'MissingContentLength', 'Give a Content-Length.');

      const parts = [...(await c.req.formData().catch(() => []))];
      const fileIndex = parts.findIndex(([name]) => name === 'file');
      const file = parts[fileIndex]?.[1];
      if (!file || typeof file === 'string') return error(400, 'InvalidArgument', 'Send exactly one file.');
      // S3 ignores whatever follows the file.
      const sent = new Map(parts.slice(0, fileIndex));
      const key = String(sent.get('key'));
      const asset = assets.get(key);
      if (!asset || Object.entries(asset.fields).some(([name, value]) => sent.get(name) !== value)) {
        return error(403, 'AccessDenied', 'Invalid according to Policy: Policy Condition failed');
      }
      if (asset.expiresAt <= site.clock.now()) {
        return error(403, 'AccessDenied', 'Invalid according to Policy: Policy expired.');
      }
      if (file.size > MAX_IMAGE_BYTES)
        return error(400, 'EntityTooLarge', 'The upload exceeds the maximum size.');

      const bytes = new Uint8Array(await file.arrayBuffer());
      site.files.write(key, bytes);
      asset.uploaded = true;
      const Location = uploadUrl(site, key);
      c.header('location', Location);
      const ETag = `"${createHash('md5').update(bytes).digest('hex')}"`;
      return xml(c, 201, 'PostResponse', { Location, Bucket: BUCKET, Key: key, ETag });
    })
    .get('/i.redd.it/:file', (c) => {
      const key = c.req.param('file').replace(/\.\w+$/, '');
      const asset = assets.get(key);
      const bytes = asset && site.files.read(key);
      if (!bytes) return c.notFound();
      return c.body(new Uint8Array(bytes), 200, { 'content-type': asset.mimeType });
    });
}

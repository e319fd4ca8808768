import * as z from 'zod';
import { DestinationError } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import { type RedditAccount, readReply } from './account.ts';
import { sendToReddit } from './transport.ts';

export interface Upload {
  assetId: string;
  url: string;
}

const UPLOAD_TIMEOUT = 45 * SECOND;

const leaseSchema = z.object({
  args: z.object({ action: z.string(), fields: z.array(z.object({ name: z.string(), value: z.string() })) }),
  asset: z.object({ asset_id: z.string() }),
});

/** Nothing is public until a submit names the upload, so this is safe to repeat. */
export async function uploadImage(
  reddit: RedditAccount,
  image: { name: string; type: string; bytes: Uint8Array },
): Promise<Upload> {
  const refused = (words: string) =>
    new DestinationError('refused', `IMAGE_REFUSED: ${words} (${image.name})`, { code: 'IMAGE_REFUSED' });
  // The owner's file name stays private, and may not match the file's real type.
  const filepath = `image.${image.type.split('/')[1]}`;
  const asked = await reddit.call({
    path: '/api/media/asset.json',
    form: { filepath, mimetype: image.type },
  });
  if (asked.status === 400) throw refused('Reddit does not take this type of file');
  const { args, asset } = readReply(asked, leaseSchema);

  const form = new FormData();
  for (const { name, value } of args.fields) form.append(name, value);
  form.append('file', new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type: image.type }), filepath);
  const encoded = new Response(form);
  const address = new URL(args.action, reddit.services.settings.reddit.apiUrl).href.replace(/\/$/, '');
  const stored = await sendToReddit(reddit.services, {
    method: 'POST',
    url: address,
    headers: { 'Content-Type': encoded.headers.get('content-type') ?? '' },
    body: new Uint8Array(await encoded.arrayBuffer()),
    timeout: UPLOAD_TIMEOUT,
  });
  if (stored.text.includes('EntityTooLarge')) throw refused('The file is too large for Reddit');
  if (stored.status >= 300)
    throw new DestinationError('unavailable', `Reddit’s file store answered HTTP ${stored.status}.`);
  const key = args.fields.find(({ name }) => name.toLowerCase() === 'key')?.value;
  return { assetId: asset.asset_id, url: `${address}/${key}` };
}

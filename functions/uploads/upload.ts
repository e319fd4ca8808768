import { readBytes } from '../http/input.ts';
import { notFound } from '../http/owned.ts';
import { isDamaged } from '../images/damage.ts';
import { type Image, images, imagesOf, incomingKey, keptKey } from '../images/image.ts';
import { imageTypeOf, nameForType, whyNotAnImage } from '../images/image-types.ts';
import { MAX_IMAGE_BYTES, MEGABYTE, QUOTA, UPLOAD_VALID_FOR } from '../images/limits.ts';
import { withoutPosition } from '../images/position.ts';
import { removeImage } from '../images/remove.ts';
import { ownedId, ownerIdIn } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { planCleanUp } from './clean-up.ts';

const TOKEN_PURPOSE = 'image-upload';
const CUT_OFF = 'This image is cut off or damaged, and could not be posted. Save or download it again.';

export const bytesIn = (all: Image[]) => all.reduce((sum, { size }) => sum + size, 0);

/** Runs after the new record is written, so that two uploads at once cannot both take the last room. */
async function enforceQuota({ table }: Services, image: Image) {
  const all = await imagesOf(table, image.ownerId);
  if (all.length <= QUOTA.images && bytesIn(all) <= QUOTA.bytes) return;
  await images.remove(table, image);
  throw invalidField(
    'size',
    `You can keep ${QUOTA.images} images and ${QUOTA.bytes / MEGABYTE} MB. Delete some under Settings, Images.`,
    'image_quota',
  );
}

async function uploadUrlOf({ files, keys, clock, settings }: Services, image: Image): Promise<string> {
  if (files.direct) return files.direct.uploadUrl(incomingKey(image), image.size, UPLOAD_VALID_FOR);
  const token = keys.sign(TOKEN_PURPOSE, `${image.id} ${clock.now() + UPLOAD_VALID_FOR}`);
  return `${settings.publicUrl}/api/images/${image.id}/content?token=${token}`;
}

export async function startUpload(services: Services, user: User, file: { name: string; size: number }) {
  const now = services.clock.now();
  const id = ownedId(user.id);
  const image: Image = { ...file, id, ownerId: user.id, state: 'uploading', createdAt: now, chosenAt: now };
  await planCleanUp(services, user.id);
  await images.save(services.table, image);
  if (!user.isAdmin) await enforceQuota(services, image);
  return { image, uploadUrl: await uploadUrlOf(services, image) };
}

/** Does what S3 does with a presigned PUT. The body is read only once the token has passed. */
export async function receiveUpload(services: Services, id: string, token: string, request: Request) {
  const [signedId, validUntil] = services.keys.verify(TOKEN_PURPOSE, token)?.split(' ') ?? [];
  const ownerId = ownerIdIn(id);
  if (!ownerId || signedId !== id || Number(validUntil) < services.clock.now()) {
    throw new Problem(
      403,
      'invalid_token',
      'This upload address is wrong or has expired. Start a new upload.',
    );
  }
  const bytes = await readBytes(request, MAX_IMAGE_BYTES);
  const image = await images.get(services.table, { ownerId, id });
  if (!image) throw notFound('image');
  if (image.state !== 'uploading') {
    throw new Problem(409, 'upload_complete', 'This image can no longer be changed. Start a new upload.');
  }
  if (bytes.length !== image.size) {
    throw invalidField('body', `The upload was started for ${image.size} bytes, but ${bytes.length} came.`);
  }
  await services.files.write(incomingKey(image), bytes);
}

/** The file is moved before it is looked at: its upload address still works, and could swap it afterwards. */
export async function completeUpload(services: Services, image: Saved<Image>): Promise<Image> {
  const { files, table } = services;
  if (image.state === 'ready') return image;
  await files.move(incomingKey(image), keptKey(image));
  const arrived = await files.read(keptKey(image));
  if (!arrived) {
    throw new Problem(
      409,
      'not_uploaded',
      'The file has not arrived. PUT it to `uploadUrl`, then try again.',
    );
  }
  const bytes = Buffer.from(arrived.buffer, arrived.byteOffset, arrived.byteLength);
  const type = imageTypeOf(bytes);
  if (!type || isDamaged(bytes, type)) {
    await removeImage(services, image);
    throw new Problem(415, 'not_an_image', type ? CUT_OFF : whyNotAnImage(bytes));
  }
  const kept = withoutPosition(bytes, type);
  if (!kept.equals(bytes)) await files.write(keptKey(image), kept);
  const name = nameForType(image.name, type);
  const completed = await images.change(table, image, (current) =>
    current.state === 'uploading' ? { ...current, state: 'ready', type, name, size: kept.length } : undefined,
  );
  if (completed?.state === 'ready') return completed;
  await files.remove(keptKey(image));
  throw notFound('image');
}

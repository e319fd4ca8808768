import { afterAll, beforeAll, expect, it } from 'vitest';
import { isDamaged } from '../../functions/images/damage.ts';
import { startReprise } from '../support/reprise.ts';
import { chunk, GIF, JPEG, png, send, upload, WEBP } from './samples.ts';

let reprise;
let user;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  user = await reprise.signUp();
});
afterAll(() => reprise.close());

const WHOLE = [
  ['image/png', png()],
  ['image/jpeg', JPEG],
  ['image/gif', GIF],
  ['image/webp', WEBP],
] as const;

it.each(WHOLE)('refuses %s wherever it is cut off, and not for bytes after its end', async (type, bytes) => {
  for (let length = 20; length < bytes.length - 1; length++)
    expect(isDamaged(bytes.subarray(0, length), type), `at ${length}`).toBe(true);
  const { id } = await send(user, bytes.subarray(0, -6));
  expect((await user.post(`/api/images/${id}/complete`)).body).toMatchObject({
    status: 415,
    detail: expect.stringContaining('cut off'),
  });
  expect((await upload(user, Buffer.concat([bytes, Buffer.from('more')]))).type).toBe(type);
});

const LATITUDE = Buffer.from('000000340000000100000025000000010000001100000001', 'hex');
const ROTATION = '011200030000000100060000';
/** Turned a quarter, and taken at 52° 37′ 17″. */
const exif = (gps = '0001' + '000200050000000300000038', latitude = LATITUDE) =>
  Buffer.concat([
    Buffer.from(`4d4d002a000000080002${ROTATION}88250004000000010000002600000000${gps}00000000`, 'hex'),
    latitude,
  ]);
const xmp = (position = 'exif:GPSLatitude="52,37.28N"') =>
  Buffer.from(`<rdf:Description ${position} tiff:Orientation="6"/>`);

function segment(name, data) {
  const head = Buffer.from([0xff, 0xe1, 0, name.length + data.length + 2]);
  return Buffer.concat([head, Buffer.from(name), data]);
}

function riffChunk(name, data) {
  return Buffer.concat([Buffer.from(name), Buffer.from([data.length, 0, 0, 0]), data]);
}

const PHOTOS = {
  JPEG: (tags, notes) => [
    JPEG.subarray(0, 2),
    segment('Exif\0\0', tags),
    segment('XMP\0', notes),
    JPEG.subarray(2),
  ],
  PNG: (tags, notes) => [
    png().subarray(0, 33),
    chunk('eXIf', tags),
    chunk('iTXt', notes),
    png().subarray(33),
  ],
  WebP: (tags, notes) => [
    riffChunk('RIFF', Buffer.concat([WEBP.subarray(8), riffChunk('EXIF', tags), riffChunk('XMP ', notes)])),
  ],
};

it.each(Object.entries(PHOTOS))(
  'takes the position out of a %s photo, and nothing else',
  async (_, parts) => {
    const { id } = await upload(user, Buffer.concat(parts(exif(), xmp())));
    const expected = parts(exif('00'.repeat(14), Buffer.alloc(24)), xmp(' '.repeat(28)));
    expect((await user.get(`/api/images/${id}/content`)).bytes).toEqual(Buffer.concat(expected));
  },
);

it('drops a packed copy of the tags from a PNG', async () => {
  const copy = chunk('zTXt', Buffer.from('Raw profile type exif\0\0packed'));
  const image = await upload(user, Buffer.concat([png().subarray(0, 33), copy, png().subarray(33)]));
  expect(image.size).toBe(png().length);
  expect((await user.get(`/api/images/${image.id}/content`)).bytes).toEqual(png());
});

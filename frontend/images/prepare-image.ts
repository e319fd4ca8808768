import { MAX_MEGABYTES, MEGABYTE } from './upload.ts';

const TAKEN_BY_REDDIT = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s;
const OTHER_FORMATS: [signature: RegExp, name: string][] = [
  [/^.{4}ftyp(hei|hev|mif|msf)/s, 'a HEIC photo'],
  [/^.{4}ftypavi/s, 'an AVIF image'],
  [/^(II\*|MM.\*)/s, 'a TIFF image'],
  [/^BM/, 'a BMP image'],
];
/** The largest canvas that an iPhone draws. */
const MOST_PIXELS = 4096 * 4096;
const QUALITY = 0.92;

/** The browser has turned the bitmap upright, and a canvas keeps no position. */
async function asJpeg(file: File): Promise<File> {
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(Math.sqrt(MOST_PIXELS / (bitmap.width * bitmap.height)), 1);
  const canvas = document.createElement('canvas');
  canvas.width = Math.floor(bitmap.width * scale);
  canvas.height = Math.floor(bitmap.height * scale);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('There is no canvas.');
  // JPEG has no transparency, and would show it as black.
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const jpeg = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', QUALITY));
  if (!jpeg) throw new Error('The canvas gave no image.');
  return new File([jpeg], `${file.name.replace(/\.\w+$/, '')}.jpg`, { type: jpeg.type });
}

async function inRedditFormat(file: File): Promise<File | string> {
  let format: string | undefined;
  try {
    const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 16).arrayBuffer()));
    format = OTHER_FORMATS.find(([signature]) => signature.test(start))?.[1];
    if (!TAKEN_BY_REDDIT.test(start)) return await asJpeg(file);
    (await createImageBitmap(file, { resizeWidth: 1, resizeHeight: 1 })).close();
    return file;
  } catch {
    return format
      ? `It is ${format}, which cannot be posted, and which this browser cannot convert. Save it as JPEG or PNG.`
      : 'It is damaged, or not a PNG, JPEG, GIF or WebP image.';
  }
}

/** The file to upload, converted if need be, or else why it is unfit. That spares a long upload. */
export async function prepareImage(chosen: File): Promise<File | string> {
  const tooLarge = `It is larger than ${MAX_MEGABYTES} MB, the most that can be posted. Make it smaller.`;
  if (chosen.size > MAX_MEGABYTES * MEGABYTE) return tooLarge;
  const file = await inRedditFormat(chosen);
  return file instanceof File && file.size > MAX_MEGABYTES * MEGABYTE ? tooLarge : file;
}

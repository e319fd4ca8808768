export const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'] as const;
export type ImageType = (typeof IMAGE_TYPES)[number];

/** Signatures are matched against the start of a file, read as Latin-1. */
const FORMATS: Record<ImageType, { signature: (start: string) => boolean; extension: string }> = {
  'image/png': {
    signature: (start) => start.startsWith('\x89PNG\r\n\x1a\n') && start.startsWith('IHDR', 12),
    extension: 'png',
  },
  'image/jpeg': { signature: (start) => start.startsWith('\xff\xd8\xff'), extension: 'jpg' },
  'image/gif': { signature: (start) => /^GIF8[79]a/.test(start), extension: 'gif' },
  'image/webp': { signature: (start) => /^RIFF.{4}WEBPVP8/s.test(start), extension: 'webp' },
};

/** No image is shorter than this, and it is enough to tell the types apart. */
const SIGNATURE_BYTES = 20;

const startOf = (bytes: Uint8Array) => Buffer.from(bytes.subarray(0, SIGNATURE_BYTES)).toString('latin1');

/** By content alone: names and declared types are often wrong. */
export function imageTypeOf(bytes: Uint8Array): ImageType | undefined {
  const start = startOf(bytes);
  if (start.length < SIGNATURE_BYTES) return undefined;
  return IMAGE_TYPES.find((type) => FORMATS[type].signature(start));
}

/** What people most often bring in place of an image that Reddit takes. */
const LOOKALIKES: [RegExp, string][] = [
  [/^.{4}ftyp(hei|hev|mif|msf)/s, 'a HEIC photo'],
  [/^.{4}ftypavi/s, 'an AVIF image'],
  [/^.{4}ftyp/s, 'a video'],
  [/^%PDF/, 'a PDF document'],
  [/^(\xef\xbb\xbf)?\s*</, 'an SVG drawing or a web page'],
];

export function whyNotAnImage(bytes: Uint8Array): string {
  const lookalike = LOOKALIKES.find(([signature]) => signature.test(startOf(bytes)))?.[1];
  return `This file is ${lookalike ?? 'not an image that can be posted'}. Save it as PNG, JPEG, GIF or WebP.`;
}

/** The name with the ending that fits the content, which is what Reddit and phones go by. */
export function nameForType(name: string, type: ImageType): string {
  const stem = name.replace(/\.(png|jpe?g|jfif|gif|webp|heic|avif)$/i, '');
  return `${stem || 'image'}.${FORMATS[type].extension}`;
}

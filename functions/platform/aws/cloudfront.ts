/** CloudFront adds it to every request, over any that the viewer sent. The API's own address is public. */
export const ORIGIN_SECRET_HEADER = 'x-origin-secret';

/** CloudFront writes `address:port`, with no brackets round an IPv6 address. */
export const viewerAddress = (header = ''): string => header.replace(/:\d+$/, '') || 'unknown';

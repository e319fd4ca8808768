import { Problem } from '../platform/problem.ts';

/**
 * Browsers say where a request comes from; scripts say nothing and so need no CSRF token. The request's own
 * address is no guide: behind CloudFront it names API Gateway.
 */
export function refuseCrossSite(request: Request, publicUrl: string): void {
  const site = request.headers.get('sec-fetch-site');
  const origin = request.headers.get('origin');
  const isOwn = site ? site === 'same-origin' || site === 'none' : origin === null || origin === publicUrl;
  if (!isOwn)
    throw new Problem(403, 'cross_site', `Requests that change something must come from ${publicUrl}.`);
}

import { startS3Server } from '../../images/s3-server.ts';
import { SECRET_KEY } from './lambda.ts';
import { forward } from './replies.ts';

const ACTIONS = { GET: 's3:GetObject', PUT: 's3:PutObject', DELETE: 's3:DeleteObject' };

/** The media bucket. A presigned request counts as a call by the function that signed it, as on AWS. */
export async function startS3() {
  const server = await startS3Server({ accessKeyId: 'any', secretAccessKey: SECRET_KEY });
  const { port } = new URL(server.endpoint);
  const arnOf = (path) => `arn:aws:s3:::${decodeURIComponent(path).replace(/^\/|\/$/g, '')}`;
  const keyOf = (arn) => arn.slice(arn.indexOf('/') + 1);

  function needsOf({ method, url, headers }) {
    const resource = arnOf(url.pathname);
    const listing = { action: 's3:ListBucket', resource: resource.split('/')[0] };
    if (url.searchParams.has('list-type')) return [listing];
    const needs = [{ action: ACTIONS[method], resource }];
    const source = headers['x-amz-copy-source'];
    if (source) needs.push({ action: 's3:GetObject', resource: arnOf(source) });
    const isMissing = needs.some(
      (need) => need.action === 's3:GetObject' && !server.objects.has(keyOf(need.resource)),
    );
    return isMissing ? [...needs, listing] : needs;
  }

  return {
    objects: server.objects,
    take: (request) => ({ needs: needsOf(request), answer: () => forward(port, request) }),
    close: server.close,
  };
}

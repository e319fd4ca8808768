import { json } from './replies.ts';

const PAYLOAD_LIMIT = 6 * 2 ** 20;

/** Whether the template lets a service invoke a function on behalf of `sourceArn`. */
export const mayInvoke = (template, functionArn, principal, sourceArn) =>
  template
    .all('AWS::Lambda::Permission')
    .some(
      ({ FunctionName, Principal, SourceArn }) =>
        FunctionName === functionArn &&
        Principal === principal &&
        new RegExp(`^${SourceArn.replace(/[{}+$]/g, '\\$&').replaceAll('*', '.*')}$`).test(sourceArn),
    );

function toEvent({ method, url, headers: { cookie, ...headers }, bytes }, routeKey, domainName) {
  const isText = /^text\/|json|xml/.test(headers['content-type'] ?? '');
  return {
    version: '2.0',
    routeKey,
    rawPath: url.pathname,
    rawQueryString: url.search.slice(1),
    cookies: cookie?.split('; '),
    headers: { ...headers, host: domainName },
    requestContext: {
      domainName,
      stage: '$default',
      // CloudFront's address, never the viewer's.
      http: { method, path: url.pathname, protocol: 'HTTP/1.1', sourceIp: '192.0.2.1' },
    },
    ...(bytes.length > 0 && { body: bytes.toString(isText ? 'utf8' : 'base64') }),
    isBase64Encoded: bytes.length > 0 && !isText,
  };
}

/** API Gateway's HTTP API, with payload format 2.0. Anyone may call it. */
export async function callHttpApi({ template, lambda, fault }, request) {
  const [api] = template.all('AWS::ApiGatewayV2::Api');
  const route = template
    .all('AWS::ApiGatewayV2::Route')
    .find(({ RouteKey }) => request.url.pathname.startsWith(/^ANY (.*)\{\w+\+\}$/.exec(RouteKey)[1]));
  if (!route) return json({ message: 'Not Found' }, 404);
  const { IntegrationUri, PayloadFormatVersion } = template
    .all('AWS::ApiGatewayV2::Integration')
    .find(({ Ref }) => route.Target === `integrations/${Ref}`);
  const [, , , region, account] = IntegrationUri.split(':');
  const source = `arn:aws:execute-api:${region}:${account}:${api.Ref}/$default/${request.method}${route.RouteKey.slice(4)}`;
  if (
    PayloadFormatVersion !== '2.0' ||
    !mayInvoke(template, IntegrationUri, 'apigateway.amazonaws.com', source)
  ) {
    fault('The HTTP API cannot invoke its function.');
  }

  const event = toEvent(request, route.RouteKey, `${api.Ref}.execute-api.${region}.amazonaws.com`);
  if (JSON.stringify(event).length > PAYLOAD_LIMIT) return json({ message: 'Request Entity Too Large' }, 413);
  const { result, isThrottled } = await lambda.invoke(IntegrationUri, event);
  if (isThrottled) return json({ message: 'Service Unavailable' }, 503);
  if (!result || JSON.stringify(result).length > PAYLOAD_LIMIT)
    return json({ message: 'Internal Server Error' }, 500);
  return {
    status: result.statusCode,
    headers: { ...result.headers, 'set-cookie': result.cookies ?? [] },
    body: Buffer.from(result.body, result.isBase64Encoded ? 'base64' : 'utf8'),
  };
}

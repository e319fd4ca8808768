import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { getMimeType } from 'hono/utils/mime';
import { callHttpApi } from './http-api.ts';

const CACHING_DISABLED = '4135ea2d-6df8-44a3-9df3-4b5a84be39ad';
const ALL_VIEWER_EXCEPT_HOST = 'b689b0a8-53d0-40ab-baf2-68738e2966ac';

const matches = (pattern, path) => new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(path);

function policyHeaders(template, { ResponseHeadersPolicyId }) {
  const policy = template
    .all('AWS::CloudFront::ResponseHeadersPolicy')
    .find(({ Id }) => Id === ResponseHeadersPolicyId);
  const { SecurityHeadersConfig: security, CustomHeadersConfig } = policy.ResponseHeadersPolicyConfig;
  return {
    'content-security-policy': security.ContentSecurityPolicy.ContentSecurityPolicy,
    'x-frame-options': security.FrameOptions.FrameOption,
    'referrer-policy': security.ReferrerPolicy.ReferrerPolicy,
    'strict-transport-security': `max-age=${security.StrictTransportSecurity.AccessControlMaxAgeSec}`,
    ...(security.ContentTypeOptions && { 'x-content-type-options': 'nosniff' }),
    ...Object.fromEntries(
      CustomHeadersConfig.Items.map(({ Header, Value }) => [Header.toLowerCase(), Value]),
    ),
  };
}

/** What the template's deployments would have put in the bucket under this key. */
function fromBucket(template, key) {
  for (const { SourceObjectKeys, Exclude = [], Include = [], SystemMetadata } of template.all(
    'Custom::CDKBucketDeployment',
  )) {
    const file = join(template.assetFolder(SourceObjectKeys[0]), key);
    const isNamedBy = (patterns) => patterns.some((pattern) => matches(pattern, key));
    if (existsSync(file) && (isNamedBy(Include) || !isNamedBy(Exclude))) {
      return {
        status: 200,
        headers: { ...SystemMetadata, 'content-type': getMimeType(key) ?? 'binary/octet-stream' },
        body: readFileSync(file),
      };
    }
  }
  return { status: 403, body: '<Error><Code>AccessDenied</Code></Error>' };
}

function rewrite(template, { FunctionAssociations = [] }, uri) {
  return FunctionAssociations.reduce(
    (request, association) => {
      const { FunctionCode } = template
        .all('AWS::CloudFront::Function')
        .find(({ FunctionARN }) => FunctionARN === association.FunctionARN);
      return runInNewContext(`${FunctionCode}; handler(event)`, { event: { request } });
    },
    { uri },
  ).uri;
}

function fromApi(world, behavior, origin, request) {
  const [api] = world.template.all('AWS::ApiGatewayV2::Api');
  if (origin.DomainName !== `${api.Ref}.execute-api.${world.template.region}.amazonaws.com`) {
    world.fault(`CloudFront’s origin ${origin.DomainName} is not the HTTP API.`);
  }
  if (behavior.CachePolicyId !== CACHING_DISABLED) world.fault('CloudFront would cache answers of the API.');
  if (behavior.OriginRequestPolicyId !== ALL_VIEWER_EXCEPT_HOST)
    world.fault('CloudFront would drop cookies.');
  const headers = {
    ...request.headers,
    // Every viewer is on loopback here, so the test client says which address it plays.
    'cloudfront-viewer-address': `${request.headers['x-forwarded-for']}:46532`,
    ...Object.fromEntries(
      origin.OriginCustomHeaders.map(({ HeaderName, HeaderValue }) => [HeaderName, HeaderValue]),
    ),
  };
  return callHttpApi(world, { ...request, headers });
}

/** The distribution, as the template configures it. A viewer is on https unless `x-viewer-protocol` says `http`. */
export async function answerViewer(world, request) {
  const { template } = world;
  const [{ DistributionConfig: config }] = template.all('AWS::CloudFront::Distribution');
  const path = request.url.pathname;
  const behavior =
    config.CacheBehaviors.find(({ PathPattern }) => matches(PathPattern, path)) ??
    config.DefaultCacheBehavior;
  if (request.headers['x-viewer-protocol'] === 'http') {
    if (behavior.ViewerProtocolPolicy === 'https-only') return { status: 403 };
    if (behavior.ViewerProtocolPolicy === 'redirect-to-https')
      return { status: 301, headers: { location: template.output('SiteUrl') + path + request.url.search } };
  }
  if (!(behavior.AllowedMethods ?? ['GET', 'HEAD']).includes(request.method)) return { status: 403 };
  const origin = config.Origins.find(({ Id }) => Id === behavior.TargetOriginId);
  const reply = origin.CustomOriginConfig
    ? await fromApi(world, behavior, origin, request)
    : fromBucket(template, rewrite(template, behavior, path).slice(1));
  const errorPage = config.CustomErrorResponses?.find(
    ({ ErrorCode }) => ErrorCode === reply.status,
  )?.ResponsePagePath;
  const final = errorPage ? fromBucket(template, errorPage.slice(1)) : reply;
  return { ...final, headers: { ...policyHeaders(template, behavior), ...final.headers } };
}

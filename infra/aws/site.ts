import { CfnOutput, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { HttpOrigin, S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { BlockPublicAccess, Bucket, type IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { ORIGIN_SECRET_HEADER } from '../../functions/platform/aws/cloudfront.ts';
import type { Config } from './config.ts';
import { excuse } from './exceptions.ts';
import { headersPolicy } from './headers-policy.ts';

/** Custom error responses would do this too, but they would also turn the API's 403 and 404 into HTML. */
const DEEP_LINKS = `function handler(event) {
  var request = event.request;
  if (!/\\.[a-z0-9]+$/i.test(request.uri)) request.uri = '/index.html';
  return request;
}`;

const CACHED_ERRORS = [404, 414, 500, 501, 502, 503, 504];

/** One origin for the browser: the web app from a private bucket, and `/api/*` from the HTTP API. */
export class Site extends Construct {
  readonly bucket: Bucket;
  readonly url: string;
  /** CloudFront sends it to the API, which answers nobody else. */
  readonly originSecret: string;

  constructor(scope: Construct, { domain }: Config, origins: { apiHost: string; media: IBucket }) {
    super(scope, 'Site');
    this.bucket = new Bucket(this, 'Files', {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      enforceSSL: true,
      autoDeleteObjects: true,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    excuse(this.bucket, { S1: 'It holds only the public web app, and only CloudFront reads it.' });

    const responseHeadersPolicy = headersPolicy(this, `https://${origins.media.bucketRegionalDomainName}`);
    // A random UUID that no viewer sees and no deploy prints. Whoever may read it can read the distribution's
    // headers too, so a secret in Secrets Manager would guard no better, and be a third of the bill.
    this.originSecret = responseHeadersPolicy.attrId;
    const api = {
      origin: new HttpOrigin(origins.apiHost, {
        customHeaders: { [ORIGIN_SECRET_HEADER]: this.originSecret },
      }),
      cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
      originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
      responseHeadersPolicy,
    };
    const deepLinks = new cloudfront.Function(this, 'DeepLinks', {
      code: cloudfront.FunctionCode.fromInline(DEEP_LINKS),
      runtime: cloudfront.FunctionRuntime.JS_2_0,
    });
    const distribution = new cloudfront.Distribution(this, 'Distribution', {
      comment: Stack.of(this).stackName,
      httpVersion: cloudfront.HttpVersion.HTTP2_AND_3,
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(this.bucket),
        viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        cachePolicy: cloudfront.CachePolicy.CACHING_OPTIMIZED,
        responseHeadersPolicy,
        functionAssociations: [
          { function: deepLinks, eventType: cloudfront.FunctionEventType.VIEWER_REQUEST },
        ],
      },
      additionalBehaviors: {
        // Some calendar programs fetch a webcal: address over plain http.
        '/api/calendar/*': {
          ...api,
          viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        },
        // A script that sends its token in the clear should fail, and not be redirected into working.
        '/api/*': {
          ...api,
          viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
          allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
        },
      },
      // By default CloudFront keeps these answers for ten seconds, and gives them to anyone.
      errorResponses: CACHED_ERRORS.map((httpStatus) => ({ httpStatus, ttl: Duration.seconds(0) })),
      ...(domain && {
        domainNames: [domain.name],
        certificate: Certificate.fromCertificateArn(this, 'Certificate', domain.certificateArn),
        minimumProtocolVersion: cloudfront.SecurityPolicyProtocol.TLS_V1_2_2021,
      }),
    });
    excuse(distribution, {
      CFR1: 'Its users may be in any country.',
      CFR2: 'A web ACL costs more than all the rest. The API is throttled, and limits each caller itself.',
      CFR3: 'Addresses of pages hold one-time tokens, which must not reach a log.',
      ...(!domain && { CFR4: 'The TLS versions of the cloudfront.net certificate cannot be chosen.' }),
    });

    this.url = `https://${domain?.name ?? distribution.distributionDomainName}`;
    if (domain) {
      new CfnOutput(Stack.of(this), 'DomainTarget', {
        description: `Point ${domain.name} at this, with a CNAME or an alias`,
        value: distribution.distributionDomainName,
      });
    }
  }
}

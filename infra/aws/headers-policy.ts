import { Stack } from 'aws-cdk-lib';
import { CfnResponseHeadersPolicy } from 'aws-cdk-lib/aws-cloudfront';
import type { Construct } from 'constructs';
import { securityHeaders } from '../../functions/http/security-headers.ts';

/** The headers of the local server. CloudFront refuses five of them as custom headers, and has fields for those. */
export function headersPolicy(scope: Construct, mediaOrigin: string): CfnResponseHeadersPolicy {
  const {
    'Content-Security-Policy': contentSecurityPolicy = '',
    'X-Frame-Options': frameOption = '',
    'Referrer-Policy': referrerPolicy = '',
    'Strict-Transport-Security': transportSecurity = '',
    'X-Content-Type-Options': _nosniff,
    ...others
  } = securityHeaders({ isHttps: true, mediaOrigin });
  // An answer that sets one of these itself has a reason to.
  const override = false;
  const { stackName, region } = Stack.of(scope);
  return new CfnResponseHeadersPolicy(scope, 'Headers', {
    responseHeadersPolicyConfig: {
      name: `${stackName}-${region}`,
      securityHeadersConfig: {
        contentSecurityPolicy: { contentSecurityPolicy, override },
        contentTypeOptions: { override },
        frameOptions: { frameOption, override },
        referrerPolicy: { referrerPolicy, override },
        strictTransportSecurity: { accessControlMaxAgeSec: Number(/\d+/.exec(transportSecurity)), override },
      },
      customHeadersConfig: {
        items: Object.entries(others).map(([header, value]) => ({ header, value, override })),
      },
    },
  });
}

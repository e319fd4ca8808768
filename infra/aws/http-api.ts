import { Stack } from 'aws-cdk-lib';
import { HttpApi, HttpMethod, HttpStage } from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { type Config, resourceName } from './config.ts';
import { excuse } from './exceptions.ts';

export class Api extends Construct {
  private readonly http: HttpApi;
  /** Made of the API's id alone, so that the function behind it can be told the site's address. */
  readonly host: string;

  constructor(scope: Construct, config: Config) {
    super(scope, 'Api');
    this.http = new HttpApi(this, 'Http', { apiName: resourceName(config), createDefaultStage: false });
    const stage = new HttpStage(this, 'Stage', {
      httpApi: this.http,
      autoDeploy: true,
      throttle: { rateLimit: config.requestsPerSecond, burstLimit: 2 * config.requestsPerSecond },
    });
    excuse(stage, {
      APIG1: 'The function logs requests itself, without the tokens that some addresses hold.',
    });
    const { region, urlSuffix } = Stack.of(this);
    this.host = `${this.http.apiId}.execute-api.${region}.${urlSuffix}`;
  }

  routeTo(handler: IFunction): void {
    const integration = new HttpLambdaIntegration('Function', handler);
    for (const route of this.http.addRoutes({
      path: '/api/{proxy+}',
      methods: [HttpMethod.ANY],
      integration,
    })) {
      excuse(route, {
        APIG4: 'The function checks CloudFront’s secret header, and then the session or token.',
      });
    }
  }
}

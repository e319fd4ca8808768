import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { startSite } from '../../feeds/web-site.ts';
import { selfSigned } from '../../rehearsal/cloud/certificate.ts';
import { startCloud } from '../../rehearsal/cloud/cloud.ts';
import { rehearsedConfig } from '../../rehearsal/configuration.ts';
import { findLambdaNode } from '../../rehearsal/lambda-node.ts';
import { signUp, signUpFirstAdmin } from '../../rehearsal/people.ts';
import { prepareSynthesis } from '../../rehearsal/synthesis.ts';

/** Gives `measure` a way to deploy the real bundles on loopback, each time with an admin and a connected user. */
export async function withDeployments(measure) {
  const synthesis = await prepareSynthesis({ withWebApp: false });
  const certificateFile = join(synthesis.folder, 'loopback.pem');
  writeFileSync(certificateFile, selfSigned());
  const site = await startSite();
  const clouds = [];
  async function deploy(changes = {}, edit = undefined, { rationsProcessors = false, isSecure = true } = {}) {
    const config = rehearsedConfig({ dailyPostLimit: 1000, ...changes });
    const template = synthesis.synthesise(config)(edit);
    const cloud = await startCloud(template, {
      nodePath: findLambdaNode(template),
      allowHosts: [site.host],
      ...(isSecure && { certificateFile }),
    });
    clouds.push(cloud);
    cloud.lambda.account.rationsProcessors = rationsProcessors;
    cloud.setRedditCredentials();
    await cloud.pass(5 * MINUTE);
    const writer = await signUp(cloud, await signUpFirstAdmin(cloud, config.adminEmail), 'writer');
    await writer.connect();
    return { cloud, writer, site };
  }
  try {
    return await measure(deploy);
  } finally {
    await Promise.all([site, ...clouds].map((server) => server.close()));
    synthesis.remove();
  }
}

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

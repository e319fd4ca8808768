import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { NEW_ACCOUNT_MEMORY } from './cloud/lambda.ts';
import { rehearsedConfig } from './configuration.ts';
import { findLambdaNode } from './lambda-node.ts';
import { play } from './play.ts';
import { SABOTAGE } from './sabotage.ts';
import { prepareSynthesis } from './synthesis.ts';

// The rehearsal's own SDK client would warn about the Node that runs it.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const { values: options } = parseArgs({
  options: { 'this-node': { type: 'boolean' }, only: { type: 'string' } },
});
const only = options.only && new RegExp(options.only, 'i');
const tally = { passed: 0, failed: 0 };

function report(isPassed, title, detail = '') {
  tally[isPassed ? 'passed' : 'failed']++;
  console.log(`${isPassed ? 'ok  ' : 'FAIL'} ${title}${detail && `\n     ${detail}`}`);
}

function listUnusedGrants({ template, iam, calls }) {
  console.log(`\n${calls.length} SDK calls were allowed by their roles. Granted and never used:`);
  for (const { FunctionName, Role } of template
    .all('AWS::Lambda::Function')
    .filter((each) => each.FunctionName)) {
    // Lambda itself uses these, for the log and for failed events.
    const unused = iam.unusedBy(Role).filter((action) => !/^(logs|sqs):/.test(action));
    console.log(`  ${FunctionName}: ${unused.join(', ') || 'nothing'}`);
  }
  console.log();
}

const synthesis = await prepareSynthesis();
try {
  const config = rehearsedConfig({ maxMemory: NEW_ACCOUNT_MEMORY, dailyPostLimit: 1000 });
  const template = synthesis.synthesise(config);
  const nodePath = options['this-node'] ? process.execPath : findLambdaNode(template());
  const templateWith = (changes) => synthesis.synthesise({ ...config, ...changes })();
  const props = { config, nodePath, templateWith };
  console.log(`The functions run under Node ${execFileSync(nodePath, ['--version'])}`);

  const { cloud, failure } = await play(template(), { ...props, only }, (title) => report(true, title));
  if (failure) report(false, failure.title, failure.error.stack);
  else if (!only) {
    listUnusedGrants(cloud);
    for (const { what, edit, reason } of SABOTAGE) {
      const played = await play(template(edit), props).catch((error) => ({ failure: { error } }));
      const message = played.failure?.error.message ?? 'It passed.';
      report(reason.test(message), `It fails without ${what}`, message);
    }
  }
} finally {
  synthesis.remove();
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;

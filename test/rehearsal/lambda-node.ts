import { execSync } from 'node:child_process';

/** The path of a Node of the template's runtime. npm fetches one, once, if this is another version. */
export function findLambdaNode(template) {
  const { Runtime } = template.all('AWS::Lambda::Function').find(({ FunctionName }) => FunctionName);
  const [major] = /\d+/.exec(Runtime);
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const command = `npx --yes --prefer-offline --package node@${major} node -p process.execPath`;
  return execSync(command, { encoding: 'utf8' }).trim();
}

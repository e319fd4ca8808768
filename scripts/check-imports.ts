// Enforces which part of the project may import which. docs/architecture.md gives the reasons.
import { findCircles } from './imports/circles.ts';
import { LAYERS, NETWORK_FOLDERS } from './imports/layers.ts';
import { type Import, readImports } from './imports/read-imports.ts';

const within = (path: string, ...folders: string[]) =>
  folders.some((folder) => path.startsWith(`${folder}/`));

const RULES: Record<string, (found: Import) => boolean> = {
  'functions imports nothing outside itself': ({ from, target }) =>
    within(from, 'functions') && within(target, 'infra', 'frontend', 'scripts'),
  'frontend imports only types from the server': ({ from, target, isTypeOnly }) =>
    within(from, 'frontend') && !within(target, 'frontend') && !isTypeOnly,
  'the local server imports nothing made for AWS': ({ from, target }) =>
    within(from, 'infra/local') &&
    within(target, 'infra/aws', 'functions/handlers', 'functions/platform/aws'),
  'AWS gets neither the local server nor a practice server': ({ from, target }) =>
    within(from, 'infra/aws') &&
    within(target, 'infra/local', 'infra/practice-reddit', 'infra/practice-lemmy'),
  'the lifecycle and its steps know no network': ({ from, target }) =>
    within(from, 'functions/posts/lifecycle', 'functions/publishing/steps') &&
    within(target, ...NETWORK_FOLDERS.map((name) => `functions/${name}`)),
  'the product imports no test code': ({ target }) => within(target, 'test'),
};

function layerBreaches({ from, target }: Import): string[] {
  const [root = '', part = ''] = from.split('/');
  const [targetRoot, targetPart = ''] = target.split('/');
  const order = LAYERS[root];
  if (!order || root !== targetRoot) return [];
  const unlisted = [part, targetPart].find((name) => !order.includes(name));
  if (unlisted) return [`${root}/${unlisted} has no place in scripts/imports/layers.ts.`];
  return order.indexOf(targetPart) > order.indexOf(part)
    ? [`${from} imports ${target}, but ${targetPart} is above ${part}.`]
    : [];
}

const imports = readImports(['functions', 'infra', 'frontend']);
const breaches = new Set([
  ...Object.entries(RULES).flatMap(([rule, breaks]) =>
    imports.filter(breaks).map(({ from, target }) => `${from} imports ${target}, but ${rule}.`),
  ),
  ...imports.flatMap(layerBreaches),
  ...findCircles(imports).map((circle) => `A circle: ${circle.join(' → ')}`),
]);
console.log([...breaches].join('\n') || `All ${imports.length} imports follow the rules.`);
process.exitCode = breaches.size > 0 ? 1 : 0;

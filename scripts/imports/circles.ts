import type { Import } from './read-imports.ts';

type Edge = [from: string, to: string];

/** One circle for each edge that closes one. */
function circlesIn(edges: Edge[]): string[][] {
  const next = new Map<string, Set<string>>();
  for (const [from, to] of edges) next.set(from, (next.get(from) ?? new Set<string>()).add(to));
  const circles: string[][] = [];
  const finished = new Set<string>();

  function walk(node: string, path: string[]): void {
    if (path.includes(node)) circles.push([...path.slice(path.indexOf(node)), node]);
    if (path.includes(node) || finished.has(node)) return;
    for (const to of next.get(node) ?? []) walk(to, [...path, node]);
    finished.add(node);
  }
  for (const node of next.keys()) walk(node, []);
  return circles;
}

/** The two folders, side by side in one parent, between which an import runs. */
function folderEdge({ from, target }: Import): Edge[] {
  const [ours, theirs] = [from.split('/').slice(0, -1), target.split('/').slice(0, -1)];
  const depth = ours.findIndex((name, index) => name !== theirs[index]);
  if (depth === -1 || depth >= theirs.length) return [];
  return [[ours.slice(0, depth + 1).join('/'), theirs.slice(0, depth + 1).join('/')]];
}

export const findCircles = (imports: Import[]): string[][] => [
  ...circlesIn(imports.map(({ from, target }) => [from, target])),
  ...circlesIn(imports.flatMap(folderEdge)),
];

import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { bundleHandler, ROOT } from './bundles.ts';
import { FUNCTION_NAMES } from './function-specs.ts';

export async function buildFunctions(directory: string): Promise<void> {
  // Chunks are named by their content, so old ones would pile up.
  await rm(directory, { recursive: true, force: true });
  await Promise.all(
    FUNCTION_NAMES.map((name) =>
      bundleHandler(join(ROOT, `functions/handlers/${name}.ts`), join(directory, name)),
    ),
  );
}

export async function buildWebApp(outDir: string): Promise<void> {
  const { build } = await import('vite');
  await build({ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'warn', build: { outDir } });
}

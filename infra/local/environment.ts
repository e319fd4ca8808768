import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { holdsData } from './data-folder/parts.ts';
import { codeOf, OperatorError } from './operator-error.ts';
import { DEFAULT_DATA_DIR, type Environment, SECRET_SETTINGS, SETTING_NAMES } from './settings.ts';

type Notify = (notice: string) => void;

async function readText(file: string): Promise<string> {
  const bytes = await readFile(file);
  // PowerShell writes UTF-16, and Notepad has its own ideas.
  return (await import('../../functions/platform/decode-text.ts')).decodeText(bytes);
}

export async function readEnvFile(
  file: string,
  notify: Notify,
): Promise<{ text: string; values: Environment }> {
  const text = await readText(file).catch((error) => {
    // Python users often have a folder of this name.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EISDIR') return '';
    throw new OperatorError(`${file} cannot be read (${codeOf(error)}). Check its permissions.`);
  });
  if (!text) {
    if (existsSync(`${file}.txt`)) notify(`${file}.txt is ignored. Rename it to ${file}.`);
    return { text, values: {} };
  }
  const { parseEnvFile } = await import('./env-file.ts');
  const { values, notices } = parseEnvFile(text, [
    ...SETTING_NAMES,
    ...SECRET_SETTINGS.map((name) => `${name}_FILE`),
  ]);
  for (const notice of notices) notify(`${file}, ${notice}`);
  return { text, values };
}

/** A path may begin with `~`, `$NAME`, `${NAME}` or `%NAME%`, as in a shell. */
function expandPath(setting: string, path: string, environment: Environment): string {
  const home = environment.HOME ?? environment.USERPROFILE ?? homedir();
  return path.replace(/^(?:~|\$(?:env:)?(\w+)|\$\{(\w+)\}|%(\w+)%)(?=[/\\]|$)/, (_, ...names) => {
    const name: string = names[0] ?? names[1] ?? names[2] ?? 'HOME';
    const value = name === 'HOME' || name === 'USERPROFILE' ? home : environment[name];
    if (!value)
      throw new OperatorError(
        `${setting} begins with the variable ${name}, which is not set. Write the path out.`,
      );
    return value;
  });
}

/** The first release took a path to the letter and skipped some lines, so its data may be somewhere odd. */
function findDataFolder(meant: () => string, asFirstRead: string, notify: Notify): string {
  if (!holdsData(asFirstRead)) return meant();
  let wanted = 'the folder that you meant';
  try {
    wanted = meant();
  } catch {
    // The data is found all the same.
  }
  if (wanted === asFirstRead) return wanted;
  const odd = JSON.stringify(asFirstRead);
  if (holdsData(wanted)) {
    throw new OperatorError(
      `DATA_DIR means ${wanted}, but an earlier release took it for ${odd}, and both hold data. Move away the one that was not used last.`,
    );
  }
  notify(
    `An earlier release took DATA_DIR for ${odd}, so the data there is used. Stop Reprise and move it to ${wanted}.`,
  );
  return asFirstRead;
}

/** The environment over the `.env` file, with the files of secrets read and `DATA_DIR` found. */
export async function readEnvironment(
  file = '.env',
  environment: Environment = process.env,
  notify: Notify = console.error,
): Promise<Environment> {
  const { text, values } = await readEnvFile(file, notify);
  const merged = { ...values, ...environment };
  const pathOf = (setting: string) =>
    resolve(dirname(file), expandPath(setting, merged[setting]?.trim() ?? '', environment));

  for (const name of SECRET_SETTINGS) {
    const setting = `${name}_FILE`;
    const source = environment[name] || environment[setting] ? environment : merged;
    if (!source[setting]?.trim()) continue;
    if (source[name]?.trim()) throw new OperatorError(`Set ${name} or ${setting}, not both.`);
    const secret = await readText(pathOf(setting)).catch((error) => {
      throw new OperatorError(`${setting} must name a file that you can read; it gave ${codeOf(error)}.`);
    });
    if (!secret.trim()) throw new OperatorError(`${setting} names an empty file.`);
    merged[name] = secret.trim();
  }

  if (merged.DATA_DIR?.trim()) {
    const firstRead = environment.DATA_DIR ?? (await import('dotenv')).parse(text).DATA_DIR;
    const asFirstRead = resolve(dirname(file), firstRead?.trim() || DEFAULT_DATA_DIR);
    merged.DATA_DIR = findDataFolder(() => pathOf('DATA_DIR'), asFirstRead, notify);
  }
  return merged;
}

/** Each claims to be those after it too, so the order matters. */
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Mac/,
  Linux: /Linux/,
};

/** "Firefox on Android", from a `User-Agent`. `undefined` for a script. */
export function deviceNameOf(userAgent = ''): string | undefined {
  const firstMatch = (patterns: Record<string, RegExp>) =>
    Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0];
  const [browser, system] = [firstMatch(BROWSERS), firstMatch(SYSTEMS)];
  return system ? `${browser ?? 'A browser'} on ${system}` : browser;
}

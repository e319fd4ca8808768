/** Options such as `?auth.user=me@example.com`, whose @ ends no password. */
const AT_IN_OPTIONS = /^[^/?#]*\/?\?[\w.]+=[^#]*$/;

function encoded(part: string): string {
  try {
    return encodeURIComponent(decodeURIComponent(part));
  } catch {
    return encodeURIComponent(part);
  }
}

/** People paste a password as it is, with `/`, `#`, `?` or `@` in it. One that is already encoded stays the same. */
export function encodeCredentials(url: string): string {
  const [, scheme, name = '', password = '', host] = /^(smtps?:\/\/)([^:]*):(.*)@([^@]+)$/i.exec(url) ?? [];
  const credentials = `${name}:${password}`;
  if (!scheme || (AT_IN_OPTIONS.test(credentials) && URL.canParse(url))) return url;
  return `${scheme}${encoded(name)}:${encoded(password)}@${host}`;
}

/** For every answer, pages and API alike. The local server and CloudFront both send exactly these. */
export function securityHeaders({
  isHttps,
  mediaOrigin,
}: {
  isHttps: boolean;
  /** Where browsers upload and fetch images, if that is not our own origin. */
  mediaOrigin?: string | undefined;
}): Record<string, string> {
  const media = mediaOrigin ? ` ${mediaOrigin}` : '';
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    `img-src 'self' blob: data:${media}`,
    `connect-src 'self'${media}`,
    "manifest-src 'self'",
    "worker-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'Content-Security-Policy': policy.join('; '),
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
    // Links hold tokens. Under `no-referrer`, browsers would send our own forms with `Origin: null`.
    'Referrer-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Permissions-Policy': 'camera=(), microphone=(), geolocation=(), payment=()',
    ...(isHttps && {
      'Strict-Transport-Security': 'max-age=63072000',
      // Browsers log an error for this one on plain http.
      'Cross-Origin-Opener-Policy': 'same-origin',
    }),
  };
}

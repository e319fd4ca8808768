import { execSync } from 'node:child_process';

const COMMAND = `openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -keyout - \
  -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1`;

/** A throwaway key and certificate for loopback, in one PEM text. */
export const selfSigned = () => execSync(COMMAND, { stdio: 'pipe', encoding: 'utf8' });

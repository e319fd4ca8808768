import { refreshAll } from '../api/query-client.ts';

export const registerWorker = () => navigator.serviceWorker.register('/service-worker.js');

/** Browsers offer service workers only over https and on localhost. The app works without one. */
export function startServiceWorker(): void {
  if (!('serviceWorker' in navigator)) return;
  navigator.serviceWorker.onmessage = () => refreshAll();
  registerWorker().catch(() => {});
}

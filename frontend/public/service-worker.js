// It shows push messages and caches nothing: a stale list of what is due could lead to a double post.

self.addEventListener('install', () => self.skipWaiting());

async function show({ title, body, url, tag, isUrgent }) {
  await self.registration.showNotification(title, {
    body,
    tag,
    data: { url },
    icon: '/icons/192.png',
    badge: '/icons/badge.png',
    renotify: true,
    requireInteraction: isUrgent,
  });
  for (const client of await self.clients.matchAll({ type: 'window', includeUncontrolled: true }))
    client.postMessage('notified');
}

self.addEventListener('push', (event) => event.waitUntil(show(event.data.json())));

async function open(url) {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  // Another page of the app may hold a half-written post, so only this very page is reused.
  const shown = windows.find((client) => client.url === url);
  return shown ? shown.focus() : self.clients.openWindow(url);
}

self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  event.waitUntil(open(event.notification.data.url));
});

// Works while this browser is signed in. Otherwise the server drops the old subscription when it next fails.
async function renew({ oldSubscription, newSubscription }) {
  const subscription =
    newSubscription ?? (await self.registration.pushManager.subscribe(oldSubscription.options));
  await fetch('/api/notifications/devices', { method: 'POST', body: JSON.stringify(subscription) });
}

self.addEventListener('pushsubscriptionchange', (event) => event.waitUntil(renew(event)));

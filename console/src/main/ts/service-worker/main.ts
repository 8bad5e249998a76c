// Keeps the page's own files for when there is no signal, and shows push messages. It keeps nothing about a worker.
declare const self: ServiceWorkerGlobalScope;

interface PushMessage {
  title: string;
  body: string;
  tag: string;
  screen: string;
}

const CACHE = "worker-page";
const PAGE = new URL("worker.html", location.href).href;
const FILES = ["worker.html", "worker.js", "worker.css", "theme.css", "icon.svg"].map(
  (file) => new URL(file, PAGE).href,
);

/** On a weak signal, the kept copy is used after so long. */
const PATIENCE_MILLIS = 3000;

self.addEventListener("install", (event) => {
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(FILES))
      .then(() => self.skipWaiting()),
  );
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const file = event.request.url.replace(/[?#].*/, "");
  if (FILES.includes(file)) event.respondWith(freshOrKept(file));
});

/** The network comes first, so that an upgrade shows at the next visit. */
async function freshOrKept(file: string): Promise<Response> {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(file);
  const fresh = fetch(file).then(async (reply) => {
    if (reply.ok) await cache.put(file, reply.clone());
    return reply.ok ? reply : (kept ?? reply);
  });
  if (!kept) return fresh;
  return Promise.race([
    fresh.catch(() => kept),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MILLIS, kept)),
  ]);
}

self.addEventListener("push", (event) => {
  const message: PushMessage | undefined = event.data?.json();
  if (!message) return;
  // Without renotify, a second offer in a round would replace the first in silence.
  const options = { body: message.body, tag: message.tag, renotify: true, icon: "icon-192.png", data: message.screen };
  event.waitUntil(self.registration.showNotification(message.title, options));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(openPage(PAGE + event.notification.data));
});

async function openPage(url: string): Promise<void> {
  const [open] = await self.clients.matchAll({ type: "window" });
  await (open ? (await open.focus()).navigate(url) : self.clients.openWindow(url));
}

export {};

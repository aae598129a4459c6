// Keeps a copy of the site for use offline. The network comes first, so a new version arrives with the next visit, and
// a page that is open is never reloaded under its user.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const cacheName = `cedant ${worker.registration.scope}`;

worker.addEventListener("install", (event) => {
  const fill = caches.open(cacheName).then((cache) => cache.addAll(["./", "manifest.webmanifest", "icon.svg"]));
  event.waitUntil(fill.then(() => worker.skipWaiting()));
});

worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const kept = async () => {
    const cache = await caches.open(cacheName);
    const page = event.request.mode === "navigate" ? "./" : event.request;
    return (await cache.match(page)) ?? Response.error();
  };
  event.respondWith(fetch(event.request).catch(kept));
});

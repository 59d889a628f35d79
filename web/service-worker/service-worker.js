// Keeps one whole release for use offline. The build puts RELEASE, its files and their hashes, before this line.
const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const HOME = scope.registration.scope;
// Other apps, and other copies of this one, may share the origin.
const OURS = `tonmile ${HOME} `;
const CACHE = OURS + RELEASE.id;

async function ourCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(OURS));
}

/** @param {string} url */
async function fromAnyRelease(url) {
  for (const cacheName of await ourCaches()) {
    const found = await caches.match(url, { cacheName });
    if (found) return found;
  }
}

/** A file with its hash in its name is not downloaded twice. @param {string} name @param {string} integrity */
async function obtain(name, integrity) {
  const hashed = name.includes("/");
  const kept = hashed && (await fromAnyRelease(HOME + name));
  if (kept) return kept;
  const response = await fetch(HOME + name, { integrity, cache: hashed ? "force-cache" : "reload" }).catch(() =>
    fetch(HOME + name, { integrity, cache: "reload" }),
  );
  // Copied, because some hosts redirect index.html, and a redirected response cannot answer a navigation.
  return new Response(await response.blob(), {
    headers: { "Content-Type": response.headers.get("Content-Type") ?? "" },
  });
}

/** One wrong or missing file fails the whole install, and the release in use stays. */
async function install() {
  const cache = await caches.open(CACHE);
  const files = Object.entries(RELEASE.files);
  await Promise.all(files.map(async ([name, integrity]) => cache.put(HOME + name, await obtain(name, integrity))));
}

/** Another tab may still be running an older release, and need its files. */
async function tidy() {
  const { installing, waiting } = scope.registration;
  if (installing || waiting || (await scope.clients.matchAll()).length > 1) return;
  await Promise.all((await ourCaches()).filter((name) => name !== CACHE).map((name) => caches.delete(name)));
}

/** @param {Request} request @param {string} name */
async function answer(request, name) {
  const url = HOME + name;
  return (await caches.match(url, { cacheName: CACHE })) ?? (await fromAnyRelease(url)) ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("message", (event) => event.waitUntil(event.data === "update" ? scope.skipWaiting() : tidy()));
scope.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const name = url.slice(HOME.length).split(/[?#]/)[0] || "index.html";
  const isOurs = name in RELEASE.files || /^(assets|app-\w+)\//.test(name);
  if (method === "GET" && url.startsWith(HOME) && isOurs) event.respondWith(answer(event.request, name));
});

// The least of a page that the scripts need when they are imported.
export function pretendPage(data) {
  globalThis.document = {
    getElementById: () => ({ textContent: JSON.stringify(data) }),
    documentElement: { lang: "en" },
  };
}

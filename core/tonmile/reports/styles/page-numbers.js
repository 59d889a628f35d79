// Numbers the contents. CSS cannot tell a heading's page, so a copy is laid out in columns of a page's size.
document.fonts.ready.then(() => {
  const copy = document.querySelector("main").cloneNode(true);
  copy.className = "measured";
  document.body.append(copy);
  const { left, width } = copy.getBoundingClientRect();
  for (const link of document.querySelectorAll("main:not(.measured) nav a")) {
    const heading = copy.querySelector(link.getAttribute("href"));
    link.dataset.page = Math.round((heading.getBoundingClientRect().left - left) / width) + 1;
  }
  copy.remove();
});

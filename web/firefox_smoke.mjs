// Opens a page in Firefox, which Playwright cannot drive in Debian's build, and prints the attained index.
import puppeteer from "puppeteer-core";

const [executablePath, url] = process.argv.slice(2);
const browser = await puppeteer.launch({ browser: "firefox", executablePath });
try {
  const page = await browser.newPage();
  await page.goto(url, { timeout: 120_000 });
  for (let tries = 0; tries < 600; tries++) {
    if ((await page.evaluate(() => document.documentElement.dataset.state)) !== "loading") break;
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
  console.log(
    await page.evaluate(
      () => document.getElementById("attained")?.dataset.value ?? document.getElementById("app").textContent,
    ),
  );
} finally {
  await browser.close();
}

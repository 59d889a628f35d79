// Drives Firefox, which Playwright cannot do in Debian's build. Each line in is a command, and each line out its result.
import { createInterface } from "node:readline";
import puppeteer from "puppeteer-core";

const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.argv[2] });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  for await (const line of createInterface({ input: process.stdin })) {
    const { url, script, selector, keys } = JSON.parse(line);
    if (url) await page.goto(url);
    else if (keys) await page.type(selector, keys);
    else if (!script) await page.reload();
    console.log(JSON.stringify((script && (await page.evaluate(script))) ?? null));
  }
} finally {
  await browser.close();
}

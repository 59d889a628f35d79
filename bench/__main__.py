import sys

from playwright.sync_api import sync_playwright

from bench import company, fleet, jobs, page, register, waiting
from e2e.browser import launch

PARTS = {
    # First, because a command's peak of memory starts from that of the process that runs it.
    "fleet": fleet.fleet,
    "company": company.company,
    "start": page.start_and_size,
    "keys": page.keystrokes,
    "documents": jobs.documents,
    "check": jobs.check,
    "trial": jobs.trial,
    "log": jobs.log,
    "wind": waiting.wind,
    "edits": waiting.edits,
    "register": register.register,
    "backup": register.backup,
    "largest": company.largest_company,
}

with sync_playwright() as playwright:
    browser = launch(playwright)
    for name in sys.argv[1:] or PARTS:
        for line in PARTS[name](browser):
            print(line, flush=True)

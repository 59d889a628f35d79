"""Writes the wheel and the site into dist/."""

import shutil

from sitebuild.hosted import hosted_site
from sitebuild.packs import packs
from sitebuild.wheels import core_wheel
from sitebuild.workspace import DIST, write_files

site = hosted_site(packs(core_wheel()))
shutil.rmtree(DIST / "site", ignore_errors=True)
write_files(DIST / "site", site)
print(f"Built {DIST / 'site'}")

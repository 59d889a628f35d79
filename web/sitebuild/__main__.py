"""Writes the wheel, the site and the one file into dist/. The argument is the site's public address, or empty."""

import shutil
import sys

from sitebuild import page
from sitebuild.hosted import hosted_site
from sitebuild.manual import manual_pack
from sitebuild.notices import notices
from sitebuild.packs import packs
from sitebuild.reference import json_schema
from sitebuild.samples import samples
from sitebuild.single_file import single_file
from sitebuild.wheels import core_wheel
from sitebuild.workspace import DIST, say, write_files

say("Building the wheel and the packs")
packed = {**packs(core_wheel()), "manual": manual_pack()}
say("Writing the site")
one_file = {"tonmile.html": single_file(packed, sys.argv[1])}
downloads = {
    **one_file,
    "case.schema.json": json_schema(),
    "third-party-notices.txt": notices().encode(),
    **samples(sys.argv[1]),
}
site = {**hosted_site(packed, page.styles()), **downloads}
shutil.rmtree(DIST / "site", ignore_errors=True)
write_files(DIST / "site", site)
write_files(DIST, one_file)
print(f"Built {DIST / 'site'} and {DIST / 'tonmile.html'}")

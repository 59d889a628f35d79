import json

import pytest

from tests.index.advice.trials import words
from tests.page import ask, parts_of
from tests.reports.papers.reading import text_of
from tests.ships import EXAMPLES
from tonmile.bridge import reserve
from tonmile.typed.drafts import form_values
from tonmile.working.language import ENGLISH, language

USE = {"released": "2026-03-04 14:20", "reason": "weather", "position": "43°N 9°W"}
REST = {
    "restored": "2026-03-04 18:00", "restored_position": "44°N", "beaufort": "9", "wave_height_m": "7,5",
    "port": "Vigo", "flag_notified": "2026-03-04 19:00", "port_notified": "2026-03-04T19:05", "entered_by": "Master",
}  # fmt: skip


class Record:
    def __init__(self):
        self.values = form_values(EXAMPLES["retrofit"], ENGLISH)

    def enter(self, typed, use=None):
        reply = reserve.enter(ENGLISH, parts_of(self.values), typed, use, "2026-03-05T08:00")
        self.values["reserve_record"] += [reply["row"]] if "row" in reply else []
        return reply.get("problems", {})

    def panel(self, lang=ENGLISH):
        return words(reserve.panel(lang, parts_of(self.values)))


def test_what_is_owed_goes_as_it_is_done():
    record = Record()
    assert record.enter(USE) == {}
    assert all(
        each in record.panel() for each in ("Restore the limit", "Notify the flag", "Notify the port", "Beaufort")
    )
    assert record.enter(USE | REST, 1) == {}
    assert "Nothing is owed." in record.panel()
    for each in ("IMO number: 1234567", "Unlimited power: 10 200 kW Limited power: 6700 kW", "Wave height: 7.5 m"):
        assert each in record.panel(language("es"))


def test_a_precaution_needs_no_notification():
    record = Record()
    assert "reserve was used" in record.enter(USE | {"reason": "precaution", "highest_kw": "7000"})["highest_kw"]
    record.enter(USE | {"reason": "precaution"})
    assert ("Notif" in record.panel(), "logbooks" in record.panel()) == (False, True)


def test_a_correction_needs_a_reason_and_leaves_the_old_value():
    record = Record()
    record.enter(USE)
    assert (
        list(record.enter(USE | {"position": "42°N"}, 1))
        == list(record.enter(USE | {"withdrawn": True}, 1))
        == ["correction"]
    )
    record.values["main_engines"][0]["limited_mcr_kw"] = "6000"
    record.enter(USE | {"position": "42°N", "correction": "Misread"}, 1)
    text = text_of(json.loads(ask("files.save", values=record.values)["result"]), "reserve-record.docx")
    assert "Position at release: 43°N 9°W → 42°N. Why: Misread" in text
    assert "Limited power 6700 kW" in text


@pytest.mark.parametrize(
    ("typed", "key", "words"),
    [
        ({"released": ""}, "released", "needed"),
        ({"released": "2026-03-04"}, "released", "time in UTC"),
        ({"released": "2026-02-30 10:00"}, "released", "date"),
        ({"released": "2026-03-05 10:00"}, "released", "future"),
        ({"released": "2026-03-04 15:00"}, "released", "overlaps use 1"),
        ({"released": "2026-03-04 20:00", "restored": "2026-03-04 19:00"}, "restored", "before"),
        ({"beaufort": "13"}, "beaufort", "0 to 12"),
    ],
)
def test_a_slip_is_named_at_its_field(typed, key, words):
    record = Record()
    record.enter(USE | REST)
    assert words in record.enter(USE | typed)[key]
    assert len(record.values["reserve_record"]) == 1


FIRST = USE | {"released": "2026-03-04 03:10", "restored": "2026-03-04 09:40"}


@pytest.mark.parametrize(
    ("released", "restored", "key"),
    [
        ("01:00", "12:00", "restored"),
        ("01:00", "03:11", "restored"),
        ("03:10", "09:40", "released"),
        ("09:39", "", "released"),
        ("01:00", "03:10", None),
        ("09:40", "12:00", None),
    ],
)
def test_uses_cannot_overlap(released, restored, key):
    record = Record()
    record.enter(FIRST)
    times = {"released": f"2026-03-04 {released}", "restored": restored and f"2026-03-04 {restored}"}
    assert list(record.enter(USE | times)) == ([key] if key else [])
    assert record.enter(FIRST | {"port": "Vigo"}, 1) == {}


def test_an_open_use_cannot_be_entered_twice():
    record = Record()
    assert [list(record.enter(USE)) for _time in range(2)] == [[], ["released"]]


def test_a_stored_overlap_can_still_be_completed():
    record = Record()
    record.enter(FIRST)
    around = {"use": "2", "released": "2026-03-04T01:00", "restored": "2026-03-04T12:00"}
    record.values["reserve_record"].append(record.values["reserve_record"][0] | around)
    assert record.enter(FIRST | {"port": "Vigo"}, 1) == {}


@pytest.mark.parametrize(("power", "keys"), [("82000", ["highest_kw"]), ("11300", ["highest_kw"]), ("11200", [])])
def test_the_highest_power_is_one_that_the_engine_of_10_200_kw_can_give(power, keys):
    assert list(Record().enter(USE | {"highest_kw": power})) == keys

import assert from "node:assert/strict";
import { formatDate, parseDate } from "../../tools/blogo/source/date.ts";
import { fc, property, soup } from "../support/property.ts";

Deno.test("dates are read as people write them", () => {
  const spellings = [
    "February 1st, 2019",
    "Feb 1, 2019",
    "feb. 01 2019",
    "1 February 2019",
    "1st of February, 2019",
    "Friday, February\u00a01, 2019",
    "1-Feb-2019",
    "2019-02-01",
    "2019/2/1",
    "2019-02-01T23:30:00-08:00",
    "Feb 1, 2019 at 9:30 pm",
    "February 2019",
  ];
  for (const typed of spellings) assert.deepEqual(parseDate(typed), { iso: "2019-02-01" }, typed);
  assert.deepEqual(parseDate("25/12/2019"), { iso: "2019-12-25" });
});

Deno.test("doubtful dates are refused", () => {
  const faults = {
    "02/01/2019": "ambiguous",
    "February 30th, 2019": "impossible",
    "2019-02-29": "impossible",
    "2019-13-01": "impossible",
    "Feb 0, 2019": "impossible",
    "1/2/19": "unknown",
    "Febtober 1, 2019": "unknown",
    "": "unknown",
  };
  for (const [typed, fault] of Object.entries(faults)) {
    assert.equal(parseDate(typed).fault, fault, typed);
  }
});

property("a written date reads back", [
  fc.date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }),
], (date) => {
  const iso = date.toISOString().slice(0, 10);
  assert.deepEqual(parseDate(formatDate(iso)), { iso });
  assert.deepEqual(parseDate(iso), { iso });
});

property("any text gives a real day or a message", [
  soup(["Feb", "march", " ", ",", "/", "-", "1", "30", "2020", "0099", "st", "T10:00", "Mon"], 7),
], (typed) => {
  const { iso, message } = parseDate(typed);
  assert.ok(message ?? new Date(iso).toISOString().startsWith(iso));
});

import assert from "node:assert/strict";
import { cloudTest } from "../../support/google/mod.ts";

const answer = (body) => ({ status: 200, body });
const row = (id, properties) => ({ entity: { key: { path: [{ kind: "K", id }] }, properties } });

cloudTest("entities come out plain, across pages that may be empty", async (box, google) => {
  const properties = {
    big: { integerValue: "9007199254740993" },
    list: {
      arrayValue: {
        values: [{ booleanValue: false }, { nullValue: "NULL_VALUE" }, { doubleValue: 0.5 }],
      },
    },
    nested: {
      entityValue: { properties: { text: { stringValue: "", excludeFromIndexes: true } } },
    },
  };
  for (const format of ["--json", "--database=d"]) {
    google.inject(
      /:runQuery/,
      answer({
        query: { offset: 5, limit: 2 },
        batch: { skippedResults: 3, endCursor: "a", moreResults: "NOT_FINISHED" },
      }),
    );
    google.inject(
      /:runQuery/,
      answer({
        batch: {
          skippedResults: 2,
          entityResults: [row("1", properties)],
          endCursor: "b",
          moreResults: "NOT_FINISHED",
        },
      }),
    );
    google.inject(
      /:runQuery/,
      answer({
        batch: {
          entityResults: [row("2", {})],
          endCursor: "c",
          moreResults: "MORE_RESULTS_AFTER_LIMIT",
        },
      }),
    );
    const { stdout } = await box.ok([
      "gcp",
      "datastore",
      "query",
      "SELECT * FROM K LIMIT 2 OFFSET 5",
      format,
    ]);
    if (format !== "--json") {
      assert.match(
        stdout,
        /^__key__ +big +list +nested\n\["K",1\] +9007199254740993 .*\n\["K",2\] +- +- +-\n$/,
      );
    } else {
      assert.deepEqual(JSON.parse(stdout), [
        {
          __key__: ["K", 1],
          big: "9007199254740993",
          list: [false, null, 0.5],
          nested: { text: "" },
        },
        { __key__: ["K", 2] },
      ]);
    }
  }
  assert.equal(
    google.requests.at(-1).headers["x-goog-request-params"],
    "project_id=demo&database_id=d",
  );
  assert.deepEqual(google.requests.slice(1, 3).map(({ json }) => json.query), [
    { offset: 2, limit: 2, startCursor: "a" },
    { offset: 0, limit: 1, startCursor: "b" },
  ]);
});

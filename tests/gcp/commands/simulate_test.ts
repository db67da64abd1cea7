import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { streamLines } from "../../../characters/linus/mod.ts";
import { lineFields, parseMessage } from "../../../tools/gcp/api/pubsub/message.ts";
import { utf16 } from "../../support/blog.ts";
import { fc, property, soup } from "../../support/property.ts";
import { assertIncludes, Sandbox } from "../../support/ro.ts";

const jsonLines = (items) => items.map((item) => JSON.stringify(item)).join("\n");
const udf = (functionName, code, more = {}) => ({ javascriptUdf: { functionName, code }, ...more });

async function simulate(files, messages, flags) {
  const stdin = typeof messages === "string" ? messages : jsonLines(messages);
  const result = await new Sandbox(files).ro([
    "gcp",
    "pubsub",
    "simulate",
    "--messages",
    "-",
    ...flags,
  ], { stdin });
  return {
    ...result,
    outcomes: result.stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line)),
  };
}

const through = (code, messages) =>
  simulate({ "u.js": code }, messages, ["--message-transforms-file", "u.js"]);

Deno.test("topic transforms, the filter and subscription transforms run in that order", async () => {
  const { code, stderr, outcomes } = await simulate(
    {
      "topic.js":
        `const tag = (m) => { if (m.data === "boom") throw new Error("No"); return m.data === "drop" ? null : { data: m.data, attributes: { kind: m.data } } };`,
      "sub.yaml":
        `- javascript_udf:\n    functionName: shout\n    code: |\n      function shout(m) {\n        if (m.data === "bad") m.nope();\n` +
        `        return { data: m.data.toUpperCase(), attributes: {} };\n      }\n- ${
          JSON.stringify(udf("off", "function off() { return null }", { disabled: true }))
        }`,
    },
    ["good", "other", "drop", "boom", "bad"].map((data) => ({ data })),
    [
      "--topic-transforms-file",
      "topic.js",
      "--message-transforms-file",
      "sub.yaml",
      "--message-filter",
      'attributes:kind AND -attributes.kind="other"',
    ],
  );
  assert.deepEqual(
    outcomes.map((
      { result, data, stage, action, reason },
    ) => [result, data, stage, action, reason]),
    [
      ["delivered", "GOOD", undefined, undefined, undefined],
      ["filtered", "other", "filter", "acknowledge", 'NOT attributes.kind = "other"'],
      ["filtered", "drop", "topic_transform", "acknowledge", "tag returned null"],
      [
        "failed",
        "boom",
        "topic_transform",
        "fail the publish",
        "tag failed at topic.js:1: it threw Error: No",
      ],
      [
        "failed",
        "bad",
        "subscription_transform",
        "nack",
        "shout failed at sub.yaml:5: it threw TypeError: not a function",
      ],
    ],
  );
  assert.deepEqual(outcomes[0].attributes, {});
  assert.equal(code, 1);
  assertIncludes(stderr, "5 messages: 1 delivered, 2 filtered, 2 failed.");
});

Deno.test("a UDF that breaks a rule or a limit fails that message only", async () => {
  const cases = {
    "undefined": /returned undefined/,
    "({ data: 7 })": /data is number/,
    "({ data: 'x', attributes: { n: 1 } })": /attribute "n" is not a string/,
    "({ data: 'x', attributes: ['a'] })": /not a plain object/,
    "({ data: '\\ud83d' })": /not UTF-8/,
    "Promise.resolve(m)": /cannot be async/,
    "throw 'text'": /threw "text"/,
    "try { for (;;); } catch { m }": /more than 500 ms/,
    "/(a+)+b/.test('a'.repeat(60))": /more than 500 ms/,
    "(function again() { again() })()": /overflowed its stack/,
    "JSON.parse('['.repeat(1e6))": /stack/,
    "for (const all = [];;) all.push(new Uint8Array(1e7))": /out of memory|500 ms/,
    "for (const all = [];;) all.push({ all })": /out of memory|500 ms/,
  };
  const messages = Object.keys(cases).flatMap((data) => [{ data }, { data: "m" }]);
  const { outcomes } = await through("\nfunction run(m) { return eval(m.data) }", messages);
  Object.values(cases).forEach((reason, index) => {
    assert.match(outcomes[index * 2].reason, /^run failed at u\.js:2: /);
    assert.match(outcomes[index * 2].reason, reason);
    assert.equal(outcomes[index * 2 + 1].result, "delivered");
  });
});

Deno.test("a UDF sees only ECMAScript, and metadata that it cannot change", async () => {
  const { outcomes: [{ data, attributes }] } = await through(
    `function look(m, meta) {
       meta.message_id = "changed";
       return { data: [typeof Deno, typeof fetch, typeof console, typeof setTimeout, typeof require, Object.values(meta)].join() };
     }`,
    [{
      data: "x",
      attributes: { kept: "yes" },
      message_id: "7",
      publish_time: "2026-12-20T00:00:00Z",
      ordering_key: "k",
    }],
  );
  assert.equal(data, `${"undefined,".repeat(5)}7,2026-12-20T00:00:00Z,k`);
  assert.deepEqual(attributes, { kept: "yes" });
});

Deno.test("data that a UDF leaves alone passes intact", async () => {
  const messages = [{ data_base64: "/wCA" }, { data: "\ufeffé\0😀" }];
  const { outcomes } = await through(
    "function seen(m) { m.attributes.seen = 'yes'; return m }",
    messages,
  );
  assert.deepEqual(
    outcomes,
    messages.map((message) => ({ result: "delivered", ...message, attributes: { seen: "yes" } })),
  );
});

Deno.test("any text crosses into a UDF and back", async () => {
  const texts = ["a\nb", "\0", "\ufeff😀é", '"\\', "x".repeat(1e6)];
  const { outcomes } = await through(
    "const twice = (m) => ({ data: m.data + m.data })",
    texts.map((data) => ({ data })),
  );
  assert.deepEqual(outcomes.map(({ data }) => data), texts.map((text) => text + text));
});

Deno.test("every kind of change to the attributes comes back from a UDF", async () => {
  const edits = {
    "": { a: "1", b: "2" },
    "delete m.attributes.a": { b: "2" },
    "m.attributes.c = '3'": { a: "1", b: "2", c: "3" },
    "m.attributes.a = '2'": { a: "2", b: "2" },
    "m.attributes = { a: '1', c: '2' }": { a: "1", c: "2" },
    "m.attributes = {}": {},
  };
  const { outcomes } = await through(
    "function edit(m) { eval(m.data); return m; }",
    Object.keys(edits).map((data) => ({ data, attributes: edits[""] })),
  );
  assert.deepEqual(outcomes.map(({ attributes }) => attributes), Object.values(edits));
});

Deno.test("everyday UDFs: map a field, redact, select and validate", async () => {
  const body = (code) =>
    `(m) { const row = JSON.parse(m.data); ${code}; m.data = JSON.stringify(row); return m }`;
  const file = Object.entries({
    name: 'row.month = ["Jan", "Feb"][row.month] ?? "?"',
    redact: "delete row.secret",
    select: 'if (row.land !== "NZ") return null',
    validate: 'if (row.sum > 9) throw new RangeError("Too much")',
  }).map(([name, code]) => udf(name, `function ${name}${body(code)}`));
  const rows = [{ land: "NZ", month: 1, secret: 1 }, { land: "AU" }, { land: "NZ", sum: 10 }];
  const { outcomes } = await simulate({ "t.json": file }, [
    ...rows.map((row) => ({ data: JSON.stringify(row) })),
    { data: "plain" },
  ], ["--message-transforms-file", "t.json"]);
  assert.equal(outcomes[0].data, '{"land":"NZ","month":"Feb"}');
  assert.equal(outcomes[1].reason, "select returned null");
  assert.match(
    outcomes[2].reason,
    /^validate failed at t\.json:\d+ \(line 1 of its code\): it threw RangeError: Too much/,
  );
  assert.match(outcomes[3].reason, /^name failed .*SyntaxError/);
});

Deno.test("a bad line fails with its number, and the rest still run", async () => {
  const lines = [
    "{oops",
    '{"data": {"a": 1}}',
    "",
    '{"atributes": {}}',
    '{"attributes": {"n": 1}}',
    "{}",
    '{"data_base64": "!"}',
    '{"data": "ok"}',
  ];
  const { outcomes } = await simulate({}, lines.join("\r\n"), []);
  assert.deepEqual(outcomes.map(({ reason, result }) => reason?.split(".")[0] ?? result), [
    "stdin:1: This line is not JSON",
    'stdin:2: "data" must be text',
    'stdin:4: A message has no "atributes"',
    'stdin:5: The attribute "n" must be text',
    "stdin:6: The message is empty",
    'stdin:7: "data_base64" is not base64',
    "delivered",
  ]);
});

Deno.test("check finds what is wrong with transforms, and with the filter beside them", async () => {
  const fine = (name) => udf(name, `function ${name}(m) { return m }`);
  const box = new Sandbox({
    "syntax.js": "function a(m) {\n  return m +;\n}",
    "module.js": "export function a(m) { return m }",
    "two.js": "function a(m) { console.log(m); return m }\nconst b = (m) => m;",
    "helper.js": "function helper(m) { return m }\nfunction main(m) { return helper(m) }",
    "big.js": `function a(m) { return m } //${"é".repeat(10_240)}`,
    "top.js": "function a(m) { return m }\nfor (;;);",
    "one.json": fine("a"),
    "six.json": [..."abcdef"].map(fine),
    "many.yaml": jsonLines([fine("a"), fine("a"), udf("redcat", "function redact() {}"), {
      ...fine("b"),
      disable: true,
    }]).replace(/^/gm, "- "),
  });
  const check = (file) => `gcp pubsub check --message-transforms-file ${file}`;
  await box.fails(
    1,
    `${check("syntax.js")} --message-filter x`,
    /column 1[^]*syntax\.js:2: Syntax error/,
  );
  await box.fails(1, check("module.js"), /plain script/);
  await box.fails(1, check("two.js"), /a or b\. Name it with --function-name/);
  assertIncludes(
    (await box.ok(`${check("two.js")} --function-name a`)).stderr,
    'two.js:1: A UDF has no "console"',
  );
  assertIncludes((await box.ok(check("helper.js"))).stdout, "valid: main.");
  assertIncludes((await box.ok(check("one.json"))).stdout, "valid: a.");
  await box.fails(1, check("big.js"), /may have 20 KB/);
  await box.fails(1, check("top.js"), /does not load: it ran for more than 500 ms/);
  await box.fails(1, check("six.json"), /one transform too many/);
  await box.fails(
    1,
    check("many.yaml"),
    /yaml:2: Another .*\n.*yaml:3: .*Did you mean "redact".*\n.*yaml:4:\d+: .*Did you mean "disabled"/,
  );
});

Deno.test("check warns of a filter that never or always matches", async () => {
  const warning = async (filter) =>
    (await new Sandbox().ok(["gcp", "pubsub", "check", "--message-filter", filter])).stderr;
  assert.match(await warning('attributes.a = "x" AND attributes.a = "y"'), /can never match/);
  assert.match(await warning('attributes.a != "x" OR attributes.a != "y"'), /always matches/);
  assert.equal(await warning("-attributes:a"), "");
});

property("a message's line reads back", [
  fc.uint8Array({ minLength: 1 }),
  fc.dictionary(fc.string({ minLength: 1 }), fc.string()),
], (bytes, attributes) => {
  const first = parseMessage(
    JSON.stringify({ data_base64: Buffer.from(bytes).toString("base64"), attributes }),
  );
  const again = parseMessage(JSON.stringify(lineFields(first)));
  assert.deepEqual([...Buffer.from(again.data)], [...bytes]);
  assert.deepEqual(Object.entries(again.attributes), Object.entries(attributes));
});

property("any line is a message or a reason", [
  soup(["{", "}", '"data"', '"attributes"', ":", ",", '"x"', "null", "[]", "1"]),
], (line) => {
  const result = parseMessage(line);
  assert.ok(typeof result === "string" || typeof result.attributes === "object");
});

property("streamed lines do not depend on where the reads fall", [
  fc.integer({ min: -4, max: 2 }),
  fc.constantFrom("\n", "\r\n", "\r"),
  fc.constantFrom((text) => Buffer.from(text), (text) => Buffer.from(`\ufeff${text}`), utf16),
  fc.constantFrom(128, 256),
], async (shift, ending, encode, kib) => {
  const lines = ["x".repeat(kib * 1024 + shift), "é😀", "", "last"];
  const box = new Sandbox({ f: encode(lines.join(ending)) });
  const read = [];
  for await (const { first, lines } of streamLines(box.path("f"))) {
    lines.forEach((line, index) => read[first - 1 + index] = line);
  }
  assert.deepEqual(read, lines);
}, 60);

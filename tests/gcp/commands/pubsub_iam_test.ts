import assert from "node:assert/strict";
import { cloudTest, refusal } from "../../support/google/mod.ts";
import { furnishPubsub } from "../../support/pubsub_lines.ts";
import { assertIncludes } from "../../support/ro.ts";

const TOPIC = "projects/demo/topics/orders";
const role = "roles/pubsub.viewer";
const condition = { title: "office", expression: "a < b", description: "By day" };
const CONDITIONAL = { role, members: ["user:a@example.com"], condition };
const binding = (verb, who) =>
  `gcloud pubsub topics ${verb}-iam-policy-binding orders --role ${role} --member user:${who}@example.com`;

function withPolicy(box, google, ...bindings) {
  furnishPubsub(box, google);
  google.pubsub.storePolicy(TOPIC, { version: 3, bindings });
  return () => google.pubsub.policyOf(TOPIC).bindings;
}

cloudTest("a binding is added beside a change made meanwhile", async (box, google) => {
  const bindings = withPolicy(box, google);
  const theirs = { role: "roles/pubsub.editor", members: ["group:ops@example.com"] };
  google.inject(/:setIamPolicy/, () => {
    google.pubsub.storePolicy(TOPIC, { bindings: [theirs] });
  });
  await box.ok(binding("add", "b"));
  assert.deepEqual(bindings(), [theirs, { role, members: ["user:b@example.com"] }]);

  google.inject(/:setIamPolicy/, refusal(409, "There were concurrent policy changes."), 9);
  await box.fails(1, binding("add", "c"), /keep changing/, { env: { RO_RETRIES: "1" } });
});

cloudTest("conditional bindings are kept whole, and only changed by name", async (box, google) => {
  const bindings = withPolicy(box, google, CONDITIONAL);
  await box.ok(binding("add", "a"));
  assert.deepEqual(bindings(), [CONDITIONAL, { role, members: ["user:a@example.com"] }]);
  assertIncludes((await box.ok(binding("remove", "a"))).stderr, "still has");
  await box.fails(1, binding("remove", "a"), /under another condition/);
  assert.deepEqual(bindings(), [CONDITIONAL]);
  await box.fails(2, `${binding("add", "a")} --condition title=t`, /expression=/);
  await box.ok(`${binding("remove", "a")} --all`);
  assert.deepEqual(bindings(), []);

  google.pubsub.policies.clear();
  await box.ok(`${binding("add", "a")} --condition expression=a==b,title=t`);
  assert.deepEqual(bindings()[0].condition, { expression: "a==b", title: "t" });
});

cloudTest("a removal whose answer was lost still succeeds", async (box, google) => {
  const bindings = withPolicy(box, google, { role, members: ["user:a@example.com"] });
  google.inject(/:setIamPolicy/, "lose");
  await box.ok(binding("remove", "a"));
  assert.deepEqual(bindings(), []);
  await box.fails(1, binding("remove", "a"), /does not have/);
});

cloudTest("set-iam-policy writes only over the policy that was read", async (box, google) => {
  const bindings = withPolicy(box, google, CONDITIONAL);
  const { stdout } = await box.ok("gcloud pubsub topics get-iam-policy orders");
  box.write({ "p.yaml": stdout.replace("user:a", "user:z") });
  const set = "gcp pubsub topics set-iam-policy orders p.yaml";
  google.inject(/:setIamPolicy/, "lose");
  await box.ok(set);
  assert.deepEqual(bindings(), [{ ...CONDITIONAL, members: ["user:z@example.com"] }]);
  await box.ok(binding("add", "b"));
  await box.fails(1, set, /has changed since "p.yaml" was read/);
  assert.equal(bindings().length, 2);

  box.write({ "p.yaml": "bindings: []" });
  await box.fails(2, set, /--yes .* no etag/);
  await box.ok(`${set} --yes`);
  assert.deepEqual(bindings(), []);
});

cloudTest("a wrong policy, member or role is refused offline", async (box, google) => {
  box.write({ "p.yaml": "etag: ACAB\nbindings:\n- role: roles/a\n  member: [allUsers]\n" });
  await box.fails(
    1,
    "gcp pubsub topics set-iam-policy orders p.yaml",
    /p\.yaml:3:3: Add "members"[^]*p\.yaml:4:3: .*"members"/,
  );
  const add =
    "gcp pubsub topics add-iam-policy-binding orders --member a@example.com --role viewer";
  await box.fails(2, add, /not a member[^]*not a role/);
  await box.ok(`${add} --no-check --dry-run`);
  assert.deepEqual(google.requests, []);
});

cloudTest("a stale policy that differs only in a condition is no success", async (box, google) => {
  const bindings = withPolicy(box, google, CONDITIONAL);
  const { stdout } = await box.ok("gcloud pubsub topics get-iam-policy orders");
  box.write({ "p.yaml": stdout });
  const theirs = [{ role, members: CONDITIONAL.members }];
  google.pubsub.storePolicy(TOPIC, { bindings: theirs });
  await box.fails(1, "gcp pubsub topics set-iam-policy orders p.yaml", /has changed since/);
  assert.deepEqual(bindings(), theirs);
});

/** gcloud lines that between them use every verb and flag of Pub/Sub, and what they start from. */

const ROLE = "--role=roles/pubsub.viewer";
const ACCOUNT = "runner@demo.iam.gserviceaccount.com";
const TRANSFORMS = "--message-transforms-file=t.yaml";
export const AVRO = '{"type":"record","name":"Item","fields":[{"name":"id","type":"string"}]}';

export const FILES = {
  "t.yaml":
    "- javascriptUdf:\n    functionName: keep\n    code: |\n      function keep(m) { return m }\n  disabled: true\n",
  "item.avsc": `${AVRO}\n`,
  "policy.json":
    '{"etag":"ACAB","version":1,"bindings":[{"role":"roles/pubsub.editor","members":["group:ops@example.com"]}]}',
  "condition.yaml": "title: t\nexpression: request.time < timestamp('2030-01-01T00:00:00Z')\n",
};

export function furnishPubsub(box, { pubsub }) {
  box.write(FILES);
  const topic = "projects/demo/topics/orders";
  const resources = {
    "topics/orders": { labels: { keep: "1", old: "2" } },
    "topics/dead": {},
    "subscriptions/all": { topic, labels: { old: "2" }, ackDeadlineSeconds: 10 },
    "subscriptions/more": { topic },
    "subscriptions/third": { topic },
    "snapshots/before": { topic, expireTime: "2027-01-01T00:00:00Z" },
    "schemas/item": { type: "AVRO", definition: AVRO, revisionId: "0a1b2c3d" },
  };
  for (const [path, fields] of Object.entries(resources)) {
    const name = `projects/demo/${path}`;
    pubsub.resources.set(name, { name, ...fields });
  }
  pubsub.storePolicy("projects/demo/subscriptions/all", {
    version: 3,
    bindings: [{ role: "roles/pubsub.viewer", members: ["user:a@example.com", "allUsers"] }],
  });
  pubsub.published.push(
    { data: btoa("what???>>>"), attributes: { a: "1", b: "2" }, orderingKey: "k" },
    { data: btoa("two") },
  );
}

/** The lines that Google's emulator can carry out, in an order in which it can. */
export const EMULATED = [
  "topics create fresh second --labels=a=b --labels=c=d --format=json",
  "topics update orders --message-retention-duration=P1DT12H",
  "schemas create thing --type=avro --definition-file=item.avsc",
  "schemas describe item",
  "schemas list --view=full",
  "topics create typed --schema=item --schema-project=demo --message-encoding=json",
  "subscriptions create one two --topic=orders --topic-project=demo --ack-deadline=30 " +
  "--retain-acked-messages --message-retention-duration=160h --expiration-period=never " +
  "--enable-message-ordering --enable-exactly-once-delivery --message-filter=attributes:a " +
  "--dead-letter-topic=dead --dead-letter-topic-project=demo --max-delivery-attempts=7 " +
  `--min-retry-delay=0 --max-retry-delay=5m ${TRANSFORMS} --labels=a=b`,
  "subscriptions update all --ack-deadline=60 --no-retain-acked-messages --format=value(ackDeadlineSeconds)",
  "snapshots create after --subscription=all --subscription-project=demo --labels=a=b --format=json",
  "topics publish orders --message=héllo???>>> --attribute=x=0 --attribute=a=1,b=x=y --ordering-key=k",
  "subscriptions pull all --limit=5 --auto-ack",
  "subscriptions seek all --snapshot=before --snapshot-project=demo",
  "subscriptions seek all --time=2026-03-01T10:00:00.25+02:00",
  "subscriptions modify-push-config more --push-endpoint=",
  "topics list --filter=name:orders --page-size=10",
  "topics list-subscriptions orders",
  "topics list-snapshots orders --uri",
  "topics describe orders",
  "subscriptions list --sort-by=~name --limit=2 --format=value(name.basename())",
  "subscriptions describe all --format=json",
  "snapshots list",
  "snapshots describe before",
  "snapshots delete before --format=json",
  "subscriptions delete more third",
  "topics delete dead --format=json",
  "schemas delete item",
].map((line) => `${line.includes("list-snapshots") ? "alpha " : ""}pubsub ${line}`);

const ingesting = (prefix, parts) =>
  `${parts} service-account`.split(" ").map((part) => `--${prefix}-ingestion-${part}=my-${part}`)
    .join(" ");

export const OTHERS = [
  "pubsub topics create fed --topic-encryption-key=key --topic-encryption-key-keyring=ring " +
  "--topic-encryption-key-location=eu --topic-encryption-key-project=vault " +
  "--message-storage-policy-allowed-regions=us-east1,us-west1 --message-storage-policy-enforce-in-transit " +
  "--schema=item --message-encoding=BINARY --first-revision-id=aa --last-revision-id=bb " +
  "--cloud-storage-ingestion-bucket=in --cloud-storage-ingestion-input-format=text " +
  "--cloud-storage-ingestion-text-delimiter=\\t --cloud-storage-ingestion-match-glob=**.txt " +
  `--cloud-storage-ingestion-minimum-object-create-time=2026-01-01T00:00:00Z --ingestion-log-severity=INFO ${TRANSFORMS}`,
  `pubsub topics create fed ${ingesting("kinesis", "stream-arn consumer-arn role-arn")}`,
  `pubsub topics create fed ${ingesting("aws-msk", "cluster-arn topic aws-role-arn")}`,
  "pubsub topics update orders --update-labels=new=3 --remove-labels=old " +
  ingesting(
    "azure-event-hubs",
    "resource-group namespace event-hub client-id tenant-id subscription-id",
  ),
  `pubsub topics update orders ${TRANSFORMS} --topic-encryption-key=projects/v/locations/l/keyRings/r/cryptoKeys/k ` +
  ingesting("confluent-cloud", "bootstrap-server cluster-id topic identity-pool-id"),
  "pubsub topics update orders --clear-labels --clear-message-retention-duration --clear-schema-settings " +
  "--recompute-message-storage-policy --clear-ingestion-data-source-settings --clear-message-transforms",
  "pubsub subscriptions create pushy --topic=orders --push-endpoint=https://example.com/in --expiration-period=2w " +
  `--push-auth-service-account=${ACCOUNT} --push-auth-token-audience=aud --push-no-wrapper`,
  "pubsub subscriptions create rows --topic=orders --bigquery-table=demo:shop.orders --use-topic-schema " +
  `--write-metadata --drop-unknown-fields --bigquery-service-account-email=${ACCOUNT}`,
  "pubsub subscriptions create files --topic=orders --cloud-storage-bucket=out --cloud-storage-file-prefix=a " +
  "--cloud-storage-file-suffix=.avro --cloud-storage-file-datetime-format=YYYY-MM-DD/hh_mm_ssZ " +
  "--cloud-storage-max-bytes=10MB --cloud-storage-max-duration=90 --cloud-storage-max-messages=2000 " +
  "--cloud-storage-output-format=AVRO --cloud-storage-write-metadata --cloud-storage-use-topic-schema " +
  `--cloud-storage-service-account-email=${ACCOUNT}`,
  "pubsub subscriptions update all --bigquery-table=demo.shop.orders --use-table-schema --no-write-metadata " +
  "--message-retention-duration=default --expiration-period=never --push-endpoint= --update-labels=old=2 " +
  "--clear-dead-letter-policy --clear-retry-policy --clear-push-no-wrapper-config --clear-message-transforms",
  "beta pubsub subscriptions update all --pubsub-export-topic=dead --pubsub-export-topic-project=other " +
  "--pubsub-export-topic-region=us-east1 --clear-push-no-wrapper-config --clear-labels --update-labels=a=b",
  "pubsub subscriptions update all --clear-bigquery-config",
  "pubsub subscriptions update all --clear-cloud-storage-config",
  "beta pubsub subscriptions update all --clear-pubsub-export-config",
  "pubsub subscriptions modify-push-config all --push-endpoint=https://example.com/in --push-no-wrapper --push-no-wrapper-write-metadata",
  "beta pubsub subscriptions pull all --max-messages=2 --return-immediately",
  "beta pubsub subscriptions pull all --wait --auto-ack --format=json",
  "pubsub subscriptions ack all --ack-ids=one,two",
  "beta pubsub subscriptions modify-message-ack-deadline all one two --ack-deadline=0",
  "beta pubsub topics publish orders hello",
  "pubsub topics detach-subscription all more",
  `pubsub schemas create inline --type=protocol-buffer '--definition=syntax = "proto3";' --format=json`,
  "pubsub message-transforms validate --message-transform-file=t.yaml",
  `pubsub message-transforms test --message=hi --attribute=a=1 ${TRANSFORMS}`,
  "pubsub message-transforms test --message=hi --attribute=a=1 --topic=orders --format=json",
  "pubsub topics get-iam-policy orders",
  "pubsub subscriptions get-iam-policy all --flatten=bindings[].members --filter=bindings.members:user --format=value(bindings.role,bindings.members)",
  "pubsub topics set-iam-policy orders policy.json",
  "pubsub subscriptions set-iam-policy more policy.json --format=json",
  `pubsub topics add-iam-policy-binding orders --member=serviceAccount:${ACCOUNT} ${ROLE}`,
  `alpha pubsub subscriptions add-iam-policy-binding all --member=allUsers ${ROLE} --condition-from-file=condition.yaml`,
  `alpha pubsub subscriptions remove-iam-policy-binding all --member=allUsers ${ROLE} --condition=None`,
];

/** It needs a policy on the topic. */
export const REMOVAL =
  `alpha pubsub topics remove-iam-policy-binding orders --member=allUsers ${ROLE} --all`;

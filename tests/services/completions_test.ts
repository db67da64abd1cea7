import assert from "node:assert/strict";
import { Sandbox } from "../support/ro.ts";

// zsh completes only inside its line editor, so the test stands in for the two calls it makes there.
const ASK = {
  zsh:
    'compdef() {}; compset() {}; compadd() { shift; print -l -- "$@" }; source ./script; words=(${(z)1}); [[ $1 == *= ]] || words+=(""); CURRENT=$#words; _ro',
  fish:
    'source script; complete -C (string replace -r "[^=]\\$" "\\$0 " $argv[-1]) | string split -f1 \\t | string replace -r -- "--.*=" ""',
};

for (const [shell, ask] of Object.entries(ASK)) {
  Deno.test(`${shell} completes commands and choices`, async () => {
    const box = new Sandbox();
    box.write({ script: (await box.ok(`completions ${shell}`)).stdout });
    const offers = async (line) =>
      (await box.spawn([shell, "-c", ask, "_", line]).done).stdout.trim().split("\n").sort();
    assert.deepEqual(await offers("ro memory"), ["forget", "list"]);
    assert.deepEqual(await offers("ro gcp cluster --machine-family"), ["e2", "n1", "n2"]);
    assert.deepEqual(await offers("ro gcp cluster --machine-family="), ["e2", "n1", "n2"]);
  });
}

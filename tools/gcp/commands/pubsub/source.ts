import { UsageError } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";
import { sourceName, streamLines } from "../../../../characters/linus/mod.ts";
import { type Message, messageFault, parseMessage } from "../../api/pubsub/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import type { MessageOptions } from "./flags.ts";

export interface Numbered {
  line: number;
  /** Or what is wrong with its line. */
  message: Message | string;
}

/** Where a command's messages come from: its flags, a file or stdin. */
export interface Source {
  name: string;
  isStream: boolean;
  /** A regular file can be read twice: first to check it, then to act. */
  isFile: boolean;
  /** The message, if flags gave it. */
  single?: Message;
  read(): AsyncIterable<Numbered[]> | Iterable<Numbered[]>;
}

/** `argument` is a message's data that came without its flag. */
export function sourceOf(input: Input<MessageOptions>, argument?: string): Source {
  const flag = input.getStrOption("message");
  refuseFaults([
    flag.passed && argument !== undefined && `Give --message or "${argument}", not both.`,
  ]);
  const data = argument === undefined ? flag : { value: argument, passed: true };
  const key = input.getStrOption("ordering-key");
  const path = input.getStrOption("messages");
  const attributes = input.getMapOption("attribute");
  const hasOne = data.passed || key.passed || Object.keys(attributes).length > 0;
  if (hasOne === path.passed) {
    throw new UsageError(
      "Give one message with --message and --attribute, or many with --messages <file or ->.",
    );
  }
  if (path.passed) {
    // Deno would refuse the path itself.
    const file = path.value === "/dev/stdin" ? "-" : path.value;
    return {
      name: sourceName(file),
      isStream: true,
      isFile: isFile(file),
      read: () => readMessages(file),
    };
  }
  const message = { data: data.value, attributes, ordering_key: key.value || undefined };
  refuseFaults([messageFault(message)]);
  return {
    name: "--message",
    isStream: false,
    isFile: false,
    single: message,
    read: () => [[{ line: 1, message }]],
  };
}

async function* readMessages(path: string): AsyncGenerator<Numbered[]> {
  for await (const { first, lines } of streamLines(path)) {
    const batch: Numbered[] = [];
    for (const [index, text] of lines.entries()) {
      // Files that were joined with `cat` each bring their byte-order mark, which trim removes.
      const trimmed = text.trim();
      if (trimmed && trimmed !== "\x1a") {
        batch.push({ line: first + index, message: parseMessage(trimmed) });
      }
    }
    if (batch.length > 0) yield batch;
  }
}

function isFile(path: string): boolean {
  try {
    return path !== "-" && Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

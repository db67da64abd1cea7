import { insist, page } from "./replies.ts";

const ONE = "/v1/(projects/[^/]+/(?:topics|subscriptions)/[^/:]+)";

/** Every subscription reads from one queue. Like the emulator, it filters and transforms nothing. */
export class FakePubsub {
  resources = new Map();
  published = [];
  acknowledged = [];
  #delivered = 0;

  constructor() {
    const route = (line, handle) => [new RegExp(`^${line}$`), handle];
    const find = (name) =>
      insist(this.resources.get(name), 404, `Resource not found (resource=${name}).`);
    this.routes = [
      route(`PUT ${ONE}`, ({ json }, name) => {
        insist(!this.resources.has(name), 409, "Resource already exists in the project.");
        if (name.includes("/subscriptions/")) find(json.topic);
        return this.resources.set(name, { ...json, name }).get(name);
      }),
      route(`GET ${ONE}`, (_, name) => find(name)),
      route(`DELETE ${ONE}`, (_, name) => this.resources.delete(find(name).name) && {}),
      route(
        "GET /v1/(projects/[^/]+/(topics|subscriptions))",
        (request, parent, field) =>
          page(
            request,
            field,
            [...this.resources.values()].filter(({ name }) => name.startsWith(parent)),
          ),
      ),
      route(`POST ${ONE}:publish`, ({ json: { messages }, body }, name) => {
        find(name);
        insist(
          messages.length > 0 && messages.length <= 1000,
          400,
          "Too many or too few messages.",
        );
        insist(body.length <= 10_000_000, 400, "The request is too large.");
        insist(
          new Set(messages.map(({ orderingKey }) => orderingKey)).size === 1,
          400,
          "Mixed ordering keys.",
        );
        return { messageIds: messages.map((message) => String(this.published.push(message))) };
      }),
      route(`POST ${ONE}:pull`, ({ json: { maxMessages } }, name) => {
        find(name);
        const receivedMessages = this.published.slice(
          this.#delivered,
          this.#delivered + Math.min(maxMessages, 2),
        )
          .map((message) => ({
            ackId: `ack-${++this.#delivered}`,
            message: { ...message, messageId: String(this.#delivered) },
          }));
        return receivedMessages.length > 0 ? { receivedMessages } : {};
      }),
      route(`POST ${ONE}:acknowledge`, ({ json }) => this.acknowledged.push(...json.ackIds) && {}),
    ];
  }
}

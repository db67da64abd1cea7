// Keeps only the last four digits of a card's number, and drops test orders.
// deno-lint-ignore no-unused-vars
function redact(message, _metadata) {
  const order = JSON.parse(message.data);
  if (order.test) return null;
  order.card = order.card.slice(-4);
  message.data = JSON.stringify(order);
  return message;
}

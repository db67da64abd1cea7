const KINDS = {
  400: "INVALID_ARGUMENT",
  401: "UNAUTHENTICATED",
  403: "PERMISSION_DENIED",
  404: "NOT_FOUND",
  409: "ALREADY_EXISTS",
  429: "RESOURCE_EXHAUSTED",
  503: "UNAVAILABLE",
};

/** An error in Google's shape. A handler may return or throw it. */
export function refusal(status, message = "Refused.", more = {}) {
  return { status, body: { error: { code: status, message, status: KINDS[status], ...more } } };
}

export function insist(condition, status, message) {
  if (!condition) throw refusal(status, message);
  return condition;
}

/** Pages are tiny, so that every list in a test has several. */
export function page({ url }, field, items, size = 2) {
  const start = Number(url.searchParams.get("pageToken") || 0);
  const shown = items.slice(start, start + size);
  return {
    ...shown.length > 0 && { [field]: shown },
    ...start + size < items.length && { nextPageToken: String(start + size) },
  };
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Where `today` differs from `recorded`. An object may gain fields; nothing else may change. */
export function losses(recorded, today, path = "") {
  if (isObject(recorded) && isObject(today)) {
    return Object.keys(recorded).flatMap((key) =>
      losses(recorded[key], today[key], path ? `${path} > ${key}` : key)
    );
  }
  if (Array.isArray(recorded) && Array.isArray(today) && recorded.length === today.length) {
    return recorded.flatMap((item, index) => losses(item, today[index], `${path}[${index}]`));
  }
  if (recorded === today) return [];
  return [`${path}: was ${JSON.stringify(recorded)}, is ${JSON.stringify(today) ?? "gone"}`];
}

/** The recorded items that `today` lacks. */
export function missing(recorded, today = []) {
  return recorded.filter((item) => !today.includes(item));
}

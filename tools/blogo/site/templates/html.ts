import Handlebars from "handlebars";

/** Markup that double braces leave unescaped. Empty markup is "", which `#if` takes as false. */
export type Html = Handlebars.SafeString | "";

export function html(markup: string): Html {
  return markup && new Handlebars.SafeString(markup);
}

/** Markup that is made only if a template shows it. */
export function lazyHtml(make: () => string): Html {
  let made: string | undefined;
  const toString = (): string => made ??= make();
  return Object.assign(new Handlebars.SafeString(""), { toString, toHTML: toString });
}

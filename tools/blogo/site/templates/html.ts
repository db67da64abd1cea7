import Handlebars from "handlebars";

/** Markup that double braces leave unescaped. Empty markup is "", which `#if` takes as false. */
export type Html = Handlebars.SafeString | "";

export function html(markup: string): Html {
  return markup && new Handlebars.SafeString(markup);
}

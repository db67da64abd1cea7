const FENCED =
  /^[ \t>]*(?:[-+*] +|\d+[.)] +)?(?<fence>`{3,}(?!.*`)|~{3,})[^]*?\n[ \t>]*\k<fence>[`~]*[ \t]*$/;
const SPAN = /(?<!`)(?<ticks>`+)(?!`)(?:.|\n(?![ \t]*\n))*?(?<!`)\k<ticks>(?!`)/;
// Stopping at the next opener keeps many unclosed ones from taking quadratic time.
const RAW =
  /<!--(?:(?!<!--)[^])*?-->|<(?<element>pre|code|kbd|script|style|textarea)\b(?:(?!<\k<element>\b)[^])*?<\/\k<element>>/;

/** Matches code and comments in Markdown, for a regular expression with the `m` flag. */
export const CODE_PATTERN = `${FENCED.source}|${SPAN.source}|${RAW.source}`;

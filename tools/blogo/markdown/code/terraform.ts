import type { LanguageFn, Mode } from "highlight.js";

const NAME = /(?<![\w-])[A-Za-z_][\w-]*/.source;

/** HCL, which highlight.js lacks. */
export const terraform: LanguageFn = (hljs) => {
  const keywords = {
    $pattern: /[\w-]+/,
    keyword: "for in if else endif endfor",
    literal: "true false null",
  };
  const template: Mode = { scope: "subst", begin: /[$%]\{/, end: /\}/, keywords };
  const inText: Mode[] = [{ match: /\$\$\{|%%\{/ }, template];
  const values: Mode[] = [
    { scope: "string", begin: /"/, end: /"|$/, contains: [hljs.BACKSLASH_ESCAPE, ...inText] },
    { scope: "number", match: /(?<![\w-])-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?\b/ },
    { scope: "built_in", match: `${NAME}(?=\\()` },
    { scope: "variable", match: /(?<![\w.-])(?:var|local|module|data|each|count|path|self)(?=\.)/ },
  ];
  template.contains = [...values, { begin: /\{/, end: /\}/, contains: [...values, "self"] }];
  return {
    name: "Terraform",
    keywords,
    contains: [
      hljs.HASH_COMMENT_MODE,
      hljs.C_LINE_COMMENT_MODE,
      hljs.C_BLOCK_COMMENT_MODE,
      hljs.END_SAME_AS_BEGIN({
        scope: "string",
        begin: /<<-?(\w+)$/,
        end: /^[ \t]*(\w+)$/,
        contains: inText,
      }),
      { scope: "keyword", match: `${NAME}(?=(?:[ \\t]+"[^"\\n]*")*[ \\t]*\\{)` },
      { scope: "attr", match: `${NAME}(?=[ \\t]*=(?![=>]))` },
      ...values,
    ],
  };
};

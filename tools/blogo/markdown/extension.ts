/** What the additions to marked's syntax share. A passage gets only those that it may use. */
import type {
  Lexer,
  MarkedOptions,
  RendererExtensionFunction,
  Token,
  TokenizerExtensionFunction,
  TokenizerStartFunction,
} from "marked";

export interface Extension {
  block: TokenizerExtensionFunction;
  startBlock: TokenizerStartFunction;
  inline?: TokenizerExtensionFunction;
  renderers: Record<string, RendererExtensionFunction>;
}

export function combine(extensions: Extension[]): MarkedOptions["extensions"] {
  if (extensions.length === 0) return undefined;
  return {
    block: extensions.map(({ block }) => block),
    startBlock: extensions.map(({ startBlock }) => startBlock),
    inline: extensions.flatMap(({ inline }) => inline ?? []),
    renderers: Object.assign({}, ...extensions.map(({ renderers }) => renderers)),
    childTokens: {},
  };
}

/** Lets a line that starts with `opening` follow a paragraph's last line directly. */
export function startAt(opening: RegExp): TokenizerStartFunction {
  const pattern = new RegExp(`\n\n|${opening.source}`);
  return (source) => {
    const match = pattern.exec(source);
    return match && match[0] !== "\n\n" ? match.index : undefined;
  };
}

/** Reads a container's content as paragraphs, even inside a tight list. */
export function blocksWithin(lexer: Lexer, text: string): Token[] {
  const { top } = lexer.state;
  lexer.state.top = true;
  const tokens = lexer.blockTokens(text, []);
  lexer.state.top = top;
  return tokens;
}

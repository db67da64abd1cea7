/** Turns the text of an old page into text that blogo shows the same way. */
export { type Converted, convertText, type Surroundings } from "./convert.ts";
export { definitionListsToHtml } from "./definitions.ts";
export { codeBlock, element, gist, link, video } from "./embeds.ts";
export { Shelf } from "./shelf.ts";
export { parseArguments, replaceTags, type TagPlace } from "./tags.ts";

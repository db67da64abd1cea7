/** Effie presents: results, hints, colour and tables. */
export { type Color, paint, wantsColor } from "./color.ts";
export { note, OutputClosed, print, printJson, writeAll, type Writer } from "./streams.ts";
export { count, formatTable, printable } from "./text.ts";

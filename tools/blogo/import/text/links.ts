const LINK =
  /(\]\([ \t]*<?|^[ \t>]*\[[^\]^\n][^\]\n]*\]:[ \t]*<?|\s(?:href|src|poster)=["']?)([^\s"'<>)#?]+)/gm;

/** Replaces the address of each link and image, short of its query and anchor. */
export function replaceLinks(text: string, replace: (address: string) => string): string {
  return text.replace(LINK, (_, lead: string, address: string) => lead + replace(address));
}

/** Drops the origin where it starts a link, which then works in a preview too. */
export function settleOrigin(text: string, standIn: string, origin: string): string {
  const inLink = new RegExp(`(?<=\\]\\([ \\t]*<?|\\]:[ \\t]*|\\w=["']?)${standIn}(?!\\w)/*`, "g");
  return text.replace(inLink, "/").replaceAll(standIn, () => origin);
}

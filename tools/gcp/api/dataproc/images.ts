export const DEFAULT_IMAGE = "2.3-debian12";

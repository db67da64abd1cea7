export const DEFAULT_IMAGE = "2.3-debian12";

/** Google's published last days for each image. All before the first are withdrawn. */
const IMAGES: Record<string, { supported: string; creatable: string }> = {
  "2.1": { supported: "2026-03-31", creatable: "2026-12-31" },
  "2.2": { supported: "2027-03-31", creatable: "2027-12-31" },
  "2.3": { supported: "2027-06-09", creatable: "2029-06-09" },
  "3.0": { supported: "2028-07-15", creatable: "2030-07-15" },
};

/** Why this image is a poor choice on the day `today`, if it is. */
export function imageWarning(
  image: string,
  today = new Date().toISOString().slice(0, 10),
): string | undefined {
  const version = /^\d+\.\d+/.exec(image)?.[0];
  if (!version) return undefined;
  const life = IMAGES[version];
  const current = Object.keys(IMAGES).filter((known) => IMAGES[known]!.supported >= today);
  const remedy = `Choose ${current.join(", ") || "a newer one"}.`;
  if (life ? life.creatable < today : Number(version) <= 2) {
    return `The image ${image} is withdrawn, so Dataproc will likely refuse it. ${remedy}`;
  }
  if (life && life.supported < today) {
    return `The image ${image} is unsupported, and is withdrawn after ${life.creatable}. ${remedy}`;
  }
}
